// What must come out the very same. These cases compare the driver with itself.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

CASE(Invariance, SameDrawGivesTheSamePixels, rule::repeatable) {
  use_target(gl, gl.has(Feature::FloatTarget) ? Target::Float : Target::Window);
  // llvmpipe rounds a window's first draw otherwise than later ones, even an unlit one.
  settle(gl);
  start_dark(gl);
  set_unlike_materials(gl);
  set_mixed_lights(gl);
  for (const double x : {-3.0, 0.5, 2.0, 5.25}) {
    const Seen first = probe(gl, {x, 1, -3});
    for (int again = 0; again < 3; ++again) check_same(probe(gl, {x, 1, -3}), first, 4);
  }
}

// The edge crosses one column of pixel centres so gently that the least shift moves the crossing.
CASE(Invariance, NoMaterialPropertyMovesAnEdge, rule::coverage) {
  start_white(gl);
  const auto draw_and_read = [&] {
    gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
    draw(gl, {.positions = {-0.03, -4, 0, 4, 0, 0, 0.03, 4, 0}});
    std::vector<Seen> column;
    for (int y = -14; y <= 14; ++y) column.push_back(read_pixel(gl, pixel_at({0, y / 4.0})));
    return column;
  };
  const std::vector<Seen> before = draw_and_read();
  for (const GLenum colour : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION}) {
    gl.Materialfv(both, colour, {0.4, 0.3, 0.2, 1});
  }
  gl.Materialf(both, GL_SHININESS, 100);
  const std::vector<Seen> after = draw_and_read();
  // Red is full in both draws, and far from the background's.
  for (std::size_t i = 0; i < before.size(); ++i) check_same(after[i], before[i], 1, 64);
}

}  // namespace
}  // namespace lightcts::suite
