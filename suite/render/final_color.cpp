// After the equation: separate specular, texturing, and clamping.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// Diffuse 0.5 and specular 0.25, under a red texture.
void start_textured(Gl& gl) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.5));
  gl.Materialfv(both, GL_SPECULAR, grey(0.25));
  gl.Materialf(both, GL_SHININESS, 1);
  enable_red_texture(gl);
}

CASE(Specular, SingleColorIsTexturedWhole, rule::specular) {
  start_textured(gl);
  check(probe(gl), {0.75, 0, 0});
}

CASE(Specular, SeparateIsAddedAfterTexturing, rule::separate_specular) {
  start_textured(gl);
  set_separate_specular(gl);
  check(probe(gl), {0.75, 0.25, 0.25, 1});
}

CASE(Specular, SeparateIgnoresColorSumAndTheSecondaryColor, rule::separate_specular) {
  start_textured(gl);
  gl.send(Op::SecondaryColor3f, {0.3, 0.3, 0.3});
  gl.Enable(GL_COLOR_SUM);
  check(probe(gl), {0.75, 0, 0});
  set_separate_specular(gl);
  check(probe(gl), {0.75, 0.25, 0.25});
}

CASE(Specular, SeparateNeedsLighting, rule::separate_specular) {
  start_textured(gl);
  set_separate_specular(gl);
  gl.send(Op::SecondaryColor3f, {0.3, 0.3, 0.3});
  gl.Disable(GL_LIGHTING);
  check(probe(gl), {1, 0, 0});
}

// Together they would give 0.25, 0.25 and 0.5.
CASE(Specular, SeparateIsClampedByItself, rule::separate_specular, rule::clamp_once) {
  start_white(gl);
  set_separate_specular(gl);
  gl.Materialfv(both, GL_DIFFUSE, {0.75, -0.5, 1.5, 1});
  gl.Materialfv(both, GL_SPECULAR, {-0.5, 0.75, -1, 1});
  check(probe(gl), {0.75, 0.75, 1});
}

CASE(Specular, SeparateLeavesAlphaAlone, rule::separate_specular, rule::alpha) {
  start_textured(gl);
  set_separate_specular(gl);
  gl.Materialfv(both, GL_DIFFUSE, {0.5, 0.5, 0.5, 0.4});
  check(probe(gl));
}

void start_out_of_range(Gl& gl, Target target) {
  use_target(gl, target);
  start_dark(gl);
  gl.Materialfv(both, GL_EMISSION, {2.5, -0.5, 0.5, 1});
  gl.Materialfv(both, GL_DIFFUSE, {0, 0, 0, 1.5});
}

CASE(Clamp, OnForAFloatTarget, rule::clamp_control) {
  start_out_of_range(gl, Target::Float);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_TRUE);
  check(probe(gl), {1, 0, 0.5, 1});
}

CASE(Clamp, OffForAFloatTarget, rule::clamp_control) {
  start_out_of_range(gl, Target::Float);
  check(probe(gl), {2.5, -0.5, 0.5, 1.5});
}

CASE(Clamp, FixedOnlyIsOffForAFloatTarget, rule::clamp_control) {
  start_out_of_range(gl, Target::Float);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FIXED_ONLY);
  check(probe(gl), {2.5, -0.5, 0.5, 1.5});
}

// The vertex colours are 0, 0 and 1.5, so the middle tells whether they were clamped.
CASE(Clamp, DecidesWhatAFixedTargetInterpolates, rule::clamp_control) {
  start_white(gl);
  for (const GLenum mode : {GL_FALSE, GL_FIXED_ONLY, GL_FALSE, GL_TRUE}) {
    gl.ClampColor(GL_CLAMP_VERTEX_COLOR, mode);
    draw(gl,
         {.positions = {-4, -4, 0, 4, -4, 0, 0, 4, 0}, .normals = {0, 0, 0, 0, 0, 0, 0, 0, 1.5}});
    check(read_pixel(gl, pixel_at({})), grey(mode == GL_FALSE ? 0.75 : 0.5));
  }
}

CASE(Clamp, FixedOnlyFollowsAChangeOfTarget, rule::clamp_control) {
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FIXED_ONLY);
  start_out_of_range(gl, Target::Float);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FIXED_ONLY);
  probe(gl);
  use_default_target(gl);
  gl.Enable(GL_LIGHT0);
  gl.Materialfv(both, GL_EMISSION, grey(0));
  gl.Materialfv(both, GL_DIFFUSE, grey(1));
  draw(gl, {.positions = {-4, -4, 0, 4, -4, 0, 0, 4, 0}, .normals = {0, 0, 0, 0, 0, 0, 0, 0, 1.5}});
  check(read_pixel(gl, pixel_at({})), grey(0.5));
}

CASE(Clamp, ChangesBetweenDraws, rule::clamp_control, rule::takes_effect) {
  start_white(gl);
  use_target(gl, Target::Float);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(3));
  for (const GLenum clamps : {GL_FALSE, GL_TRUE, GL_FALSE}) {
    gl.ClampColor(GL_CLAMP_VERTEX_COLOR, clamps);
    check(probe(gl), grey(clamps ? 1 : 3));
  }
}

}  // namespace
}  // namespace lightcts::suite
