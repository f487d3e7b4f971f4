// The pixels being worked out, and what is known of their coverage.
#pragma once

#include <cstdint>

#include "reference/render/frame.hpp"

namespace lightcts::reference {

/// Layers are painted newest first, each adding its colours to the pixels that it may cover. Once a
/// layer surely covers a pixel, older ones no longer count there.
struct Canvas {
  enum Flag : std::uint8_t {
    Settled = 1,
    // The rest describe the layer being painted.
    Covered = 2,
    NearOutline = 4,
    LineBelow = 8,
    LineHere = 16,
    LineAbove = 32,
  };

  /// Inclusive pixel bounds.
  struct Box {
    int left, right, bottom, top;
  };

  explicit Canvas(const Rect& rect);

  /// The pixels of the canvas whose centres are within `reach` of the vertices' bounding box.
  Box pixels_near(std::span<const WindowVertex> vertices, double reach) const;

  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - area.y) * area.width + (x - area.x);
  }

  void add(std::size_t pixel, const ColourRange& colour, unsigned new_flags) {
    if (flags[pixel] & Settled) return;
    colours[pixel].include(colour);
    flags[pixel] |= new_flags;
  }

  void finish_layer(const Box& box);

  Rect area;
  std::vector<ColourRange> colours;
  std::vector<std::uint8_t> flags;
};

/// Whether interpolation between the two is linear in the window, but for our own rounding.
inline bool same_depth(const WindowVertex& a, const WindowVertex& b) {
  return std::abs(a.inverse_w - b.inverse_w) <= 1e-6 * a.inverse_w;
}

double largest_reach(std::span<const WindowVertex> vertices);

}  // namespace lightcts::reference
