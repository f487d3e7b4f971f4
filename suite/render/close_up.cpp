// Errors too small, or too local, for the scenes and the patterns to show.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// A lone scale keeps the accepted range far below 0.2%, which a general matrix does not.
void check_restores_unit_length(Gl& gl, GLenum capability) {
  start_white(gl);
  use_target(gl, Target::Float);
  gl.Enable(capability);
  gl.Scalef(4, 4, 4);
  gl.Normal3f(0.6, 0, 0.8);
  check(probe(gl), grey(0.8));
}

CASE(CloseUp, NormalizeGivesUnitLength, rule::normal_normalize, gl_only) {
  check_restores_unit_length(gl, GL_NORMALIZE);
}

CASE(CloseUp, RescaleGivesUnitLength, rule::normal_rescale, gl_only) {
  gl.require(Feature::RescaleNormal);
  check_restores_unit_length(gl, GL_RESCALE_NORMAL);
}

// The emission takes nearly all of it away again, so that 255/256 would give 0.25.
CASE(CloseUp, UnsignedByte255IsOne, rule::color_int) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(64));
  gl.Materialfv(both, GL_EMISSION, grey(-63.5));
  gl.Enable(GL_COLOR_MATERIAL);
  gl.send(Op::Color4ub, {255, 255, 255, 255});
  check(probe(gl), grey(0.5));
}

// The light is just above the inside of the triangle, away from its edges.
CASE(CloseUp, LightsNoPointInsideATriangle, rule::smooth) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 1, 1});
  draw(gl, {.positions = {-6, -4, 0, 6, -4, 0, 0, 7, 0}});
  check(read_pixel(gl, pixel_at({})), grey(0.139));
}

CASE(CloseUp, FlatTakesTheProvokingBackColor, rule::flat) {
  start_white(gl);
  set_two_sided(gl);
  gl.ShadeModel(GL_FLAT);
  draw(gl, {.positions = {-3, -3, 0, 0, 3, 0, 3, -3, 0},
            .normals = {0, 0, -0.1, 0, 0, -0.2, 0, 0, -0.9}});
  check(read_pixel(gl, pixel_at({})), grey(0.9));
}

// The edge crosses one column of pixel centres so gently that the least shift moves the crossing.
CASE(CloseUp, NoMaterialPropertyMovesAnEdge, rule::coverage) {
  start_white(gl);
  const auto draw_and_read = [&] {
    gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
    draw(gl, {.positions = {-0.03, -4, 0, 4, 0, 0, 0.03, 4, 0}});
    std::vector<Seen> column;
    for (int y = -14; y <= 14; ++y) column.push_back(read_pixel(gl, pixel_at({0, y / 4.0})));
    return column;
  };
  const std::vector<Seen> before = draw_and_read();
  for (const GLenum colour : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION}) {
    gl.Materialfv(both, colour, {0.4, 0.3, 0.2, 1});
  }
  gl.Materialf(both, GL_SHININESS, 100);
  const std::vector<Seen> after = draw_and_read();
  for (std::size_t i = 0; i < before.size(); ++i) {
    check_within(after[i], {before[i][0] > 128 ? Interval(129, 255) : Interval(0, 128)});
  }
}

CASE(CloseUp, VertexClampingChangesBetweenDraws, rule::clamp_control, rule::takes_effect) {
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
