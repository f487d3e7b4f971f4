// Each program, and each stage, has its own copy of the state that it reads, and its own dirty
// flag.
#include "suite/support/commands.hpp"
#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

using reference::Shader;

struct Reader {
  std::string_view name;
  Shader shader;
  Language language;
  const Rule* rule;
};

const Reader readers[] = {
    {"VertexShader", Shader::SkipsLights, Language::Glsl, &rule::glsl_state},
    {"GeometryShader", Shader::GeometryShowsAMix, Language::Glsl, &rule::glsl_state},
    {"FragmentShader", Shader::FragmentShowsAMix, Language::Glsl, &rule::glsl_state},
    {"VertexProgram", Shader::SkipsLights, Language::Arb, &rule::program_state},
    {"FragmentProgram", Shader::FragmentShowsAMix, Language::Arb, &rule::program_state},
};

/// Each sets one value that a reader shows.
std::vector<std::function<void(Gl&, const Values&)>> setters_of_what_is_read() {
  std::vector<std::function<void(Gl&, const Values&)>> all = {
      [](Gl& gl, const Values& colour) { gl.Materialfv(GL_FRONT, GL_DIFFUSE, colour); },
      [](Gl& gl, const Values& colour) { gl.Materialfv(GL_BACK, GL_EMISSION, colour); },
      [](Gl& gl, const Values& colour) { gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, colour); }};
  for (const GLenum light : {GL_LIGHT5, GL_LIGHT1, GL_LIGHT2, GL_LIGHT7})
    all.emplace_back([=](Gl& gl, const Values& colour) { gl.Lightfv(light, GL_DIFFUSE, colour); });
  return all;
}

void check_with(Gl& gl, const Switchable& program) {
  if (program.binding) gl.issue(*program.binding);
  gl.issue(program.on);
  check(probe(gl));
}

// The changes come while one program is in use, while none is, and before a fixed-function draw.
CASE_FOR_EACH(ProgramsInTurn, SeeEachChange, readers, rule::takes_effect, gl_only) {
  use_default_target(gl);
  const Switchable first = prepare_shader(gl, row.shader, row.language);
  scramble(gl);
  const Switchable second = prepare_shader(gl, row.shader, row.language);
  check_with(gl, second);
  double level = 0.9;
  for (const int round : {0, 1, 2}) {
    if (round == 2) gl.Enable(GL_LIGHTING);
    for (const auto& set : setters_of_what_is_read()) {
      if (round > 0) gl.issue(second.off);
      level = level < 0.5 ? level + 0.47 : level - 0.31;
      set(gl, {level, 1 - level, level / 2, 1});
      if (round == 0) check(probe(gl));
      if (round == 2) draw_dot(gl);
      check_with(gl, first);
      check_with(gl, second);
    }
  }
}

}  // namespace
}  // namespace lightcts::suite
