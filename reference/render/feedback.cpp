#include "reference/render/feedback.hpp"

#include "reference/render/clipping.hpp"

namespace lightcts::reference {

// Window coordinates are not lighting's concern.
void Feedback::add_vertex(const Vec4& colour) {
  values_.insert(values_.end(), undefined3.begin(), undefined3.end());
  for (const Interval channel : colour) values_.push_back(rounded(channel));
}

void Feedback::add(std::span<const Corner> primitive) {
  // Each plane may add a corner to a triangle, and each corner a triangle.
  const bool may_grow = primitive.size() == 3 && needs_clipping(primitive);
  most_values_ += (2 + 7 * primitive.size()) * (may_grow ? 8 : 1);
  if (rest_is_open_) return;
  if (primitive.size() == 3) {
    // A polygon may be split in any way, so only its first vertex has a known place in the buffer.
    rest_is_open_ = true;
    if (needs_clipping(primitive)) return;
    values_.insert(values_.end(), {Interval(GL_POLYGON_TOKEN), Interval(3, 1024)});
    return add_vertex(
        hull(primitive[0].colours, hull(primitive[1].colours, primitive[2].colours)).primary);
  }
  const std::vector<Corner> kept = clip(primitive);
  rest_is_open_ = std::any_of(primitive.begin(), primitive.end(), [](const Corner& corner) {
    return visibility(corner.clip, corner.plane_distance) == Visibility::Unsure;
  });
  // A line with both ends outside may only graze the view.
  rest_is_open_ |= primitive.size() == 2 && std::ranges::all_of(primitive, [](const Corner& end) {
                     return visibility(end.clip, end.plane_distance) == Visibility::Outside;
                   });
  if (rest_is_open_ || kept.empty()) return;
  values_.push_back(kept.size() == 1 ? Interval(GL_POINT_TOKEN)
                                     : Interval(GL_LINE_TOKEN, GL_LINE_RESET_TOKEN));
  for (const Corner& corner : kept) add_vertex(corner.colours.primary);
}

std::vector<Interval> Feedback::expected() const {
  const auto count = static_cast<double>(values_.size());
  std::vector<Interval> all = {rest_is_open_ ? Interval(count, 1e9) : Interval(count)};
  all.insert(all.end(), values_.begin(), values_.end());
  return all;
}

}  // namespace lightcts::reference
