// The normal matrix and the rescaling factor, as programs read them.
#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

// With lighting off, a driver has no other reason to keep them up to date.
void check_follows_the_matrix(Gl& gl, reference::Shader shader, Language language,
                              bool is_uniform) {
  use_target(gl, Target::Float);
  use_shader(gl, shader, language);
  gl.Normal3f(0.36, 0.48, 0.8);
  const Call changes[] = {{Op::LoadIdentity},
                          {Op::Scalef, {0.5, is_uniform ? 0.5 : 1.25, is_uniform ? 0.5 : 2}},
                          {Op::Rotatef, {40, 1, 2, 3}},
                          {Op::PushMatrix},
                          {Op::Scalef, {3, 3, 3}},
                          {Op::PopMatrix},
                          {Op::LoadMatrixf, {}, {0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 1, 0, 0, 1}}};
  for (const bool is_lit : {false, true}) {
    if (is_lit) gl.Enable(GL_LIGHTING), gl.Enable(GL_LIGHT0);
    for (const Call& change : changes) {
      gl.issue(change);
      check(probe(gl));
    }
  }
}

CASE(Glsl, ReadsTheNormalMatrix, rule::glsl_state, rule::normal_transform) {
  gl.require(Feature::Glsl);
  check_follows_the_matrix(gl, reference::Shader::ShowsNormalMatrix, Language::Glsl, false);
}

CASE(Glsl, DeclaresTheNormalScale, rule::glsl_state) {
  prepare_shader(gl, reference::Shader::ShowsNormalScale);
}

CASE(Glsl, ReadsTheNormalScale, rule::normal_scale, rule::normal_rescale) {
  gl.require(Feature::Glsl);
  gl.Enable(GL_RESCALE_NORMAL);
  check_follows_the_matrix(gl, reference::Shader::ShowsNormalScale, Language::Glsl, true);
}

CASE(VertexProgram, ReadsTheNormalMatrix, rule::program_state, rule::normal_transform) {
  gl.require(Feature::VertexProgram);
  check_follows_the_matrix(gl, reference::Shader::ShowsNormalMatrix, Language::Arb, false);
}

}  // namespace
}  // namespace lightcts::suite
