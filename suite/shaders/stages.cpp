// Which fixed-function stages a shader replaces. The colours are fully on or off.
#include "suite/support/programs.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// Within a step of five bits.
constexpr Interval channel_off = {0, 9};
constexpr Interval channel_on = {246, 255};

// The light model's own two-sided flag must play no part while the shader is in use.
CASE(Glsl, ReplacesLightingAndChoosesTheSide, rule::shader_replaces) {
  start_white(gl);
  set_two_sided(gl);
  use_shader(gl, reference::Shader::RedFrontGreenBack);
  check_within(probe_back(gl), {channel_on, channel_off, channel_off});
  gl.Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
  check_within(probe_back(gl), {channel_off, channel_on, channel_off});
  gl.LightModeli(GL_LIGHT_MODEL_TWO_SIDE, 0);
  check_within(probe_back(gl), {channel_off, channel_on, channel_off});
  gl.send(Op::UseProgram, {0});
  check(probe_back(gl), grey(1));
}

CASE(Glsl, GetsTheUnlitColor, rule::shader_replaces) {
  start_white(gl);
  use_shader(gl, reference::Shader::PassesTheColour);
  gl.Color4f(1, 0, 0, 1);
  check_within(probe(gl), {channel_on, channel_off, channel_off});
}

// The primary colour is red and the secondary green. A colour sum would make the pixel yellow.
CASE(Glsl, FragmentShaderGetsBothLitColors, rule::shader_replaces, rule::separate_specular) {
  start_white(gl);
  set_separate_specular(gl);
  gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
  gl.Materialfv(both, GL_SPECULAR, {0, 1, 0, 1});
  use_shader(gl, reference::Shader::FragmentShowsBothLit);
  check_within(probe(gl), {channel_on, channel_off, channel_on});
}

CASE(Glsl, FragmentShaderReadsALight, rule::glsl_state) {
  use_default_target(gl);
  use_shader(gl, reference::Shader::FragmentShowsLightFive);
  check_within(probe(gl), {channel_off, channel_off, channel_off});
  gl.Lightfv(GL_LIGHT5, GL_DIFFUSE, {0, 1, 1, 1});
  check_within(probe(gl), {channel_off, channel_on, channel_on});
}

}  // namespace
}  // namespace lightcts::suite
