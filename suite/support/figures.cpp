#include "suite/support/figures.hpp"

namespace lightcts::suite {
namespace {

constexpr double figure_depth = -3;
constexpr double one_pixel = 1.0 / 16;

Mesh figure_of(Gl& gl, GLenum mode, std::span<const Point> corners, double raised_by = 0) {
  Mesh mesh{.mode = mode};
  for (const Point& corner : corners) {
    const Point at = object_point(gl, {corner.x, corner.y + raised_by, figure_depth});
    mesh.positions.insert(mesh.positions.end(), {at.x, at.y, at.z});
  }
  return mesh;
}

Pixel pixel_in(const Combination& combination, Point eye) {
  const Pixel pixel = pixel_at(eye);
  return combination[Factor::ClipOrigin] ? Pixel{pixel.x, surface_size - 1 - pixel.y} : pixel;
}

Route route_of(const Combination& combination) {
  return static_cast<Route>(
      combination.value_of(Factor::Vertices, static_cast<GLenum>(Route::Simplest)));
}

// Only three level lines, a pixel apart, surely cover the middle row.
Values shifts_for(bool is_of_lines) {
  return is_of_lines ? Values{-one_pixel, one_pixel, 0} : Values{0};
}

void set_current_values(Gl& gl, Point normal) {
  gl.Normal3f(normal.x, normal.y, normal.z);
  gl.Color4f(0.45, 0.5, 0.55, 0.7);
}

/// Its base is level, and a cutting plane takes off its tip. The back's normals point away.
Pixel draw_facet_at(Gl& gl, const Combination& combination, double x, GLenum face, bool is_graded) {
  const bool is_front = face == GL_FRONT;
  const double side = is_front == !combination[Factor::Winding] ? 1 : -1;
  const double z = is_front ? 1 : -1;
  const GLenum mode =
      combination.value_of(is_front ? Factor::FrontMode : Factor::BackMode, GL_FILL);
  if (combination[Factor::Culling]) gl.send(Op::CullFace, {1.0 * (is_front ? GL_BACK : GL_FRONT)});
  if (!is_graded) set_current_values(gl, {-0.6 * z, 0, 0.8 * z});
  const std::array<Point, 3> corners = {{{x - side, 1.25}, {x + side, 1.25}, {x, 2.75}}};
  for (const double shift : shifts_for(mode == GL_LINE)) {
    Mesh mesh = figure_of(gl, GL_TRIANGLES, corners, shift);
    if (is_graded) {
      mesh.normals = {0.48 * z, -0.64 * z, 0.6 * z, 0, 0, z, -0.64 * z, 0.48 * z, 0.6 * z};
      mesh.colours = {0.25, 0.55, 0.3, 0.7, 0.6, 0.35, 0.4, 0.7, 0.45, 0.4, 0.15, 0.7};
    }
    draw(gl, mesh, route_of(combination));
  }
  // Near the second corner, which never gives a flat triangle its colour.
  return pixel_in(combination, mode == GL_POINT
                                   ? corners[1]
                                   : Point{x + side * 0.4375, mode == GL_LINE ? 1.25 : 1.4375});
}

}  // namespace

std::vector<Pixel> draw_facets(Gl& gl, const Combination& combination) {
  return {draw_facet_at(gl, combination, 1.5, GL_FRONT, true),
          draw_facet_at(gl, combination, -1.5, GL_BACK, true)};
}

std::vector<Pixel> draw_figures(Gl& gl, const Combination& combination) {
  std::vector<Pixel> pixels = draw_facets(gl, combination);
  pixels.push_back(draw_facet_at(gl, combination, -4.5, GL_FRONT, false));
  pixels.push_back(draw_facet_at(gl, combination, 4.5, GL_BACK, false));
  // The second normal is not of unit length, so GL_NORMALIZE and GL_RESCALE_NORMAL differ there.
  for (const Sample& dot :
       {Sample{{3, -1}, {-0.28, 0, 0.96}}, Sample{{-1, -2}, {-0.2, 0.2, 0.5}}}) {
    set_current_values(gl, dot.normal);
    draw(gl, figure_of(gl, GL_POINTS, {&dot.eye, 1}), route_of(combination));
    pixels.push_back(pixel_in(combination, dot.eye));
  }
  for (const double shift : shifts_for(true)) {
    set_current_values(gl, {0, 0.28, 0.96});
    draw(gl, figure_of(gl, GL_LINES, {{{-4, 0}, {-2, 0}}}, shift), route_of(combination));
  }
  pixels.push_back(pixel_in(combination, {-3, 0}));
  return pixels;
}

void check_pixels(Gl& gl, std::span<const Pixel> pixels) {
  for (const Pixel pixel : pixels) check_if_constrained(read_pixel(gl, pixel));
}

}  // namespace lightcts::suite
