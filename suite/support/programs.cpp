#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

Values characters(const std::string& text) { return {text.begin(), text.end()}; }

void use_glsl_source(Gl& gl, double stage, const std::string& source) {
  const double shader = gl.new_object_name();
  const double program = gl.new_object_name();
  gl.send(Op::CreateShader, {stage, shader});
  gl.send(Op::ShaderSource, {shader, 1}, characters(source));
  gl.send(Op::CompileShader, {shader});
  gl.send(Op::CreateProgram, {program});
  gl.send(Op::AttachShader, {program, shader});
  gl.send(Op::LinkProgram, {program});
  check_within(gl.send(Op::GetProgramiv, {program, GL_LINK_STATUS, 1}), {GL_TRUE});
  gl.send(Op::UseProgram, {program});
}

void use_arb_source(Gl& gl, const std::string& text) {
  const double program = gl.new_object_name();
  gl.send(Op::GenProgramsARB, {1, program});
  gl.send(Op::BindProgramARB, {GL_VERTEX_PROGRAM_ARB, program});
  gl.send(Op::ProgramStringARB,
          {GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, static_cast<double>(text.size())},
          characters(text));
  gl.Enable(GL_VERTEX_PROGRAM_ARB);
}

}  // namespace

void use_shader(Gl& gl, reference::Shader shader) {
  use_glsl_source(gl, is_fragment_shader(shader) ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER,
                  source_of(shader));
}

void use_binding(Gl& gl, reference::Language language, const reference::Binding& binding) {
  const std::string source = source_of(language, binding, gl.profile().max_lights);
  if (language == reference::Language::Arb) return use_arb_source(gl, source);
  use_glsl_source(gl, GL_VERTEX_SHADER, source);
}

}  // namespace lightcts::suite
