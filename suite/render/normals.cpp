// How a normal reaches the equation.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

CASE(Normal, KeepsItsLength, rule::normal_transform) {
  start_white(gl);
  gl.Normal3f(0, 0, 0.5);
  check(probe(gl), grey(0.5));
  gl.Materialfv(both, GL_DIFFUSE, grey(0.25));
  gl.Normal3f(0, 0, 3);
  check(probe(gl), grey(0.75));
}

CASE(Normal, LengthEntersTheHighlight, rule::normal_transform) {
  start_white(gl);
  make_shiny(gl, 2);
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0.25));
  gl.Normal3f(0, 0, 1.5);
  check(probe(gl), grey(0.5625));
}

CASE(Normal, ShrinksAsTheModelGrows, rule::normal_transform) {
  start_white(gl);
  gl.Scalef(4, 4, 4);
  check(probe(gl), grey(0.25));
}

// x grows with z, so a normal along x tilts towards -z.
CASE(Normal, FollowsAShear, rule::normal_transform) {
  start_white(gl);
  gl.LoadMatrixf({1, 0, 0, 0, 0, 1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1});
  gl.Normal3f(-1, 0, 0);
  check(probe(gl), grey(0.5));
}

CASE(Normal, FollowsAMirror, rule::normal_transform) {
  start_white(gl);
  gl.Scalef(1, 1, -1);
  gl.Normal3f(0, 0, -0.75);
  check(probe(gl), grey(0.75));
}

CASE(Normal, IsNormalisedAfterTheTransform, rule::normal_normalize) {
  start_white(gl);
  gl.Enable(GL_NORMALIZE);
  gl.Scalef(1, 1, 4);
  gl.Normal3f(3, 0, 16);
  check(probe(gl), grey(0.8));
}

CASE(Normal, IsNormalisedFromAnyLength, rule::normal_normalize) {
  start_white(gl);
  gl.Enable(GL_NORMALIZE);
  for (const double length : {0.001, 0.99, 1.01, 1000.0}) {
    gl.Normal3f(0.8 * length, 0, 0.6 * length);
    check(probe(gl), grey(0.6));
  }
}

CASE(Normal, IsNormalisedEvenIfRescaled, rule::normal_normalize) {
  gl.require(Feature::RescaleNormal);
  start_white(gl);
  gl.Enable(GL_NORMALIZE);
  gl.Enable(GL_RESCALE_NORMAL);
  gl.Scalef(1, 1, 4);
  gl.Normal3f(3, 0, 16);
  check(probe(gl), grey(0.8));
}

CASE(Normal, IsRescaledAfterTheTransform, rule::normal_rescale) {
  gl.require(Feature::RescaleNormal);
  start_white(gl);
  gl.Enable(GL_RESCALE_NORMAL);
  gl.Rotatef(90, 0, 1, 0);
  gl.Scalef(2, 2, 2);
  gl.Normal3f(-1, 0, 0);
  check(probe(gl), grey(1));
}

// Some drivers light in object space unless a light is positional, and rescale differently there.
CASE(Normal, IsRescaledUnderAnyUniformScale, rule::normal_rescale) {
  gl.require(Feature::RescaleNormal);
  start_white(gl);
  gl.Enable(GL_RESCALE_NORMAL);
  gl.Normal3f(0.8, 0, 0.6);
  for (const double w : {0, 1}) {
    for (const double scale : {0.25, 3.0, 1.0}) {
      gl.LoadIdentity();
      gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 5, w});
      gl.Scalef(scale, scale, scale);
      check(probe(gl), grey(0.6));
    }
  }
}

// A lone scale keeps the accepted range far below 0.2%, which a general matrix does not.
void check_restores_unit_length(Gl& gl, GLenum capability) {
  start_white(gl);
  use_target(gl, Target::Float);
  gl.Enable(capability);
  gl.Scalef(4, 4, 4);
  gl.Normal3f(0.6, 0, 0.8);
  check(probe(gl), grey(0.8));
}

CASE(Normal, NormalizeGivesUnitLength, rule::normal_normalize, gl_only) {
  check_restores_unit_length(gl, GL_NORMALIZE);
}

CASE(Normal, RescaleGivesUnitLength, rule::normal_rescale, gl_only) {
  gl.require(Feature::RescaleNormal);
  check_restores_unit_length(gl, GL_RESCALE_NORMAL);
}

}  // namespace
}  // namespace lightcts::suite
