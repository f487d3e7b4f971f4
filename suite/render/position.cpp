// The direction and distance to a light, with colours worked out apart from the reference.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

CASE(Direction, GoesThroughTheMatrix, rule::position_transform) {
  start_white(gl);
  gl.Rotatef(-90, 0, 1, 0);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, 0, 0});
  gl.LoadIdentity();
  check(probe(gl), grey(1));
}

CASE(Direction, LengthIsNotBrightness, rule::light_position) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 4, 0});
  gl.Materialfv(both, GL_DIFFUSE, grey(0.25));
  check(probe(gl), grey(0.25));
}

CASE(Direction, PointLightIsNotOne, rule::light_position) {
  start_with_point_light(gl);
  check(probe(gl), grey(1));
  check(probe(gl, {1.5, 0, 0}), grey(0.8));
}

CASE(Attenuation, EachTermHasItsOwnPower, rule::attenuation) {
  start_with_point_light(gl);
  set_attenuation(gl, GL_LIGHT0, 2, 0, 0);
  check(probe(gl), grey(0.5));
  set_attenuation(gl, GL_LIGHT0, 0, 2.5, 0);
  check(probe(gl), grey(0.2));
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  check(probe(gl), grey(0.25));
}

// Drivers switch attenuation off at (1, 0, 0); each neighbour of that must switch it on.
CASE(Attenuation, OneTermAwayFromNone, rule::attenuation) {
  start_with_point_light(gl);
  set_attenuation(gl, GL_LIGHT0, 1, 0.5, 0);
  check(probe(gl), grey(0.5));
  set_attenuation(gl, GL_LIGHT0, 1, 0, 0.75);
  check(probe(gl), grey(0.25));
  set_attenuation(gl, GL_LIGHT0, 1, 0, 0);
  check(probe(gl), grey(1));
}

CASE(Attenuation, OverAGreatDistance, rule::attenuation) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 10000, 1});
  set_attenuation(gl, GL_LIGHT0, 1, 1e-4, 2e-8);
  check(probe(gl), grey(0.25));
}

CASE(Homogeneous, LightIsDividedByW, rule::light_w) {
  start_white(gl);
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  for (const double w : {2.0, 0.25, 0.001}) {
    gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2 * w, w});
    check(probe(gl), grey(0.25));
  }
}

// (0, 0, 2, 2) is the point (0, 0, 1), two away from the light.
CASE(Homogeneous, VertexIsDividedByW, rule::vertex_w) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 3, 1});
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  draw(gl, {.mode = GL_POINTS, .positions = {0, 0, 2, 2}, .position_size = 4});
  check(read_pixel(gl, pixel_at({})), grey(0.25));
}

CASE(Homogeneous, VertexUnderADirectionalLight, rule::vertex_w) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {3, 0, 4, 0});
  draw(gl, {.mode = GL_POINTS, .positions = {4, 0, 2, 2}, .position_size = 4});
  check(read_pixel(gl, pixel_at({2, 0})), grey(0.8));
}

// A driver may not drop a light as too faint: its colour can make up for it.
CASE(Attenuation, FaintButBright, rule::attenuation) {
  start_with_point_light(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(1000));
  gl.Lightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2000);
  check(probe(gl), grey(0.5));
}

}  // namespace
}  // namespace lightcts::suite
