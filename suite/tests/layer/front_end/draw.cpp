// From vertices to shaded primitives: assembly, the choice of side, and flat shading.
#include <numeric>

#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

/// Twice the signed window area, or where a vertex is behind the eye something of the same sign.
double signed_area(const Draw& draw, const Primitive& polygon) {
  const auto corner = [&](std::size_t i) {
    return draw.clip_position(draw.vertices[polygon.corners[i]].position);
  };
  double area = 0;
  for (std::size_t i = 2; i < polygon.corners.size(); ++i) {
    const Vec a = corner(0), b = corner(i - 1), c = corner(i);
    const double determinant = a.x * (b.y * c.w - c.y * b.w) - a.y * (b.x * c.w - c.x * b.w) +
                               a.w * (b.x * c.y - c.x * b.y);
    area += a.w > 0 && b.w > 0 && c.w > 0 ? determinant / (a.w * b.w * c.w) : determinant;
  }
  return draw.front_is_clockwise ? -area : area;
}

std::vector<Corner> shade(const Draw& draw, const Primitive& primitive,
                          const std::vector<std::array<Colours, 2>>& colours) {
  const bool back = primitive.corners.size() > 2 && !(signed_area(draw, primitive) > 0);
  const bool flat = draw.state.mode(GL_SHADE_MODEL) == GL_FLAT;
  const Shading s = bent(Shading{draw, primitive, back, back, back, flat, flat});
  Shaded shaded{draw};
  for (const std::size_t own : primitive.corners) {
    const auto from = [&](bool is_flat) { return colours[is_flat ? primitive.provoking : own]; };
    shaded.corners.push_back({draw.vertices[own].position,
                              {from(s.flat_primary)[s.primary_from_back].primary,
                               from(s.flat_secondary)[s.secondary_from_back].secondary}});
  }
  return std::move(bent(shaded).corners);
}

void draw_with_own_lighting(const Draw& draw) {
  constexpr std::array<GLenum, 5> mode_by_size{0, GL_POINTS, GL_LINES, GL_TRIANGLES, GL_QUADS};
  const auto colours = colour_vertices(draw);
  std::vector<Corner> batch;
  GLenum batch_mode = GL_POINTS;
  for (const Primitive& primitive : draw.primitives) {
    const std::vector<Corner> corners = shade(draw, primitive, colours);
    const GLenum mode = corners.size() <= 4 ? mode_by_size[corners.size()] : GL_POLYGON;
    if (mode != batch_mode || mode == GL_POLYGON)
      rasterise(draw, batch_mode, std::exchange(batch, {}));
    batch_mode = mode;
    batch.insert(batch.end(), corners.begin(), corners.end());
  }
  rasterise(draw, batch_mode, batch);
}

void draw_with_program(const Draw& draw) {
  std::vector<Corner> corners;
  corners.reserve(draw.vertices.size());
  for (const Vertex& v : draw.vertices) {
    corners.push_back({v.position, {v.colour, v.secondary}, v.normal});
  }
  rasterise(draw, draw.mode, corners);
}

}  // namespace

Vec& Material::operator[](GLenum name) {
  if (name == GL_AMBIENT) return ambient;
  if (name == GL_DIFFUSE) return diffuse;
  if (name == GL_SPECULAR) return specular;
  return name == GL_EMISSION ? emission : shininess;
}

bool Draw::clamps() const {
  const GLenum clamp = state.mode(GL_CLAMP_VERTEX_COLOR);
  return clamp == GL_FIXED_ONLY ? !float_target : clamp == GL_TRUE;
}

std::vector<Primitive> assemble(const Draw& draw) {
  const std::size_t count = draw.vertices.size();
  const bool first = draw.state.mode(GL_PROVOKING_VERTEX) == GL_FIRST_VERTEX_CONVENTION;
  const bool quads_first = first && draw.state.on(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION);
  std::vector<Primitive> primitives;
  const auto add = [&](std::vector<std::size_t> corners, std::size_t provoking) {
    primitives.push_back({std::move(corners), provoking});
  };
  for (std::size_t i = 0; i < count; ++i) {  // the primitive that vertex i completes
    const GLenum mode = draw.mode;
    if (mode == GL_POINTS) add({i}, i);
    if (mode == GL_LINES ? i % 2 == 1 : (mode == GL_LINE_STRIP || mode == GL_LINE_LOOP) && i >= 1) {
      add({i - 1, i}, first ? i - 1 : i);
    }
    if (mode == GL_TRIANGLES && i % 3 == 2) add({i - 2, i - 1, i}, first ? i - 2 : i);
    if (mode == GL_TRIANGLE_STRIP && i >= 2)
      add({i - 2 + i % 2, i - 1 - i % 2, i}, first ? i - 2 : i);
    if (mode == GL_TRIANGLE_FAN && i >= 2) add({0, i - 1, i}, first ? i - 1 : i);
    if (mode == GL_QUADS && i % 4 == 3) add({i - 3, i - 2, i - 1, i}, quads_first ? i - 3 : i);
    if (mode == GL_QUAD_STRIP && i >= 3 && i % 2 == 1) {
      add({i - 3, i - 2, i, i - 1}, quads_first ? i - 3 : i);
    }
  }
  if (draw.mode == GL_LINE_LOOP && count >= 2) add({count - 1, 0}, first ? count - 1 : 0);
  if (draw.mode == GL_POLYGON && count >= 3) {
    add(std::vector<std::size_t>(count), 0);
    std::iota(primitives[0].corners.begin(), primitives[0].corners.end(), 0);
  }
  return primitives;
}

void finish(Draw& draw) {
  read_real_state(draw);
  draw.primitives = assemble(draw);
  if (bent(draw).program != Program::None) hand_state_down(draw);
  draw.lit_by_program() ? draw_with_program(draw) : draw_with_own_lighting(draw);
}

}  // namespace lightcts::layer
