// Things to draw.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

/// Indexed triangles over `columns` by `rows` cells. `vertex` takes u and v from 0 to 1.
Mesh surface(int columns, int rows, const std::function<Sample(double u, double v)>& vertex);

/// The half of a sphere that faces the viewer. It fills most of the viewport.
Mesh ball(int rings);

/// A square across the viewport at z = -4, facing the viewer.
Mesh wall(int cells);

std::span<const NamedEnum> polygon_modes();
std::span<const NamedEnum> line_modes();

/// Several primitives of one kind side by side along y = 0, anticlockwise, with no normals.
Mesh primitives_across(GLenum mode);

/// Checks pixels along y = 0, inside each of those primitives.
void check_across(Gl& gl);

/// Draws level lines three times, a pixel apart, so that the middle row is surely covered.
void draw_band(Gl& gl, Mesh lines);

}  // namespace lightcts::suite
