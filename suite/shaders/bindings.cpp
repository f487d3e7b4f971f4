// Lighting state as GLSL and ARB vertex programs read it. A program copies one value into the
// vertex colour, and the normal's x tells it which light's.
#include "reference/render/bindings.hpp"

#include "suite/support/commands.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

using reference::Binding;

Values characters(const std::string& text) { return {text.begin(), text.end()}; }

bool is_per_light(const Binding& binding) {
  return binding.expression.find('#') != std::string_view::npos;
}

std::string for_light(std::string_view expression, const std::string& number) {
  std::string text;
  for (const char letter : expression) text += letter == '#' ? number : std::string(1, letter);
  return text;
}

void use_vertex_shader(Gl& gl, const std::string& body) {
  const double shader = gl.new_object_name();
  const double program = gl.new_object_name();
  gl.send(Op::CreateShader, {GL_VERTEX_SHADER, shader});
  gl.send(Op::ShaderSource, {shader, 1},
          characters("void main() {\n  gl_Position = ftransform();\n" + body + "}\n"));
  gl.send(Op::CompileShader, {shader});
  gl.send(Op::CreateProgram, {program});
  gl.send(Op::AttachShader, {program, shader});
  gl.send(Op::LinkProgram, {program});
  check_within(gl.send(Op::GetProgramiv, {program, GL_LINK_STATUS, 1}), {GL_TRUE});
  gl.send(Op::UseProgram, {program});
}

void use_glsl(Gl& gl, const Binding& binding) {
  std::string body = "  gl_FrontColor = " + for_light(binding.expression, "0") + ";\n";
  for (int i = 1; is_per_light(binding) && i < gl.profile().max_lights; ++i) {
    const std::string number = std::to_string(i);
    body += "  if (gl_Normal.x > " + number +
            ".0) gl_FrontColor = " + for_light(binding.expression, number) + ";\n";
  }
  use_vertex_shader(gl, body);
}

void use_vertex_program(Gl& gl, const Binding& binding) {
  std::string values = for_light(binding.expression, "0");
  for (int i = 1; is_per_light(binding) && i < gl.profile().max_lights; ++i) {
    values += ",\n  " + for_light(binding.expression, std::to_string(i));
  }
  const std::string text =
      "!!ARBvp1.0\nOPTION ARB_position_invariant;\nADDRESS light;\nPARAM values[] = {" + values +
      "};\nARL light.x, vertex.normal.x;\nMOV result.color, values[light.x];\nEND\n";
  const double program = gl.new_object_name();
  gl.send(Op::GenProgramsARB, {1, program});
  gl.send(Op::BindProgramARB, {GL_VERTEX_PROGRAM_ARB, program});
  gl.send(Op::ProgramStringARB,
          {GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, static_cast<double>(text.size())},
          characters(text));
  gl.Enable(GL_VERTEX_PROGRAM_ARB);
}

void check_binding(Gl& gl, const Binding& binding) {
  const reference::Lighting& lighting = gl.machine().state().lighting;
  for (std::size_t i = 0; i < (is_per_light(binding) ? lighting.lights.size() : 1); ++i) {
    std::vector<Interval> accepted;
    // The trip through a uniform and a colour takes a few operations.
    for (const Interval value : binding.value(lighting, lighting.lights[i])) {
      accepted.push_back(value.widened(6 * reference::epsilon * value.magnitude()));
    }
    if (accepted[0].is_undefined()) continue;
    gl.Normal3f(static_cast<double>(i) + 0.5, 0, 0);
    check_within(probe(gl), accepted);
  }
}

// Even lights become directional, and the viewer infinite, so that GLSL's half vector has a value.
void set_bound_state(Gl& gl, unsigned seed) {
  gl.Scalef(1, 2, 0.5);
  scramble(gl, seed);
  gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 0);
  for (const GLenum light : gl.lights()) {
    if (light % 2 == seed % 2) gl.Lightfv(light, GL_POSITION, {light % 8 - 3.5, 2, 3, 0});
  }
  gl.LoadIdentity();
}

// With lighting off and then on, and the state changed while the program is in use.
void check_follows_state(Gl& gl, const Binding& binding) {
  set_bound_state(gl, 0);
  check_binding(gl, binding);
  gl.Enable(GL_LIGHTING);
  for (const GLenum light : gl.lights()) gl.Enable(light);
  check_binding(gl, binding);
  gl.PushAttrib(GL_LIGHTING_BIT);
  set_bound_state(gl, 1);

  check_binding(gl, binding);
  gl.PopAttrib();
  check_binding(gl, binding);
}

CASE_FOR_EACH(Glsl, Reads, reference::glsl_bindings(), rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  use_glsl(gl, row);
  check_follows_state(gl, row);
}

const Binding& binding_named(std::span<const Binding> bindings, std::string_view name) {
  return *std::ranges::find(bindings, name, &Binding::name);
}

CASE(Glsl, CosineOfCutoff180IsMinus1, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  const Binding& cosine = binding_named(reference::glsl_bindings(), "SpotCosCutoff");
  use_glsl(gl, cosine);
  check_binding(gl, cosine);
}

CASE(VertexProgram, CosineOfCutoff180IsMinus1, rule::program_state) {
  gl.require(Feature::VertexProgram);
  use_target(gl, Target::Float);
  const Binding& direction = binding_named(reference::vertex_program_bindings(), "SpotDirection");
  use_vertex_program(gl, direction);
  check_binding(gl, direction);
}

CASE(Glsl, IndexesLightsByAVariable, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  const Binding& diffuse = binding_named(reference::glsl_bindings(), "LightDiffuse");
  use_vertex_shader(
      gl, "  gl_FrontColor = " + for_light(diffuse.expression, "int(gl_Normal.x)") + ";\n");
  check_follows_state(gl, diffuse);
}

CASE(Glsl, HasAtLeastEightLights, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  use_vertex_shader(gl, "  gl_FrontColor = vec4(float(gl_MaxLights));\n");
  check_within(probe(gl), {{7.99, 1e9}});
}

CASE_FOR_EACH(VertexProgram, Reads, reference::vertex_program_bindings(), rule::program_state) {
  gl.require(Feature::VertexProgram);
  use_target(gl, Target::Float);
  use_vertex_program(gl, row);
  check_follows_state(gl, row);
}

// The light model's own two-sided flag must play no part while the shader is in use.
CASE(Glsl, ReplacesLightingAndChoosesTheSide, rule::shader_replaces) {
  gl.require(Feature::Glsl);
  start_white(gl);
  set_two_sided(gl);
  use_vertex_shader(
      gl,
      "  gl_FrontColor = vec4(1.0, 0.0, 0.0, 1.0);\n  gl_BackColor = vec4(0.0, 1.0, 0.0, 1.0);\n");
  const Interval dark = {0, 9}, bright = {246, 255};
  check_within(probe_back(gl), {bright, dark, dark});
  gl.Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
  check_within(probe_back(gl), {dark, bright, dark});
  gl.LightModeli(GL_LIGHT_MODEL_TWO_SIDE, 0);
  check_within(probe_back(gl), {dark, bright, dark});
  gl.send(Op::UseProgram, {0});
  check(probe_back(gl), grey(1));
}

}  // namespace
}  // namespace lightcts::suite
