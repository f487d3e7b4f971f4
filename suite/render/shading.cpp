// From lit vertices to the pixels between them.
#include "suite/support/scene.hpp"
#include "suite/support/shapes.hpp"

namespace lightcts::suite {
namespace {

// Each vertex's normal has another length, and so another brightness.
void check_shaded(Gl& gl, GLenum mode) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, {1, 0.7, 0.4, 1});
  Mesh mesh = primitives_across(mode);
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    mesh.normals.insert(mesh.normals.end(), {0, 0, 0.1 * static_cast<double>(1 + i * 4 % 9)});
  }
  mode < GL_TRIANGLES ? draw_band(gl, mesh) : draw(gl, mesh);
  check_across(gl);
}

std::vector<NamedEnum> primitive_modes(GLenum last) {
  std::vector<NamedEnum> modes(line_modes().begin(), line_modes().end());
  std::ranges::copy_if(polygon_modes(), std::back_inserter(modes),
                       [&](const NamedEnum& mode) { return mode.value <= last; });
  return modes;
}

// Inside a smooth quad or polygon any mix of the corners is legal, so those are left out.
CASE_FOR_EACH(Shading, Smooth, primitive_modes(GL_TRIANGLE_FAN), rule::smooth) {
  check_shaded(gl, row.value);
}

CASE_FOR_EACH(Shading, Flat, primitive_modes(GL_POLYGON), rule::flat) {
  gl.ShadeModel(GL_FLAT);
  check_shaded(gl, row.value);
}

CASE_FOR_EACH(Shading, FlatFromTheFirstVertex, primitive_modes(GL_POLYGON), rule::provoking) {
  gl.ProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
  gl.ShadeModel(GL_FLAT);
  check_shaded(gl, row.value);
}

CASE(Shading, FlatTakesTheProvokingBackAndSecondaryColors, rule::flat, gl_only) {
  start_white(gl);
  make_shiny(gl, 1);
  set_two_sided(gl);
  set_separate_specular(gl);
  gl.ShadeModel(GL_FLAT);
  draw(gl, {.positions = {-3, -3, 0, 0, 3, 0, 3, -3, 0},
            .normals = {0, 0, -0.1, 0, 0, -0.9, 0, 0, -0.5}});
  check(read_pixel(gl, pixel_at({})), grey(0.5));
}

// Each corner gets 1 / sqrt(51). Lighting each fragment would make the centre white.
CASE(Shading, LightsVerticesNotFragments, rule::smooth) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 1, 1});
  draw(gl, {.mode = GL_TRIANGLE_STRIP, .positions = {-5, -5, 0, 5, -5, 0, -5, 5, 0, 5, 5, 0}});
  check(read_pixel(gl, pixel_at({})), grey(0.14));
}

// The ends are 3 and 0. Clamping after interpolation would give 1 in the middle.
CASE(Shading, ClampsBeforeInterpolating, rule::clamp_once) {
  start_white(gl);
  draw(gl, {.positions = {-4, -4, 0, 4, -4, 0, 0, 4, 0}, .normals = {0, 0, 0, 0, 0, 0, 0, 0, 3}});
  check(read_pixel(gl, pixel_at({})), grey(0.5));
}

// The light is just above the inside of the triangle, away from its edges.
CASE(Shading, LightsNoPointInsideATriangle, rule::smooth) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 1, 1});
  draw(gl, {.positions = {-6, -4, 0, 6, -4, 0, 0, 7, 0}});
  check(read_pixel(gl, pixel_at({})), grey(0.139));
}

CASE(Shading, FlatTakesTheProvokingBackColor, rule::flat) {
  start_white(gl);
  set_two_sided(gl);
  gl.ShadeModel(GL_FLAT);
  draw(gl, {.positions = {-3, -3, 0, 0, 3, 0, 3, -3, 0},
            .normals = {0, 0, -0.1, 0, 0, -0.2, 0, 0, -0.9}});
  check(read_pixel(gl, pixel_at({})), grey(0.9));
}

}  // namespace
}  // namespace lightcts::suite
