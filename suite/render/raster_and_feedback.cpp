// What is particular to the raster position and to feedback. views.cpp gives them every scene.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

Seen raster_colour(Gl& gl, GLenum pname = GL_CURRENT_RASTER_COLOR) {
  gl.RasterPos3f(0, 0, 0);
  return gl.GetFloatv(pname);
}

// 0.8 squared. A second copy of the equation once gave 0.8 to the fourth.
CASE(RasterColor, HasTheSameHighlightAsAVertex, rule::raster_color) {
  start_white(gl);
  make_shiny(gl, 2);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
  gl.Normal3f(0.6, 0, 0.8);
  check(raster_colour(gl), grey(0.64));
}

// The point is 2 from the light in eye space, and 4 in object space.
CASE(RasterColor, IsLitAtItsEyePosition, rule::raster_color) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 4, 1});
  set_attenuation(gl, GL_LIGHT0, 0, 1, 0);
  gl.Translatef(0, 0, 2);
  check(raster_colour(gl), grey(0.5));
}

CASE(RasterColor, KeepsAFaintButBrightLight, rule::raster_color) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(1000));
  gl.Lightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2000);
  check(raster_colour(gl), grey(0.5));
}

CASE(RasterColor, IsNotLitAgainLater, rule::raster_color) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, {0.2, 0.4, 0.6, 1});
  gl.RasterPos3f(0, 0, 0);
  gl.Materialfv(both, GL_DIFFUSE, grey(1));
  check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR), {0.2, 0.4, 0.6, 1});
}

CASE(RasterColor, SecondaryHoldsTheSeparateSpecular, rule::raster_secondary) {
  if (!gl.profile().desktop_since(21))
    throw Skip("needs GL_CURRENT_RASTER_SECONDARY_COLOR (OpenGL 2.1)");
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.25));
  gl.Materialfv(both, GL_SPECULAR, {0.2, 0.4, 0.6, 1});
  check(raster_colour(gl, GL_CURRENT_RASTER_SECONDARY_COLOR), {0, 0, 0});
  set_separate_specular(gl);
  check(raster_colour(gl, GL_CURRENT_RASTER_SECONDARY_COLOR), {0.2, 0.4, 0.6});
}

void start_over_bright_and_unclamped(Gl& gl) {
  start_white(gl);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {2.5, -0.5, 0.5, 1});
}

CASE(RasterColor, IsNotClampedWithClampingOff, rule::clamp_control, rule::raster_color) {
  start_over_bright_and_unclamped(gl);
  check(raster_colour(gl), {2.5, -0.5, 0.5, 1});
}

CASE(Feedback, IsNotClampedWithClampingOff, rule::feedback, rule::clamp_control) {
  start_over_bright_and_unclamped(gl);
  check(feedback_of(gl, [&] { draw_dot(gl); }), {8, GL_POINT_TOKEN});
}

CASE(RasterColor, IsInvalidOnceClipped, rule::raster_valid) {
  start_white(gl);
  gl.RasterPos3f(100, 0, 0);
  check(gl.GetBooleanv(GL_CURRENT_RASTER_POSITION_VALID), {GL_FALSE});
  gl.Normal3f(0, 0, 0.5);
  check(raster_colour(gl), grey(0.5));
  check(gl.GetBooleanv(GL_CURRENT_RASTER_POSITION_VALID), {GL_TRUE});
}

CASE(RasterColor, IsNotLitByWindowPos, rule::window_pos) {
  start_white(gl);
  gl.Color4f(0.2, 1.5, -0.5, 0.4);
  gl.send(Op::WindowPos2f, {10, 10});
  check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR), {0.2, 1, 0, 0.4});
}

CASE(Feedback, UnlitPoint, rule::feedback) {
  use_default_target(gl);
  gl.Color4f(0.2, 0.4, 0.6, 0.8);
  check(feedback_of(gl, [&] { draw_dot(gl); }), {8, GL_POINT_TOKEN});
}

CASE(Feedback, LitPoint, rule::feedback) {
  start_white(gl);
  check(feedback_of(gl, [&] { draw_dot(gl); }), {8, GL_POINT_TOKEN});
}

const Mesh line_into_the_distance = {
    .mode = GL_LINES, .positions = {-6, 0, 0, 6, 0, -64}, .normals = {0, 0, 1, 0, 0, 0.2}};

CASE(Feedback, ClippedLine, rule::feedback, rule::clipping) {
  start_white(gl);
  check(feedback_of(gl, [&] { draw(gl, line_into_the_distance); }), {15});
}

CASE(Feedback, FlatLine, rule::feedback, rule::flat) {
  start_white(gl);
  gl.ShadeModel(GL_FLAT);
  check(feedback_of(gl,
                    [&] {
                      draw(gl, {.mode = GL_LINES,
                                .positions = {0, 0, 0, 1, 0, 0},
                                .normals = {0, 0, 1, 0, 0, 0.2}});
                    }),
        {15});
}

CASE(Feedback, FlatTriangle, rule::feedback, rule::flat) {
  start_white(gl);
  gl.ShadeModel(GL_FLAT);
  Mesh facet = facet_at(gl, {}, GL_CCW);
  facet.normals = {0, 0, 0.1, 0, 0, 0.9, 0, 0, 0.5};
  check(feedback_of(gl, [&] { draw(gl, facet); }));
}

CASE(Feedback, FollowsPolygonMode, rule::feedback) {
  start_white(gl);
  gl.Normal3f(0, 0, 0.5);
  gl.PolygonMode(both, GL_POINT);
  check(feedback_of(gl, [&] { draw(gl, facet_at(gl, {}, GL_CCW)); }), {24, GL_POINT_TOKEN});
}

}  // namespace
}  // namespace lightcts::suite
