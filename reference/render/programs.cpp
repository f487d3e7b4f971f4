#include "reference/render/programs.hpp"

namespace lightcts::reference {
namespace {

// In the order of Shader.
constexpr std::string_view shader_bodies[] = {
    "  gl_FrontColor = vec4(1.0, 0.0, 0.0, 1.0);\n  gl_BackColor = vec4(0.0, 1.0, 0.0, 1.0);\n",
    "  gl_FrontColor = gl_Color;\n",
    "  gl_FrontColor = vec4(float(gl_MaxLights));\n",
    "  gl_FrontColor = gl_LightSource[int(gl_Normal.x)].diffuse;\n",
    "  gl_FrontColor = vec4(gl_NormalMatrix * gl_Normal, 1.0);\n",
    "  gl_FrontColor = vec4(gl_NormalScale);\n",
    ("  gl_FrontColor = vec4(gl_LightSource[2].diffuse.r, gl_LightSource[7].diffuse.g,\n"
     "                       gl_LightSource[1].diffuse.b, 1.0);\n"),
    ("  gl_FrontColor = vec4(gl_FrontLightProduct[5].diffuse.r, gl_BackMaterial.emission.g,\n"
     "                       gl_LightModel.ambient.b, 1.0);\n"),
    "  gl_FragColor = vec4(gl_Color.r, gl_Color.g, gl_SecondaryColor.g, 1.0);\n",
    "  gl_FragColor = gl_LightSource[5].diffuse;\n",
    ("  gl_FragColor = vec4(gl_FrontLightProduct[5].diffuse.r, gl_BackMaterial.emission.g,\n"
     "                      gl_LightModel.ambient.b, 1.0);\n"),
    "  gl_FragColor = gl_Color + 0.5 * vec4(gl_SecondaryColor.rgb, 0.0);\n",
};

constexpr std::pair<Shader, std::string_view> arb_texts[] = {
    {Shader::PassesTheColour,
     "!!ARBvp1.0\nOPTION ARB_position_invariant;\nMOV result.color, vertex.color;\nEND\n"},
    {Shader::ShowsNormalMatrix,
     "!!ARBvp1.0\nOPTION ARB_position_invariant;\n"
     "PARAM rows[4] = {state.matrix.modelview.invtrans};\n"
     "DP3 result.color.x, rows[0], vertex.normal;\nDP3 result.color.y, rows[1], vertex.normal;\n"
     "DP3 result.color.z, rows[2], vertex.normal;\nMOV result.color.w, 1;\nEND\n"},
    {Shader::SkipsLights,
     "!!ARBvp1.0\nOPTION ARB_position_invariant;\n"
     "PARAM some[] = {state.light[0].diffuse, state.light[2].diffuse, state.light[7].diffuse,\n"
     "  state.light[1].diffuse};\nADDRESS first;\nARL first.x, vertex.normal.x;\n"
     "MOV result.color.x, some[first.x + 1];\nMOV result.color.y, some[first.x + 2];\n"
     "MOV result.color.z, some[first.x + 3];\nMOV result.color.w, 1;\nEND\n"},
    {Shader::FragmentShowsAMix,
     "!!ARBfp1.0\nMOV result.color.x, state.lightprod[5].front.diffuse;\n"
     "MOV result.color.y, state.material.back.emission;\n"
     "MOV result.color.z, state.lightmodel.ambient;\nMOV result.color.w, 1;\nEND\n"},
    {Shader::FragmentAddsColours,
     "!!ARBfp1.0\nMAD result.color.xyz, fragment.color.secondary, 0.5, fragment.color;\n"
     "MOV result.color.w, fragment.color;\nEND\n"},
};

std::string glsl_main(std::string_view body, bool is_for_fragments) {
  return std::string("void main() {\n") +
         (is_for_fragments ? "" : "  gl_Position = ftransform();\n") + std::string(body) + "}\n";
}

std::string for_light(std::string_view expression, int number) {
  std::string text;
  for (const char c : expression) text += c == '#' ? std::to_string(number) : std::string{c};
  return text;
}

std::string glsl_source(const Binding& binding, int lights) {
  std::string body = "  gl_FrontColor = " + for_light(binding.expression, 0) + ";\n";
  for (int i = 1; i < lights; ++i) {
    body += "  if (gl_Normal.x > " + std::to_string(i) +
            ".0) gl_FrontColor = " + for_light(binding.expression, i) + ";\n";
  }
  return glsl_main(body, false);
}

std::string arb_source(const Binding& binding, int lights) {
  std::string values = for_light(binding.expression, 0);
  for (int i = 1; i < lights; ++i) values += ",\n  " + for_light(binding.expression, i);
  return "!!ARBvp1.0\nOPTION ARB_position_invariant;\nADDRESS light;\nPARAM values[] = {" + values +
         "};\nARL light.x, vertex.normal.x;\nMOV result.color, values[light.x];\nEND\n";
}

/// Null if the normal's x is beside a whole number, or names no light.
const Light* chosen_light(const State& state, std::size_t lights) {
  const Interval x = state.current.normal[0];
  const double number = std::floor(x.low);
  const bool is_clear = x.is(0) || (x.low > number && x.high < number + 1);
  if (!is_clear || !(number >= 0 && number < static_cast<double>(lights))) return nullptr;
  return &state.lighting.lights[static_cast<std::size_t>(number)];
}

// The way through a uniform takes a few operations.
Vec4 as_uniform(Vec4 value) {
  for (Interval& each : value) each = each.widened(2 * epsilon * each.magnitude());
  return value;
}

Vec4 mix_of(const State& state) {
  if (state.on.colour_material) return undefined4;
  const Lighting& lighting = state.lighting;
  return as_uniform({lighting.lights[5].diffuse[0] * lighting.front.diffuse[0],
                     lighting.back.emission[1], lighting.model.ambient[2], 1});
}

}  // namespace

bool is_fragment_shader(Shader shader) {
  using enum Shader;
  return shader == FragmentShowsBothLit || shader == FragmentShowsLightFive ||
         shader == FragmentShowsAMix || shader == FragmentAddsColours;
}

std::string source_of(Language language, Shader shader) {
  if (language == Language::Arb) {
    const auto found =
        std::ranges::find(arb_texts, shader, &std::pair<Shader, std::string_view>::first);
    return std::string(found == std::end(arb_texts) ? "" : found->second);
  }
  const std::string body(shader_bodies[static_cast<std::size_t>(shader)]);
  if (shader != Shader::GeometryShowsAMix) return glsl_main(body, is_fragment_shader(shader));
  return std::string(glsl_1_50) +
         "layout(points) in;\nlayout(points, max_vertices = 1) out;\n"
         "void main() {\n  gl_Position = gl_in[0].gl_Position;\n" +
         body + "  EmitVertex();\n}\n";
}

bool is_per_light(const Binding& binding) {
  return binding.expression.find('#') != std::string_view::npos;
}

std::span<const Binding> bindings_of(Language language) {
  return language == Language::Glsl ? glsl_bindings() : vertex_program_bindings();
}

std::string source_of(Language language, const Binding& binding, int lights) {
  if (!is_per_light(binding)) lights = 1;
  return language == Language::Glsl ? glsl_source(binding, lights) : arb_source(binding, lights);
}

Program recognise(Language language, std::span<const double> characters, int lights) {
  std::string text;
  for (const double code : characters) text += static_cast<char>(code);
  for (const Binding& binding : bindings_of(language)) {
    const bool may_be = text.find(for_light(binding.expression, 0)) != std::string::npos;
    if (may_be && text == source_of(language, binding, lights)) return {.binding = &binding};
  }
  for (std::size_t i = 0; i < std::size(shader_bodies); ++i) {
    const std::string source = source_of(language, static_cast<Shader>(i));
    if (text == source || text == std::string(glsl_1_50) + source)
      return {.shader = static_cast<Shader>(i)};
  }
  return {};
}

Vec4 vertex_colour(const Program& program, const State& state, bool of_the_back) {
  if (program.shader == Shader::RedFrontGreenBack) {
    return of_the_back ? Vec4{0, 1, 0, 1} : Vec4{1, 0, 0, 1};
  }
  if (of_the_back) return undefined4;
  if (program.shader == Shader::PassesTheColour) return state.current.colour;
  if (program.shader == Shader::ShowsMaxLights) {
    return {rounded({8, 1e9}), Interval::undefined(), Interval::undefined(), Interval::undefined()};
  }
  const Matrix3 for_normals = normal_matrix(state.modelview.back());
  if (program.shader == Shader::ShowsNormalMatrix)
    return as_uniform(extended(for_normals * state.current.normal, 1));
  // Nothing says what the factor is while rescaling is off.
  if (program.shader == Shader::ShowsNormalScale && state.on.rescale_normal) {
    const Interval factor = rescale_factor(for_normals);
    return as_uniform({factor, factor, factor, factor});
  }
  if (program.shader == Shader::GeometryShowsAMix) return mix_of(state);
  const auto& lights = state.lighting.lights;
  if (program.shader == Shader::SkipsLights && chosen_light(state, 1))
    return as_uniform({lights[2].diffuse[0], lights[7].diffuse[1], lights[1].diffuse[2], 1});
  // Documents differ on whether tracking goes on under a program.
  if (state.on.colour_material) return undefined4;
  const bool has_one_value = program.binding && !is_per_light(*program.binding);
  const Light* light = chosen_light(state, has_one_value ? 1 : state.lighting.lights.size());
  if (light && program.shader == Shader::IndexesLights) return as_uniform(light->diffuse);
  if (light && program.binding) return as_uniform(program.binding->value(state.lighting, *light));
  return undefined4;
}

Vec4 fragment_colour(const Program& program, const Colours& colours, const State& state) {
  if (program.shader == Shader::FragmentShowsLightFive) {
    return as_uniform(state.lighting.lights[5].diffuse);
  }
  if (program.shader == Shader::FragmentShowsAMix) return mix_of(state);
  if (program.shader == Shader::FragmentAddsColours)
    return extended(rgb(colours.primary) + Interval(0.5) * colours.secondary, colours.primary[3]);
  if (program.shader != Shader::FragmentShowsBothLit) return undefined4;
  return {colours.primary[0], colours.primary[1], colours.secondary[1], 1};
}

}  // namespace lightcts::reference
