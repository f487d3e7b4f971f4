// What patterns are made of: a grid of tiles that vary one thing, and lights that show it well.
#pragma once

#include "suite/support/scene.hpp"
#include "suite/support/shapes.hpp"

namespace lightcts::suite {

/// Calls `draw_tile(index)` with the viewport on each tile, in reading order.
void for_each_tile(Gl& gl, int across, int count, const std::function<void(int)>& draw_tile);

/// Draws `shape` in a square grid, after `change(index)` each time, and checks it all.
void check_grid(Gl& gl, int across, const Mesh& shape, const std::function<void(int)>& change);

void check_whole(Gl& gl, const Mesh& shape);

void start_pattern(Gl& gl);

void add_key_light(Gl& gl);

void add_lamp(Gl& gl, GLenum light, GLenum term = GL_DIFFUSE);

Values hue(double turn);

}  // namespace lightcts::suite
