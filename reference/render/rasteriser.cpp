#include "reference/render/rasteriser.hpp"

#include <numbers>

#include "reference/render/triangles.hpp"

namespace lightcts::reference {
namespace {

// A driver may place a line's fragments up to one pixel off, and end it one pixel early or late.
constexpr double line_reach = 1.5;

// A point fills the pixel that it lies in.
void paint_point(Canvas& canvas, const WindowVertex& point, const Layer& layer) {
  const Breadth& breadth = layer.breadth;
  const Canvas::Box box = canvas.pixels_near({&point, 1}, 0.5 + point.reach + breadth.spread);
  for (int y = box.bottom; y <= box.top; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      const double dx = std::abs(x + 0.5 - point.x), dy = std::abs(y + 0.5 - point.y);
      const bool sure = (!breadth.is_patchy && std::max(dx, dy) < 0.5 - point.reach) ||
                        std::hypot(dx, dy) < breadth.core - point.reach;
      canvas.add(canvas.index(x, y), point.colour,
                 sure && !layer.may_be_missing ? Canvas::Covered : 0);
    }
  }
}

double distance_across(const WindowVertex& from, const WindowVertex& to, double x, double y) {
  const double dx = to.x - from.x, dy = to.y - from.y;
  return std::abs(dx * (y - from.y) - dy * (x - from.x)) / std::max(std::hypot(dx, dy), 1e-3);
}

ColourRange colour_along(const WindowVertex& from, const WindowVertex& to, double t) {
  const auto u = static_cast<float>(std::clamp(t, 0.0, 1.0));
  ColourRange colour{};
  for (std::size_t i = 0; i < colour.bounds.size(); ++i) {
    colour.bounds[i] = (1 - u) * from.colour.bounds[i] + u * to.colour.bounds[i];
  }
  return colour;
}

// The first and last fragments may lie beyond the ends, where interpolation overshoots.
ColourRange overshoot(const WindowVertex& from, const WindowVertex& to, double reach) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const double stretch = std::max(from.inverse_w / to.inverse_w, to.inverse_w / from.inverse_w);
  const auto share = static_cast<float>(stretch * reach / std::max(length, 1e-3));
  ColourRange ends = from.colour;
  ends.include(to.colour);
  ColourRange colour{};
  for (std::size_t i = 0; i < colour.bounds.size(); ++i) {
    const float rise = ends.bounds[i] + ends.bounds[(i + 4) % 8];
    colour.bounds[i] = std::min(ends.bounds[i] + share * rise, ColourRange::unbounded);
  }
  return colour;
}

// No single line surely covers a pixel. But moving a line by whole pixels moves its fragments
// alike, so three level lines on neighbouring rows do cover the middle row.
void paint_line(Canvas& canvas, std::span<const WindowVertex> ends, const Breadth& breadth) {
  const WindowVertex& from = ends[0];
  const WindowVertex& to = ends[1];
  const double reach = largest_reach(ends);
  const double row = std::floor(from.y);
  const bool is_level = std::abs(from.y - to.y) < 1e-3 && from.x != to.x && same_depth(from, to) &&
                        std::abs(from.y - row - 0.5) < 0.5 - reach;
  const double furthest = line_reach + reach + breadth.spread;
  const double blur = reach + breadth.sample_reach;
  const ColourRange anywhere = overshoot(from, to, furthest);
  const Canvas::Box box = canvas.pixels_near(ends, furthest);
  for (int y = box.bottom; y <= box.top; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      const auto t = [&](double shift) { return (x + 0.5 + shift - from.x) / (to.x - from.x); };
      const double from_end =
          std::min(x + 0.5 - std::min(from.x, to.x), std::max(from.x, to.x) - x - 0.5);
      const double across = distance_across(from, to, x + 0.5, y + 0.5);
      if (across > std::numbers::sqrt2 * furthest) continue;
      ColourRange colour = anywhere;
      if (is_level && from_end > blur) {
        colour = colour_along(from, to, t(-blur));
        colour.include(colour_along(from, to, t(blur)));
      }
      const bool is_along = is_level && from_end > line_reach + reach;
      const bool in_band = is_along && !breadth.is_patchy && std::abs(y - row) <= 1;
      canvas.add(canvas.index(x, y), colour,
                 (in_band ? Canvas::LineBelow << static_cast<int>(row - y + 1) : 0) |
                     (is_along && across < breadth.core - reach ? Canvas::Covered : 0));
    }
  }
}

void paint_layer(Canvas& canvas, const Layer& layer, bool perspective_is_optional) {
  const std::span<const WindowVertex> vertices = layer.vertices;
  const Canvas::Box box =
      canvas.pixels_near(vertices, line_reach + largest_reach(vertices) + layer.breadth.spread);
  if (box.left > box.right || box.bottom > box.top) return;
  if (layer.corners == 3) {
    paint_triangles(canvas, vertices, perspective_is_optional);
  } else if (layer.corners == 2) {
    for (std::size_t i = 0; i < vertices.size(); i += 2)
      paint_line(canvas, vertices.subspan(i, 2), layer.breadth);
  } else {
    for (const WindowVertex& point : vertices) paint_point(canvas, point, layer);
  }
  canvas.finish_layer(box);
}

}  // namespace

std::vector<ColourRange> rasterise(const Frame& frame, const Rect& area) {
  Canvas canvas(area);
  for (auto layer = frame.layers.rbegin(); layer != frame.layers.rend(); ++layer) {
    paint_layer(canvas, *layer, frame.perspective_is_optional);
  }
  for (std::size_t pixel = 0; pixel < canvas.colours.size(); ++pixel) {
    canvas.add(pixel, frame.background, 0);
  }
  return std::move(canvas.colours);
}

}  // namespace lightcts::reference
