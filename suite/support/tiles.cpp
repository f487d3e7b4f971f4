#include "suite/support/tiles.hpp"

#include <numbers>

namespace lightcts::suite {

void for_each_tile(Gl& gl, int across, int count, const std::function<void(int)>& draw_tile) {
  constexpr int gap = 2;
  const int size = surface_size / across;
  for (int i = 0; i < count; ++i) {
    const int row = i / across;
    gl.Viewport(i % across * size + gap, surface_size - (row + 1) * size + gap, size - 2 * gap,
                size - 2 * gap);
    draw_tile(i);
  }
}

void check_grid(Gl& gl, int across, const Mesh& shape, const std::function<void(int)>& change) {
  for_each_tile(gl, across, across * across, [&](int i) {
    change(i);
    draw(gl, shape);
  });
  check_pattern(gl);
}

void check_whole(Gl& gl, const Mesh& shape) {
  check_grid(gl, 1, shape, [](int /*tile*/) {});
}

void start_pattern(Gl& gl) {
  use_default_target(gl);
  start_dark(gl);
  set_unlike_materials(gl);
}

void add_key_light(Gl& gl) {
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.7, 0.55, 0.4, 1});
  gl.Lightfv(GL_LIGHT0, GL_AMBIENT, {0.08, 0.08, 0.15, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0.45));
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {-3, 4, 5, 0});
  gl.Materialf(both, GL_SHININESS, 12);
}

void add_lamp(Gl& gl, GLenum light, GLenum term) {
  switch_on(gl, light, term, {0.85, 0.75, 0.5, 1});
  gl.Lightfv(light, GL_POSITION, {0.4, 0.3, 3, 1});
}

Values hue(double turn) {
  const auto channel = [&](double phase) {
    return 0.55 + 0.4 * std::cos(2 * std::numbers::pi * (turn + phase));
  };
  return {channel(0), channel(0.33), channel(0.67), 1};
}

}  // namespace lightcts::suite
