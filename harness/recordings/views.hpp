// Projections that bring a vertex or a polygon to one known pixel, wherever it is in eye space.
// Lighting does not depend on the projection.
#pragma once

#include "harness/check/target.hpp"
#include "harness/context/platform.hpp"

namespace lightcts::harness::recordings {

inline constexpr Pixel watched_pixel{surface_size / 2, surface_size / 2};

using Place = std::array<double, 3>;  // in eye space

Place eye_place(const reference::Vec4& object_position, const reference::State& state);

/// A glLoadMatrixf under which they all land on the pixel's centre.
Call view_of_points(std::span<const Place> points);

/// One under which the polygon is a few pixels wide, and shows the side that it does under
/// `projection`. None if it is too thin.
std::optional<Call> view_of_polygon(std::span<const Place> corners,
                                    const reference::Matrix& projection);

}  // namespace lightcts::harness::recordings
