// Clipping to the view volume and the application's plane.
#pragma once

#include "reference/render/assembly.hpp"

namespace lightcts::reference {

enum class Visibility { Inside, Outside, Unsure };

/// Where a point lies. Unsure within rounding of a plane.
Visibility visibility(const Vec4& clip, Interval plane_distance);

bool needs_clipping(std::span<const Corner> corners);

/// What is left of a line or a convex polygon. A new corner's colours are interpolated from the
/// ends of its edge: it is not lit again.
std::vector<Corner> clip(std::span<const Corner> corners);

}  // namespace lightcts::reference
