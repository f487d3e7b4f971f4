#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

Values characters(const std::string& text) { return {text.begin(), text.end()}; }

void use_shader(Gl& gl, double stage, const std::string& body) {
  const double shader = gl.new_object_name();
  const double program = gl.new_object_name();
  gl.send(Op::CreateShader, {stage, shader});
  gl.send(Op::ShaderSource, {shader, 1}, characters("void main() {\n" + body + "}\n"));
  gl.send(Op::CompileShader, {shader});
  gl.send(Op::CreateProgram, {program});
  gl.send(Op::AttachShader, {program, shader});
  gl.send(Op::LinkProgram, {program});
  check_within(gl.send(Op::GetProgramiv, {program, GL_LINK_STATUS, 1}), {GL_TRUE});
  gl.send(Op::UseProgram, {program});
}

}  // namespace

void use_vertex_shader(Gl& gl, const std::string& body) {
  use_shader(gl, GL_VERTEX_SHADER, "  gl_Position = ftransform();\n" + body);
}

void use_fragment_shader(Gl& gl, const std::string& body) {
  use_shader(gl, GL_FRAGMENT_SHADER, body);
}

void use_vertex_program(Gl& gl, const std::string& text) {
  const double program = gl.new_object_name();
  gl.send(Op::GenProgramsARB, {1, program});
  gl.send(Op::BindProgramARB, {GL_VERTEX_PROGRAM_ARB, program});
  gl.send(Op::ProgramStringARB,
          {GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, static_cast<double>(text.size())},
          characters(text));
  gl.Enable(GL_VERTEX_PROGRAM_ARB);
}

}  // namespace lightcts::suite
