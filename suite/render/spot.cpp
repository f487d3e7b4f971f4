// The spot term, with colours worked out apart from the reference.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

CASE(Spot, ShinesAlongItsDirection, rule::spot) {
  start_with_point_light(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
  check(probe(gl), grey(1));
  check(probe(gl, {1.5, 0, 0}), grey(0));
}

CASE(Spot, DirectionGoesThroughTheMatrix, rule::spot_direction_transform) {
  start_with_point_light(gl);
  gl.Rotatef(90, 0, 1, 0);
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 20, 0);
  gl.LoadIdentity();
  check(probe(gl), grey(1));
}

CASE(Spot, LengthOfDirectionIsIgnored, rule::spot) {
  start_with_point_light(gl);
  set_spot(gl, GL_LIGHT0, {0, 0, -0.5}, 30, 2);
  check(probe(gl), grey(1));
  set_spot(gl, GL_LIGHT0, {0, 0, -5}, 30, 2);
  check(probe(gl, {1.5, 0, 0}), grey(0));
}

// The vertex is 36.87 degrees off the axis. The cutoffs are 0.1% to either side.
CASE(Spot, ConeEndsAtTheCutoff, rule::spot) {
  start_with_point_light(gl);
  for (const GLenum light : gl.lights()) {
    switch_on(gl, light, GL_DIFFUSE, grey(1));
    gl.Lightfv(light, GL_POSITION, {0, 0, 2, 1});
    gl.Lightf(light, GL_SPOT_CUTOFF, 36.91);
    check(probe(gl, {1.5, 0, 0}), grey(0.8));
    gl.Lightf(light, GL_SPOT_CUTOFF, 36.83);
    check(probe(gl, {1.5, 0, 0}), grey(0));
    gl.Disable(light);
  }
}

CASE(Spot, IntegerCutoffIsInDegrees, rule::set_int_direct) {
  start_with_point_light(gl);
  gl.Lighti(GL_LIGHT0, GL_SPOT_CUTOFF, 45);
  check(probe(gl, {1.5, 0, 0}), grey(0.8));
  check(probe(gl, {2.5, 0, 0}), grey(0));
}

CASE(Spot, DirectionalLightOutsideItsCone, rule::spot_directional) {
  start_white(gl);
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 10, 0);
  check(probe(gl), grey(0));
}

// A negative cosine to the power 2.5 is NaN, which often reads as black: the emission shows it.
CASE(Spot, VertexBehindTheLight, rule::spot) {
  start_with_point_light(gl);
  gl.Materialfv(both, GL_EMISSION, grey(0.5));
  set_spot(gl, GL_LIGHT0, {0, 0, 1}, 45, 2.5);
  check(probe(gl), grey(0.5));
}

CASE(Spot, HoldsBackAmbientFromABackFace, rule::ambient) {
  start_with_point_light(gl);
  gl.Lightfv(GL_LIGHT0, GL_AMBIENT, grey(1));
  gl.Materialfv(both, GL_AMBIENT, grey(1));
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 10, 0);
  gl.Normal3f(0, 0, -1);
  check(probe(gl), grey(0));
}

CASE(Spot, Cutoff0LightsTheAxis, rule::spot_edge) {
  start_white(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 0);
  check_within(probe(gl), {{240, 255}, {240, 255}, {240, 255}});
}

CASE(Spot, Cutoff0LightsNothingOffTheAxis, rule::spot) {
  start_with_point_light(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 0);
  check(probe(gl, {0.25, 0, 0}), grey(0));
}

// Far off the axis, exponents 127 and 128 differ by 5%.
CASE(Spot, Exponent128IsNot127, rule::spot) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(500));
  set_spot(gl, GL_LIGHT0, {0.31225, 0, -0.95}, 60, 128);
  check(probe(gl));
}

}  // namespace
}  // namespace lightcts::suite
