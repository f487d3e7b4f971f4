// How many pixels a second the reference lights, rasterises and turns into accepted bytes.
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include "reference/machine.hpp"
#include "reference/render/rasteriser.hpp"
#include "reference/render/read_back.hpp"

namespace lightcts::reference {
namespace {

// A wall of 8-pixel cells under a point light, much as the patterns have.
std::vector<Call> lit_wall(int side) {
  const int cells = side / 8;
  const auto place = [cells](int i) { return 1.98 * i / cells - 0.99; };
  Call positions{Op::VertexPointer, {3, GL_FLOAT, 0}, {}, GL_FLOAT};
  Call triangles{
      Op::DrawElements, {GL_TRIANGLES, 6.0 * cells * cells, GL_UNSIGNED_INT}, {}, GL_UNSIGNED_INT};
  for (int row = 0; row <= cells; ++row) {
    for (int column = 0; column <= cells; ++column) {
      positions.data.insert(positions.data.end(), {place(column), place(row), 0});
      if (row == cells || column == cells) continue;
      const double here = row * (cells + 1) + column, above = here + cells + 1;
      triangles.data.insert(triangles.data.end(),
                            {here, here + 1, above + 1, here, above + 1, above});
    }
  }
  return {{Op::Viewport, {0, 0, 1.0 * side, 1.0 * side}},
          {Op::Enable, {GL_LIGHTING}},
          {Op::Enable, {GL_LIGHT0}},
          {Op::Lightfv, {GL_LIGHT0, GL_POSITION}, {0.2, 0.3, 1, 1}},
          {Op::Materialf, {GL_FRONT, GL_SHININESS, 8}},
          {Op::Clear, {GL_COLOR_BUFFER_BIT}},
          {Op::EnableClientState, {GL_VERTEX_ARRAY}},
          positions,
          triangles};
}

void measure(int side) {
  constexpr int rounds = 40;
  const std::vector<Call> calls = lit_wall(side);
  const ByteReader reader({});
  double brightness = 0;  // printed, so that the work cannot be optimised away
  const std::clock_t start = std::clock();
  for (int round = 0; round < rounds; ++round) {
    Machine machine({});
    for (const Call& call : calls) machine.apply(call);
    if (!machine.is_defined() || !machine.apply({Op::GetError}).errors.accepts({})) std::abort();
    for (const ColourRange& pixel : rasterise(machine.frame(), {0, 0, side, side})) {
      const ByteRange bytes = reader.read(pixel);
      for (std::size_t i = 0; i < 3; ++i) brightness += (bytes.low[i] + bytes.high[i]) / 6.0;
    }
  }
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / rounds;
  std::printf("Reference, %d x %d: %.1f ms, %.1f million pixels a second (mean level %.0f)\n", side,
              side, 1e3 * seconds, side * side / seconds / 1e6, brightness / rounds / side / side);
}

}  // namespace
}  // namespace lightcts::reference

int main() {
  for (const int side : {256, 810}) lightcts::reference::measure(side);
}
