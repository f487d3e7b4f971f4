#include "reference/render/assembly.hpp"

#include <numeric>

namespace lightcts::reference {
namespace {

using Watch = std::function<void(const Primitive&)>;

class Assembler {
 public:
  Assembler(std::span<const ShadedVertex* const> vertices, const State& state,
            const Profile& profile, const PrimitiveSink& sink, const Watch& watch)
      : vertices_(vertices),
        state_(state),
        profile_(profile),
        sink_(sink),
        watch_(watch),
        is_two_sided_(vertex_program_of(state) ? state.on.vertex_program_two_side
                                               : !state.lighting.model.two_side.is(0)),
        culled_face_(state.other.is_on(GL_CULL_FACE) ? state.other.culled_face : GL_NONE),
        faces_differ_(culled_face_ != GL_NONE || state.polygon_modes[0] != state.polygon_modes[1]) {
  }

  // Each `emit` names the primitive's vertices, then the one that gives a flat colour under the
  // first-vertex convention and under the last.
  void run(GLenum mode) {
    const std::size_t n = vertices_.size();
    mode_ = mode;
    switch (mode) {
      case GL_POINTS:
        for (std::size_t i = 0; i < n; ++i) emit({i}, i, i);
        break;
      case GL_LINES:
        for (std::size_t i = 0; i + 1 < n; i += 2) emit({i, i + 1}, i, i + 1);
        break;
      case GL_LINE_STRIP:
      case GL_LINE_LOOP:
        for (std::size_t i = 0; i + 1 < n; ++i) emit({i, i + 1}, i, i + 1);
        if (mode == GL_LINE_LOOP && n > 1) emit({n - 1, 0}, n - 1, 0);
        break;
      case GL_TRIANGLES:
        for (std::size_t i = 0; i + 2 < n; i += 3) emit({i, i + 1, i + 2}, i, i + 2);
        break;
      case GL_TRIANGLE_STRIP:
        for (std::size_t i = 0; i + 2 < n; ++i) emit({i + i % 2, i + 1 - i % 2, i + 2}, i, i + 2);
        break;
      case GL_TRIANGLE_FAN:
        for (std::size_t i = 1; i + 1 < n; ++i) emit({0, i, i + 1}, i, i + 1);
        break;
      case GL_QUADS:
        for (std::size_t i = 0; i + 3 < n; i += 4) emit_quad({i, i + 1, i + 2, i + 3}, i, i + 3);
        break;
      case GL_QUAD_STRIP:
        for (std::size_t i = 0; i + 3 < n; i += 2) emit_quad({i, i + 1, i + 3, i + 2}, i, i + 3);
        break;
      default:
        std::vector<std::size_t> all(n);
        std::iota(all.begin(), all.end(), 0);
        if (n > 2) colour_and_split(all, 0);
    }
  }

 private:
  using Indices = std::initializer_list<std::size_t>;

  void emit(Indices indices, std::size_t first, std::size_t last) {
    const bool uses_first = state_.lighting.provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    colour_and_split({indices.begin(), indices.size()}, uses_first ? first : last);
  }

  void emit_quad(Indices indices, std::size_t first, std::size_t last) {
    emit(indices, profile_.quads_follow_provoking_vertex ? first : last, last);
  }

  Side facing_of(std::span<const std::size_t> polygon) const {
    if (polygon.size() < 3 || !(is_two_sided_ || faces_differ_)) return Side::Front;
    const auto window = [&](std::size_t corner, std::size_t axis) {
      const Vec4& clip = vertices_[polygon[corner % polygon.size()]]->clip;
      const int pixels = axis == 0 ? state_.viewport.width : state_.viewport.height;
      return clip[axis].middle() / clip[3].middle() * pixels / 2;
    };
    double area = 0;
    double perimeter = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      if (!(vertices_[polygon[i]]->clip[3].low > 0)) return Side::Either;
      area += (window(i, 0) * window(i + 1, 1) - window(i + 1, 0) * window(i, 1)) / 2;
      perimeter +=
          std::abs(window(i + 1, 0) - window(i, 0)) + std::abs(window(i + 1, 1) - window(i, 1));
    }
    if (std::abs(area) <= 2 * subpixel * perimeter) return Side::Either;
    return (area > 0) == (state_.front_face == GL_CCW) ? Side::Front : Side::Back;
  }

  /// It turns one way at every corner, and goes round once. No other polygon has a defined picture.
  bool is_convex(std::span<const std::size_t> polygon) const {
    const auto place = [&](std::size_t corner) {
      const Vec4& clip = vertices_[polygon[corner % polygon.size()]]->clip;
      return Vec3{clip[0], clip[1], clip[3]};
    };
    bool turns_left = false, turns_right = false;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Vec3 edge = cross(place(i), place(i + 1));
      for (const Vec3& other : {place(i + 2), place(0)}) {
        turns_left |= dot(edge, other).low > 0;
        turns_right |= dot(edge, other).high < 0;
      }
    }
    return !turns_left || !turns_right;
  }

  Colours colours_of(std::size_t index, Side side) const {
    const ShadedVertex& vertex = *vertices_[index];
    if (side == Side::Either) return hull(vertex.front, vertex.back);
    return side == Side::Front ? vertex.front : vertex.back;
  }

  void colour_and_split(std::span<const std::size_t> indices, std::size_t provoking) {
    const std::size_t n = indices.size();
    const Side facing = facing_of(indices);
    if ((facing == Side::Either && faces_differ_) || (n > 3 && !is_convex(indices)))
      return sink_(std::vector<Corner>(3, {undefined4}));
    const GLenum face = facing == Side::Back ? GL_BACK : GL_FRONT;
    if (n > 2 && (culled_face_ == face || culled_face_ == GL_FRONT_AND_BACK)) return;
    const GLenum polygon_mode = state_.polygon_modes[face - GL_FRONT];
    const Side side = is_two_sided_ ? facing : Side::Front;
    if (watch_) {
      Primitive primitive{mode_, {}, side, polygon_mode};
      for (const std::size_t index : indices) primitive.vertices.push_back(vertices_[index]);
      watch_(primitive);
    }
    const bool flat = state_.lighting.shade_model == GL_FLAT;
    corners_.clear();
    for (const std::size_t index : indices) {
      const ShadedVertex& vertex = *vertices_[index];
      corners_.push_back({vertex.clip, vertex.plane_distance,
                          colours_of(flat ? provoking : index, side), vertex.fog_distance});
    }
    if (n < 3 || (n == 3 && polygon_mode == GL_FILL)) return sink_(corners_);
    if (polygon_mode == GL_FILL) return fill_polygon();
    for (std::size_t i = 0; i < n; ++i) {
      const std::array edge = {corners_[i], corners_[(i + 1) % n]};
      sink_(std::span(edge).first(polygon_mode == GL_POINT ? 1 : 2));
    }
  }

  void fill_polygon() {
    Colours any_mix = corners_[0].colours;
    Interval any_distance = corners_[0].fog_distance;
    for (const Corner& corner : corners_) {
      any_mix = hull(any_mix, corner.colours);
      any_distance = hull(any_distance, corner.fog_distance);
    }
    for (Corner& corner : corners_)
      corner = {corner.clip, corner.plane_distance, any_mix, any_distance};
    for (std::size_t i = 1; i + 1 < corners_.size(); ++i) {
      sink_(std::array{corners_[0], corners_[i], corners_[i + 1]});
    }
  }

  std::span<const ShadedVertex* const> vertices_;
  const State& state_;
  const Profile& profile_;
  const PrimitiveSink& sink_;
  const Watch& watch_;
  bool is_two_sided_;
  GLenum culled_face_;
  bool faces_differ_;  // in more than their colours
  GLenum mode_ = GL_POINTS;
  std::vector<Corner> corners_;
};

}  // namespace

void assemble(GLenum mode, std::span<const ShadedVertex* const> vertices, const State& state,
              const Profile& profile, const PrimitiveSink& sink, const Watch& watch) {
  Assembler(vertices, state, profile, sink, watch).run(mode);
}

}  // namespace lightcts::reference
