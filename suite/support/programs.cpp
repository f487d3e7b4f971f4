#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

Values characters(const std::string& text) { return {text.begin(), text.end()}; }

double compile_glsl_source(Gl& gl, double stage, const std::string& source) {
  const double shader = gl.new_object_name();
  gl.send(Op::CreateShader, {stage, shader});
  gl.send(Op::ShaderSource, {shader, 1}, characters(source));
  gl.send(Op::CompileShader, {shader});
  return shader;
}

Switchable link(Gl& gl, const Values& shaders) {
  const double program = gl.new_object_name();
  gl.send(Op::CreateProgram, {program});
  for (const double shader : shaders) gl.send(Op::AttachShader, {program, shader});
  gl.send(Op::LinkProgram, {program});
  check_within(gl.send(Op::GetProgramiv, {program, GL_LINK_STATUS, 1}), {GL_TRUE});
  return {{Op::UseProgram, {program}}, {Op::UseProgram, {0}}};
}

double load_arb_source(Gl& gl, double target, const std::string& text) {
  const double program = gl.new_object_name();
  gl.send(Op::GenProgramsARB, {1, program});
  gl.send(Op::BindProgramARB, {target, program});
  gl.send(Op::ProgramStringARB,
          {target, GL_PROGRAM_FORMAT_ASCII_ARB, static_cast<double>(text.size())},
          characters(text));
  return program;
}

Switchable prepare(Gl& gl, Language language, bool is_for_fragments, const std::string& source) {
  if (language == Language::Glsl)
    return link(gl, {compile_glsl_source(
                        gl, is_for_fragments ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER, source)});
  if (is_for_fragments) gl.require(Feature::FragmentProgram);
  const double target = is_for_fragments ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
  const double program = load_arb_source(gl, target, source);
  return {
      {Op::Enable, {target}}, {Op::Disable, {target}}, Call{Op::BindProgramARB, {target, program}}};
}

}  // namespace

Switchable prepare_shader(Gl& gl, reference::Shader shader, Language language) {
  if (shader == reference::Shader::GeometryShowsAMix) {
    gl.require(Feature::GeometryShaders);
    return link(gl,
                {compile_glsl_source(gl, GL_VERTEX_SHADER,
                                     std::string(reference::glsl_1_50) +
                                         source_of(language, reference::Shader::PassesTheColour)),
                 compile_glsl_source(gl, GL_GEOMETRY_SHADER, source_of(language, shader))});
  }
  return prepare(gl, language, is_fragment_shader(shader), source_of(language, shader));
}

void use_shader(Gl& gl, reference::Shader shader, Language language) {
  gl.issue(prepare_shader(gl, shader, language).on);
}

void use_binding(Gl& gl, Language language, const reference::Binding& binding) {
  gl.issue(prepare(gl, language, false, source_of(language, binding, gl.profile().max_lights)).on);
}

}  // namespace lightcts::suite
