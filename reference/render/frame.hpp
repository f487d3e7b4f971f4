// What has been drawn since the last clear. Pixels are worked out only when they are read.
#pragma once

#include "reference/render/fragments.hpp"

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
  ColourRange colour;  // of the fragment, not yet clamped
  double x, y;
  double reach;  // how far from there it may land, along each axis
  double inverse_w;
};

/// How far the pixels of a point or a line lie from it.
struct Breadth {
  double spread = 0;        // how much further than at size 1 they may
  double core = 0;          // within this, they surely do
  bool is_patchy = false;   // one of size 1 may leave part of its pixel uncovered
  double sample_reach = 0;  // how far from a pixel's centre its colour may be taken

  bool operator==(const Breadth&) const = default;
};

/// Primitives of one size with no order among them: where they overlap, any one may show.
struct Layer {
  std::size_t corners = 0;  // of each primitive
  bool may_be_missing = false;
  Breadth breadth;
  std::vector<WindowVertex> vertices;
};

struct Frame {
  TargetFormat format;
  ColourRange background = ColourRange::of(undefined4);
  bool perspective_is_optional = false;
  std::vector<Layer> layers;  // oldest first

  void clear(const Vec4& colour);
  /// Starts a draw call, which covers the ones before it.
  void begin_draw(const State& state, const Profile& profile);
  void draw(std::span<const Corner> primitive, const FragmentStage& fragments);

 private:
  Layer& layer_for(std::size_t corners);
  WindowVertex project(const Corner& corner, std::size_t corners) const;
  /// False if a corner may land anywhere, as one does whose w may be 0.
  bool draw_finished(std::span<const Corner> primitive);

  Rect viewport_;
  bool is_masked_ = false;
  std::array<Breadth, 3> breadths_;  // by the number of corners
  bool draw_is_new_ = true;
};

}  // namespace lightcts::reference
