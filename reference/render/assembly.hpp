// From a run of shaded vertices to points, lines and triangles, each with its side's colours.
#pragma once

#include <functional>

#include "reference/render/vertex.hpp"

namespace lightcts::reference {

/// A vertex whose side is chosen.
struct Corner {
  Vec4 clip;
  Interval plane_distance;
  Colours colours;
  Interval fog_distance;
};

/// Receives 1, 2 or 3 corners. Where the specification allows any mix of a polygon's colours,
/// every corner carries the range of them all.
using PrimitiveSink = std::function<void(std::span<const Corner>)>;

enum class Side { Front, Back, Either };

/// A point, line or polygon, before it is split.
struct Primitive {
  GLenum mode;
  std::vector<const ShadedVertex*> vertices;
  Side side;  // whose colours it takes
  GLenum polygon_mode = GL_FILL;
};

/// `watch`, if it is given, sees each primitive before its parts go to `sink`.
void assemble(GLenum mode, std::span<const ShadedVertex* const> vertices, const State& state,
              const Profile& profile, const PrimitiveSink& sink,
              const std::function<void(const Primitive&)>& watch = {});

/// How far from its exact place a vertex may land: GL_SUBPIXEL_BITS is at least 4.
inline constexpr double subpixel = 1.0 / 16;

}  // namespace lightcts::reference
