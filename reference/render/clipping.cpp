#include "reference/render/clipping.hpp"

namespace lightcts::reference {
namespace {

constexpr std::size_t plane_count = 7;

Interval distance_inside(const Vec4& clip, Interval plane_distance, std::size_t plane) {
  if (plane == 6) return plane_distance;
  return plane % 2 == 0 ? clip[3] + clip[plane / 2] : clip[3] - clip[plane / 2];
}

Interval distance_inside(const Corner& corner, std::size_t plane) {
  return distance_inside(corner.clip, corner.plane_distance, plane);
}

Interval between(Interval from, Interval to, Interval t) {
  // The result is linear in t and grows with both ends, so the ends of the ranges bound it.
  const auto at = [&](double u) {
    return Interval((1 - u) * from.low + u * to.low, (1 - u) * from.high + u * to.high);
  };
  return hull(at(t.low), at(t.high)).widened(2 * epsilon * (from.magnitude() + to.magnitude()));
}

template <std::size_t N>
std::array<Interval, N> between(std::array<Interval, N> from, const std::array<Interval, N>& to,
                                Interval t) {
  for (std::size_t i = 0; i < N; ++i) from[i] = between(from[i], to[i], t);
  return from;
}

// Always from the inside out, so that two triangles cut a shared edge at the very same point.
Corner crossing(const Corner& inside, const Corner& outside, std::size_t plane) {
  const Interval near_distance = distance_inside(inside, plane);
  Interval t = clamp(near_distance / (near_distance - distance_inside(outside, plane)), 0, 1);
  if (t.is_undefined()) t = {0, 1};
  return {between(inside.clip, outside.clip, t),
          between(inside.plane_distance, outside.plane_distance, t),
          {between(inside.colours.primary, outside.colours.primary, t),
           between(inside.colours.secondary, outside.colours.secondary, t)}};
}

std::vector<Corner> clip_to_plane(const std::vector<Corner>& corners, std::size_t plane,
                                  bool closed) {
  const auto is_inside = [plane](const Corner& c) {
    return distance_inside(c, plane).middle() >= 0;
  };
  std::vector<Corner> kept;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Corner& here = corners[i];
    const Corner& next = corners[(i + 1) % corners.size()];
    if (is_inside(here)) kept.push_back(here);
    if (is_inside(here) != is_inside(next) && (closed || i == 0)) {
      kept.push_back(is_inside(here) ? crossing(here, next, plane) : crossing(next, here, plane));
    }
  }
  return kept;
}

}  // namespace

Visibility visibility(const Vec4& clip, Interval plane_distance) {
  Visibility result = Visibility::Inside;
  for (std::size_t plane = 0; plane < plane_count; ++plane) {
    const Interval distance = distance_inside(clip, plane_distance, plane);
    if (distance.high < 0) return Visibility::Outside;
    if (!(distance.low > 0)) result = Visibility::Unsure;
  }
  return result;
}

bool needs_clipping(std::span<const Corner> corners) {
  return std::any_of(corners.begin(), corners.end(), [](const Corner& corner) {
    const Vec4& p = corner.clip;
    const double reach = std::max({p[0].magnitude(), p[1].magnitude(), p[2].magnitude()});
    return !(reach < p[3].low && corner.plane_distance.low > 0);
  });
}

std::vector<Corner> clip(std::span<const Corner> corners) {
  std::vector<Corner> kept(corners.begin(), corners.end());
  for (std::size_t plane = 0; plane < plane_count; ++plane) {
    kept = clip_to_plane(kept, plane, corners.size() > 2);
  }
  return kept;
}

}  // namespace lightcts::reference
