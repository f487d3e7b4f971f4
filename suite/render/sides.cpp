// Two-sided lighting, and which side a primitive shows.
#include "suite/support/scene.hpp"
#include "suite/support/shapes.hpp"

namespace lightcts::suite {
namespace {

// The normal points away from the light, so the front is 0.25 and the back 0.75.
void start_with_lit_back(Gl& gl) {
  start_white(gl);
  set_two_sided(gl);
  gl.Materialfv(both, GL_EMISSION, grey(0.25));
  gl.Normal3f(0, 0, -0.5);
}

Seen probe_facet(Gl& gl, GLenum winding) {
  draw(gl, facet_at(gl, {}, winding));
  return read_pixel(gl, pixel_at({}));
}

// Taking the absolute value of the dot product gives white both times.
CASE(TwoSide, BackUsesTheNegatedNormal, rule::two_side) {
  start_white(gl);
  set_two_sided(gl);
  gl.Normal3f(0, 0, -1);
  check(probe_back(gl), grey(1));
  gl.Normal3f(0, 0, 1);
  check(probe_back(gl), grey(0));
}

// Each light adds 0.5 * 0.8^2.
CASE(TwoSide, EveryLightUsesTheBackShininess, rule::two_side, gl_only) {
  start_white(gl);
  make_shiny(gl, 20);
  gl.Materialf(GL_BACK, GL_SHININESS, 2);
  set_two_sided(gl);
  for (const GLenum light : {GL_LIGHT0, GL_LIGHT1}) switch_on(gl, light, GL_SPECULAR, grey(0.5));
  gl.Normal3f(-0.6, 0, -0.8);
  check(probe_back(gl), grey(0.64));
}

CASE(TwoSide, BackHasItsOwnSecondaryColor, rule::separate_specular, rule::two_side) {
  start_white(gl);
  make_shiny(gl, 0);
  set_two_sided(gl);
  set_separate_specular(gl);
  gl.Materialfv(GL_BACK, GL_SPECULAR, {0, 1, 0, 1});
  gl.Normal3f(0, 0, -1);
  check(probe_back(gl), {0, 1, 0});
}

// Together they would give 0.25, 0.25 and 0.5.
CASE(TwoSide, BackSecondaryIsClampedByItself, rule::separate_specular, rule::clamp_once,
     rule::two_side) {
  start_white(gl);
  set_two_sided(gl);
  set_separate_specular(gl);
  gl.Materialfv(GL_BACK, GL_DIFFUSE, {0.75, -0.5, 1.5, 1});
  gl.Materialfv(GL_BACK, GL_SPECULAR, {-0.5, 0.75, -1, 1});
  gl.Normal3f(0, 0, -1);
  check(probe_back(gl), {0.75, 0.75, 1});
}

// The largest program that a driver generates: every light, both sides, and a colour per vertex.
CASE(TwoSide, AllLightsWithTrackedColors, rule::two_side, rule::tracking_follows) {
  start_white(gl);
  set_two_sided(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  for (const GLenum light : gl.lights())
    switch_on(gl, light, GL_DIFFUSE, grey(0.8 / gl.profile().max_lights));
  gl.Normal3f(0, 0, -1);
  Mesh facet = facet_at(gl, {}, GL_CW);
  facet.colours = {1, 0.5, 0.25, 1, 1, 0.5, 0.25, 1, 1, 0.5, 0.25, 1};
  draw(gl, facet);
  check(read_pixel(gl, pixel_at({})), {0.8, 0.4, 0.2});
}

CASE(Side, FollowsFrontFace, rule::side_selection) {
  start_with_lit_back(gl);
  check(probe_facet(gl, GL_CCW), grey(0.25));
  check(probe_facet(gl, GL_CW), grey(0.75));
  gl.FrontFace(GL_CW);
  check(probe_facet(gl, GL_CCW), grey(0.75));
  check(probe_facet(gl, GL_CW), grey(0.25));
}

// The winding in the window decides, not the one in object space.
CASE(Side, FollowsAMirroredModel, rule::side_selection) {
  start_with_lit_back(gl);
  const Mesh facet = facet_at(gl, {}, GL_CCW);
  gl.Scalef(-1, 1, 1);
  draw(gl, facet);
  check(read_pixel(gl, pixel_at({})), grey(0.75));
}

CASE(Side, FollowsAMirroredProjection, rule::side_selection) {
  start_with_lit_back(gl);
  const Mesh facet = facet_at(gl, {}, GL_CCW);
  gl.MatrixMode(GL_PROJECTION);
  gl.Scalef(1, -1, 1);
  gl.MatrixMode(GL_MODELVIEW);
  draw(gl, facet);
  check(read_pixel(gl, pixel_at({})), grey(0.75));
}

CASE(Side, PointsAndLinesTakeTheFront, rule::side_selection) {
  start_with_lit_back(gl);
  for (const GLenum front : {GL_CCW, GL_CW}) {
    gl.FrontFace(front);
    probe_facet(gl, front == GL_CW ? GL_CCW : GL_CW);
    check(probe(gl), grey(0.25));
    draw_band(gl, {.mode = GL_LINES, .positions = {3, 1, 0, -3, 1, 0}});
    check(read_pixel(gl, pixel_at({0, 1})), grey(0.25));
  }
}

CASE_FOR_EACH(Side, OfEveryPolygonKind, polygon_modes(), rule::side_selection) {
  start_with_lit_back(gl);
  for (const GLenum front : {GL_CCW, GL_CW}) {
    gl.FrontFace(front);
    draw(gl, primitives_across(row.value));
    check_across(gl);
  }
}

CASE(Side, IsChosenBeforePolygonModePoint, rule::side_selection, gl_only) {
  start_with_lit_back(gl);
  gl.PolygonMode(both, GL_POINT);
  draw(gl, {.positions = {0, 0, 0, 0, 3, 0, 3, 0, 0}});
  check(read_pixel(gl, pixel_at({3, 0})), grey(0.75));
}

CASE(Side, IsChosenBeforePolygonModeLine, rule::side_selection, gl_only) {
  start_with_lit_back(gl);
  gl.PolygonMode(both, GL_LINE);
  draw_band(gl, {.mode = GL_QUADS, .positions = {-3, 0, 0, -3, 3, 0, 3, 3, 0, 3, 0, 0}});
  check(read_pixel(gl, pixel_at({0, 0})), grey(0.75));
}

}  // namespace
}  // namespace lightcts::suite
