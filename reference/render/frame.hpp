// What has been drawn since the last clear. Pixels are worked out only when they are read.
#pragma once

#include "reference/render/assembly.hpp"

namespace lightcts::reference {

/// The range of a colour, as minus the four lows and then the four highs: the hull of two ranges is
/// their element-wise maximum, which compilers vectorise.
struct alignas(32) ColourRange {
  std::array<float, 8> bounds;

  static ColourRange of(const Vec4& colour);
  Interval channel(std::size_t index) const;

  void include(const ColourRange& other) {
    for (std::size_t i = 0; i < bounds.size(); ++i)
      bounds[i] = std::max(bounds[i], other.bounds[i]);
  }

  /// Stands for an undefined channel, and stays finite through interpolation.
  static constexpr float unbounded = 1e20F;
};

struct WindowVertex {
  ColourRange colour;  // of the fragment: textured, summed, and not yet clamped
  double x, y;
  double reach;  // how far from there it may land, along each axis
  double inverse_w;
};

/// Primitives of one size with no order among them: where they overlap, any one may show.
struct Layer {
  std::size_t corners = 0;  // of each primitive
  bool may_be_missing = false;
  std::vector<WindowVertex> vertices;
};

struct Frame {
  TargetFormat format;
  ColourRange background = ColourRange::of(undefined4);
  bool perspective_is_optional = false;
  std::vector<Layer> layers;  // oldest first

  void clear(const Vec4& colour);
  /// Starts a draw call, which covers the ones before it.
  void begin_draw();
  void draw(std::span<const Corner> primitive, const State& state);

 private:
  Layer& layer_for(std::size_t corners);
  WindowVertex project(const Corner& corner, const State& state) const;

  bool draw_is_new_ = true;
};

}  // namespace lightcts::reference
