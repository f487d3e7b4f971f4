// Colours of the vertices that clipping makes.
#include "suite/support/scene.hpp"
#include "suite/support/shapes.hpp"

namespace lightcts::suite {
namespace {

// The far corners lie outside the window. Lighting the cut corners anew would be far brighter.
CASE(Clipping, DoesNotLightAgain, rule::clipping) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 6, 1});
  draw(gl, {.positions = {-40, -30, 0, 40, -30, 0, 0, 8, 0}});
  check(read_pixel(gl, pixel_at({0, 0})));
  check(read_pixel(gl, pixel_at({3, -7})));
}

CASE(Clipping, CutsALineAtTheFarPlane, rule::clipping) {
  start_white(gl);
  draw_band(gl,
            {.mode = GL_LINES, .positions = {-6, 0, 0, 6, 0, -64}, .normals = {0, 0, 1, 0, 0, 0}});
  check(read_pixel(gl, pixel_at({-3, 0})), grey(0.75));
  check(read_pixel(gl, pixel_at({3, 0})));
}

CASE(Clipping, KeepsTheFlatColorOfALostVertex, rule::flat, rule::clipping) {
  start_white(gl);
  gl.ShadeModel(GL_FLAT);
  draw(gl, {.positions = {-4, -4, 0, 4, -4, 0, 0, 7, -60},
            .normals = {0, 0, 0.1, 0, 0, 0.2, 0, 0, 0.7}});
  check(read_pixel(gl, pixel_at({0, -2})), grey(0.7));
}

CASE(Clipping, InterpolatesBackAndSecondaryColors, rule::clipping, gl_only) {
  start_white(gl);
  make_shiny(gl, 1);
  set_two_sided(gl);
  set_separate_specular(gl);
  draw(gl, {.positions = {4, -4, 0, -4, -4, 0, 0, 4, -50},
            .normals = {0, 0, -0.2, 0, 0, -0.2, 0, 0, -1}});
  check(read_pixel(gl, pixel_at({0, 0})), grey(0.6));
}

}  // namespace
}  // namespace lightcts::suite
