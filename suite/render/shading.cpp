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

std::vector<Interval> exactly(const Seen& seen) { return {seen[0], seen[1], seen[2], seen[3]}; }

CASE(Invariance, SameDrawGivesTheSamePixels, rule::repeatable) {
  use_target(gl, gl.has(Feature::FloatTarget) ? Target::Float : Target::Window);
  start_dark(gl);
  set_unlike_materials(gl);
  set_mixed_lights(gl);
  for (const double x : {-3.0, 0.5, 2.0, 5.25}) {
    const Seen first = probe(gl, {x, 1, -3});
    for (int again = 0; again < 3; ++again) check_within(probe(gl, {x, 1, -3}), exactly(first));
  }
}

// Each sloping edge passes through pixel centres, where the least shift changes who owns them.
CASE(Invariance, MaterialDoesNotMoveFragments, rule::coverage) {
  start_white(gl);
  const auto draw_and_read = [&](double level) {
    gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
    gl.Materialfv(both, GL_DIFFUSE, {1, level, level, 1});
    gl.Materialfv(both, GL_SPECULAR, {0, level, 0, 1});
    draw(gl, {.positions = {-2, -2, 0, 2, -2, 0, 0, 2, 0}});
    std::vector<Seen> edge;
    for (const Point at : {Point{-1, 0}, {1, 0}, {0, -2}, {0, 2}, {-0.5, 1}, {0.5, 1}})
      edge.push_back(read_pixel(gl, pixel_at(at)));
    return edge;
  };
  const std::vector<Seen> before = draw_and_read(0);
  const std::vector<Seen> after = draw_and_read(0.4);
  for (std::size_t i = 0; i < before.size(); ++i) {
    check_within(after[i], {before[i][0] > 128 ? Interval(129, 255) : Interval(0, 128)});
  }
}

}  // namespace
}  // namespace lightcts::suite
