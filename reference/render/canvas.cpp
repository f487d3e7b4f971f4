#include "reference/render/canvas.hpp"

namespace lightcts::reference {
namespace {

ColourRange empty_range() {
  ColourRange range{};
  range.bounds.fill(-ColourRange::unbounded);
  return range;
}

}  // namespace

Canvas::Canvas(const Rect& rect)
    : area(rect),
      colours(static_cast<std::size_t>(rect.width) * rect.height, empty_range()),
      flags(colours.size()) {}

Canvas::Box Canvas::pixels_near(std::span<const WindowVertex> vertices, double reach) const {
  double left = vertices[0].x, right = left, bottom = vertices[0].y, top = bottom;
  for (const WindowVertex& vertex : vertices) {
    left = std::min(left, vertex.x);
    right = std::max(right, vertex.x);
    bottom = std::min(bottom, vertex.y);
    top = std::max(top, vertex.y);
  }
  const auto first = [reach](double from, int least) {
    return static_cast<int>(std::clamp<double>(std::ceil(from - reach - 0.5), least, 1e6));
  };
  const auto last = [reach](double to, int most) {
    return static_cast<int>(std::clamp<double>(std::floor(to + reach - 0.5), -1e6, most));
  };
  return {first(left, area.x), last(right, area.x + area.width - 1), first(bottom, area.y),
          last(top, area.y + area.height - 1)};
}

void Canvas::finish_layer(const Box& box) {
  constexpr unsigned band = LineBelow | LineHere | LineAbove;
  for (int y = box.bottom; y <= box.top; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      std::uint8_t& pixel = flags[index(x, y)];
      const bool sure = (pixel & (Covered | NearOutline)) == Covered || (pixel & band) == band;
      pixel = (pixel & Settled) | (sure ? Settled : 0);
    }
  }
}

double largest_reach(std::span<const WindowVertex> vertices) {
  double reach = 0;
  for (const WindowVertex& vertex : vertices) reach = std::max(reach, vertex.reach);
  return reach;
}

}  // namespace lightcts::reference
