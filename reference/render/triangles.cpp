// If each vertex moves by up to `reach`, a pixel gets the colour that the exact triangle has within
// `reach` of the pixel's centre. Triangles that share an edge leave no gap there, so coverage is in
// doubt only along the outline of the whole layer.
#include "reference/render/triangles.hpp"

#include <bit>

namespace lightcts::reference {
namespace {

/// a x + b y + c.
struct Linear {
  double a, b, c;

  double at(double x, double y) const { return a * x + b * y + c; }
  double change_within(double reach) const { return reach * (std::abs(a) + std::abs(b)); }
};

/// Positive on the left of the edge.
Linear edge_function(const WindowVertex& from, const WindowVertex& to) {
  return {from.y - to.y, to.x - from.x, from.x * to.y - to.x * from.y};
}

double doubled_area(std::span<const WindowVertex> v) {
  return edge_function(v[0], v[1]).at(v[2].x, v[2].y);
}

class Triangle {
 public:
  Triangle(std::span<const WindowVertex> vertices, bool perspective_is_optional)
      : v_(vertices), reach_(largest_reach(vertices)), may_be_linear_(perspective_is_optional) {
    const double area = doubled_area(v_);
    double margin = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const WindowVertex& from = v_[(i + 1) % 3];
      const WindowVertex& to = v_[(i + 2) % 3];
      edges_[i] = area >= 0 ? edge_function(from, to) : edge_function(to, from);
      margins_[i] = edges_[i].change_within(reach_);
      margin = std::max(margin, margins_[i]);
    }
    has_area_ = std::abs(area) > 1e-6;
    is_sliver_ = std::abs(area) <= margin;
    is_affine_ = same_depth(v_[0], v_[1]) && same_depth(v_[0], v_[2]);
    inverse_area_ = is_sliver_ ? 0 : 1 / std::abs(area);
    if (is_sliver_) {
      set_constant_colour();
    } else {
      set_colour_planes();
    }
  }

  void paint(Canvas& canvas) const {
    const Canvas::Box box = canvas.pixels_near(v_, reach_);
    for (int y = box.bottom; y <= box.top; ++y) {
      for (int x = box.left; x <= box.right; ++x) {
        const double px = x + 0.5, py = y + 0.5;
        const double e0 = edges_[0].at(px, py), e1 = edges_[1].at(px, py),
                     e2 = edges_[2].at(px, py);
        if (std::min({e0 + margins_[0], e1 + margins_[1], e2 + margins_[2]}) < 0) continue;
        const bool inside = has_area_ && std::min({e0, e1, e2}) > -1e-9;
        canvas.add(canvas.index(x, y), colour_at(px, py), inside ? Canvas::Covered : 0);
      }
    }
  }

 private:
  // A sliver has no usable gradient. It may even be sampled a little outside its corners.
  void set_constant_colour() {
    base_ = v_[0].colour;
    for (const WindowVertex& vertex : v_) base_.include(vertex.colour);
    for (std::size_t i = 0; i < 8; ++i) {
      const float least =
          std::min({v_[0].colour.bounds[i], v_[1].colour.bounds[i], v_[2].colour.bounds[i]});
      base_.bounds[i] += base_.bounds[i] - least;
    }
  }

  void set_colour_planes() {
    const auto weight = [&](double coefficient) {
      return static_cast<float>(coefficient * inverse_area_);
    };
    const float a1 = weight(edges_[1].a), a2 = weight(edges_[2].a);
    const float b1 = weight(edges_[1].b), b2 = weight(edges_[2].b);
    for (std::size_t i = 0; i < 8; ++i) {
      const float first = v_[0].colour.bounds[i];
      const float to1 = v_[1].colour.bounds[i] - first, to2 = v_[2].colour.bounds[i] - first;
      along_x_.bounds[i] = a1 * to1 + a2 * to2;
      along_y_.bounds[i] = b1 * to1 + b2 * to2;
      base_.bounds[i] = first + static_cast<float>(reach_) *
                                    (std::abs(along_x_.bounds[i]) + std::abs(along_y_.bounds[i]));
    }
  }

  ColourRange colour_at(double x, double y) const {
    if (is_affine_ || is_sliver_) return linear_colour(x, y);
    ColourRange colour = perspective_colour(x - reach_, y - reach_);
    colour.include(perspective_colour(x + reach_, y - reach_));
    colour.include(perspective_colour(x - reach_, y + reach_));
    colour.include(perspective_colour(x + reach_, y + reach_));
    if (may_be_linear_) colour.include(linear_colour(x, y));
    return colour;
  }

  ColourRange linear_colour(double x, double y) const {
    const auto dx = static_cast<float>(x - v_[0].x), dy = static_cast<float>(y - v_[0].y);
    ColourRange colour;
    for (std::size_t i = 0; i < 8; ++i) {
      colour.bounds[i] = base_.bounds[i] + dx * along_x_.bounds[i] + dy * along_y_.bounds[i];
    }
    return colour;
  }

  ColourRange perspective_colour(double x, double y) const {
    std::array<double, 3> weights{};
    for (std::size_t k = 0; k < 3; ++k) weights[k] = edges_[k].at(x, y) * v_[k].inverse_w;
    const double total = weights[0] + weights[1] + weights[2];
    if (total <= 0) return ColourRange::of(undefined4);
    ColourRange colour{};
    for (std::size_t k = 0; k < 3; ++k) {
      const auto weight = static_cast<float>(weights[k] / total);
      for (std::size_t i = 0; i < 8; ++i) colour.bounds[i] += weight * v_[k].colour.bounds[i];
    }
    return colour;
  }

  std::span<const WindowVertex> v_;
  double reach_;
  bool may_be_linear_;
  std::array<Linear, 3> edges_{};  // each opposite its vertex, and positive inside
  std::array<double, 3> margins_{};
  double inverse_area_ = 0;
  bool has_area_ = true;
  bool is_sliver_ = false;
  bool is_affine_ = true;
  ColourRange base_{}, along_x_{}, along_y_{};
};

/// The edges that no triangle on their other side cancels, found through an open hash table.
class Outline {
 public:
  explicit Outline(std::span<const WindowVertex> vertices)
      : slots_(std::bit_ceil(2 * vertices.size())) {
    for (std::size_t first = 0; first < vertices.size(); first += 3) {
      const std::span<const WindowVertex> v = vertices.subspan(first, 3);
      const int turn = doubled_area(v) >= 0 ? 1 : -1;
      for (std::size_t i = 0; i < 3; ++i) count(v[i], v[(i + 1) % 3], turn);
    }
  }

  void mark(Canvas& canvas) const {
    for (const Edge& edge : slots_) {
      if (edge.balance == 0) continue;
      const std::array ends = {*edge.from, *edge.to};
      const double reach = largest_reach(ends);
      const Linear line = edge_function(ends[0], ends[1]);
      const Canvas::Box box = canvas.pixels_near(ends, reach);
      for (int y = box.bottom; y <= box.top; ++y) {
        for (int x = box.left; x <= box.right; ++x) {
          if (std::abs(line.at(x + 0.5, y + 0.5)) > line.change_within(reach)) continue;
          canvas.flags[canvas.index(x, y)] |= Canvas::NearOutline;
        }
      }
    }
  }

 private:
  struct Edge {
    const WindowVertex* from = nullptr;
    const WindowVertex* to = nullptr;
    int balance = 0;
  };

  static bool coincide(const WindowVertex& a, const WindowVertex& b) {
    return a.x == b.x && a.y == b.y;
  }

  void count(const WindowVertex& from, const WindowVertex& to, int turn) {
    // The sum is the same from either end.
    const auto key = std::bit_cast<std::uint64_t>((from.x + to.x) * 1021 + (from.y + to.y));
    std::size_t slot = (key * 0x9E3779B97F4A7C15U >> 40) & (slots_.size() - 1);
    for (; slots_[slot].from; slot = (slot + 1) & (slots_.size() - 1)) {
      Edge& edge = slots_[slot];
      const bool same_way = coincide(*edge.from, from) && coincide(*edge.to, to);
      if (same_way || (coincide(*edge.from, to) && coincide(*edge.to, from))) {
        edge.balance += same_way ? turn : -turn;
        return;
      }
    }
    slots_[slot] = {&from, &to, turn};
  }

  std::vector<Edge> slots_;
};

}  // namespace

void paint_triangles(Canvas& canvas, std::span<const WindowVertex> vertices,
                     bool perspective_is_optional) {
  for (std::size_t first = 0; first < vertices.size(); first += 3) {
    Triangle(vertices.subspan(first, 3), perspective_is_optional).paint(canvas);
  }
  Outline(vertices).mark(canvas);
}

}  // namespace lightcts::reference
