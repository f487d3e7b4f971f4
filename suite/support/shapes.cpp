#include "suite/support/shapes.hpp"

#include <numbers>

namespace lightcts::suite {
namespace {

// Equal points must be equal to the last bit, or the mesh has a crack along its seam.
void append_rounded(Values& values, Point point) {
  for (const double value : {point.x, point.y, point.z})
    values.push_back(std::round(value * 1e4) / 1e4 + 0.0);
}

Values outline_across(GLenum mode) {
  switch (mode) {
    case GL_TRIANGLES:
      return {-7, -1, -2, -1, -4.5, 5, -2, -1, 2.5, -1, 0, 5, 2.5, -1, 7, -1, 4.5, 5};
    case GL_QUADS:
      return {-7, -2, -0.25, -2, -0.25, 2, -7, 2, 0.25, -2, 7, -2, 7, 2, 0.25, 2};
    case GL_TRIANGLE_STRIP:
    case GL_QUAD_STRIP:
      return {-7, 2, -7, -2, -2, 2, -2, -2, 2, 2, 2, -2, 7, 2, 7, -2};
    case GL_TRIANGLE_FAN:
    case GL_POLYGON:
      return {0, -5, 7.5, 1, 3, 4, -3, 4, -7.5, 1};
    case GL_LINES:
      return {-7, 0, -2, 0, -2, 0, 2, 0, 2, 0, 7, 0};
    case GL_LINE_STRIP:
      return {-7, 0, -2, 0, 2, 0, 7, 0};
    // The segment that closes the loop is on the right.
    default:
      return {7, 0, 7, 3, -7, 3, -7, 0, 0, 0};
  }
}

}  // namespace

Mesh surface(int columns, int rows, const std::function<Sample(double u, double v)>& vertex) {
  Mesh mesh;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const Sample sample = vertex(1.0 * column / columns, 1.0 * row / rows);
      append_rounded(mesh.positions, sample.eye);
      append_rounded(mesh.normals, sample.normal);
      if (row == rows || column == columns) continue;
      const double here = row * (columns + 1) + column;
      const double above = here + columns + 1;
      mesh.indices.insert(mesh.indices.end(), {here, here + 1, above + 1, here, above + 1, above});
    }
  }
  return mesh;
}

// Rings are evenly spaced in the picture, and stop short of the rim, where triangles get too thin.
Mesh ball(int rings) {
  constexpr double radius = 7.3;
  return surface(rings, 3 * rings, [](double out, double round) {
    const double r = 0.985 * out;
    const double angle = 2 * std::numbers::pi * round + 0.1;
    const Point normal = {r * std::cos(angle), r * std::sin(angle), std::sqrt(1 - r * r)};
    return Sample{{radius * normal.x, radius * normal.y, radius * normal.z - 10}, normal};
  });
}

// It ends just inside the viewport, so its edges are far from pixel centres at any size.
Mesh wall(int cells) {
  return surface(cells, cells, [](double u, double v) {
    return Sample{{15.98 * u - 8.02, 15.98 * v - 8.02, -4}, {0, 0, 1}};
  });
}

std::span<const NamedEnum> polygon_modes() {
  static constexpr NamedEnum modes[] = {{"Triangles", GL_TRIANGLES},
                                        {"TriangleStrip", GL_TRIANGLE_STRIP},
                                        {"TriangleFan", GL_TRIANGLE_FAN},
                                        {"Quads", GL_QUADS, Apis::GlOnly},
                                        {"QuadStrip", GL_QUAD_STRIP, Apis::GlOnly},
                                        {"Polygon", GL_POLYGON, Apis::GlOnly}};
  return modes;
}

std::span<const NamedEnum> line_modes() {
  static constexpr NamedEnum modes[] = {
      {"Lines", GL_LINES}, {"LineStrip", GL_LINE_STRIP}, {"LineLoop", GL_LINE_LOOP}};
  return modes;
}

Mesh primitives_across(GLenum mode) {
  Mesh mesh{.mode = mode};
  const Values outline = outline_across(mode);
  for (std::size_t i = 0; i < outline.size(); i += 2) {
    mesh.positions.insert(mesh.positions.end(), {outline[i], outline[i + 1], -3});
  }
  return mesh;
}

void check_across(Gl& gl) {
  for (const double x : {-5.5, -3.5, -1.0, 1.0, 3.5, 5.5}) check(read_pixel(gl, pixel_at({x, 0})));
}

void draw_band(Gl& gl, Mesh lines) {
  for (const double step : {-1, 1, 1}) {
    for (std::size_t y = 1; y < lines.positions.size(); y += 3) lines.positions[y] += step / 16;
    draw(gl, lines);
  }
}

}  // namespace lightcts::suite
