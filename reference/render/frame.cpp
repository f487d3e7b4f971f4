#include "reference/render/frame.hpp"

#include "reference/render/clipping.hpp"

namespace lightcts::reference {
namespace {

// A driver may place a fragment a pixel off, and a sample lies up to half a pixel further out.
constexpr double doubtful_rim = 1.5;

constexpr double farthest_place = 1e9;  // in pixels, so that it fits an int

// A size above the driver's limit is cut down to it.
Breadth breadth_of(double size, double limit, bool is_smooth, const TargetFormat& format) {
  const bool is_thin = size <= 1 && !is_smooth && !format.is_multisampled;
  return {.spread = is_thin ? 0 : size / 2 + 0.5,
          .core = std::max(std::min(size, limit) / 2 - doubtful_rim, 0.0),
          .is_patchy = format.is_multisampled,
          .sample_reach = format.is_multisampled ? 0.5 : 0};
}

bool is_in_perspective(std::span<const Corner> corners) {
  return std::any_of(corners.begin(), corners.end(), [&](const Corner& corner) {
    return corner.clip[3].middle() != corners[0].clip[3].middle();
  });
}

}  // namespace

ColourRange ColourRange::of(const Vec4& colour) {
  ColourRange range{};
  for (std::size_t i = 0; i < 4; ++i) {
    const bool undefined = colour[i].is_undefined();
    range.bounds[i] = undefined ? unbounded : static_cast<float>(-colour[i].low);
    range.bounds[i + 4] = undefined ? unbounded : static_cast<float>(colour[i].high);
  }
  return range;
}

Interval ColourRange::channel(std::size_t index) const {
  if (bounds[index + 4] > unbounded / 1e6F) return Interval::undefined();
  return {-bounds[index], bounds[index + 4]};
}

void Frame::clear(const Vec4& colour) {
  background = ColourRange::of(colour);
  layers.clear();
}

void Frame::begin_draw(const State& state, const Profile& profile) {
  const OtherState& other = state.other;
  draw_is_new_ = true;
  is_masked_ = other.is_masked;
  perspective_is_optional = !profile.desktop_since(21);
  viewport_ = state.viewport;
  if (other.flips_y) viewport_ = upside_down(viewport_);
  breadths_ = {
      breadth_of(other.point_size,
                 std::min(other.point_size * other.least_point_scale, profile.largest_point),
                 other.is_on(GL_POINT_SMOOTH), format),
      breadth_of(other.line_width, profile.widest_line, other.is_on(GL_LINE_SMOOTH), format)};
}

// Lines of successive draws share a layer, since only a band of them surely covers a pixel.
Layer& Frame::layer_for(std::size_t corners) {
  const Breadth& breadth = breadths_[corners - 1];
  const bool continues = !layers.empty() && layers.back().corners == corners &&
                         !layers.back().may_be_missing && layers.back().breadth == breadth &&
                         (!draw_is_new_ || corners == 2);
  if (!continues) layers.push_back({.corners = corners, .breadth = breadth});
  draw_is_new_ = false;
  return layers.back();
}

WindowVertex Frame::project(const Corner& corner, std::size_t corners) const {
  const Rect& view = viewport_;
  const Interval inverse_w = reciprocal(corner.clip[3]);
  const Interval x = corner.clip[0] * inverse_w * (view.width / 2.0) + (view.x + view.width / 2.0);
  const Interval y =
      corner.clip[1] * inverse_w * (view.height / 2.0) + (view.y + view.height / 2.0);
  // A sample may lie anywhere in its pixel.
  const double sample_reach = format.is_multisampled && corners == 3 ? 0.5 : 0;
  return {ColourRange::of(corner.colours.primary), x.middle(), y.middle(),
          subpixel + sample_reach + std::max(x.radius(), y.radius()), inverse_w.middle()};
}

void Frame::draw(std::span<const Corner> primitive, const FragmentStage& fragments) {
  if (is_masked_ || std::any_of(primitive.begin(), primitive.end(), [](const Corner& corner) {
        return std::ranges::any_of(corner.clip, &Interval::is_undefined) ||
               corner.plane_distance.is_undefined();
      })) {
    return clear(undefined4);
  }
  std::array<Corner, 3> room;
  std::ranges::copy(primitive, room.begin());
  const std::span finished = std::span(room).first(primitive.size());
  const Fate fate = fragments.finish(finished);
  if (fate == Fate::Unknown || (fate == Fate::Drawn && !draw_finished(finished))) clear(undefined4);
}

bool Frame::draw_finished(std::span<const Corner> primitive) {
  bool has_a_place = true;
  const auto add = [&](Layer& layer, const Corner& corner) {
    const WindowVertex& vertex = layer.vertices.emplace_back(project(corner, primitive.size()));
    has_a_place =
        has_a_place && std::abs(vertex.x) + std::abs(vertex.y) + vertex.reach < farthest_place;
  };
  if (!needs_clipping(primitive)) {
    Layer& layer = layer_for(primitive.size());
    for (const Corner& corner : primitive) add(layer, corner);
    return has_a_place;
  }
  if (primitive.size() == 1) {
    // Drivers differ on whether a wide point reaches into the view from outside.
    if (visibility(primitive[0].clip, primitive[0].plane_distance) == Visibility::Outside &&
        (breadths_[0].spread == 0 || !(primitive[0].clip[3].low > 0))) {
      return true;
    }
    add(layers.emplace_back(Layer{1, true, breadths_[0]}), primitive[0]);
    return has_a_place;
  }

  std::vector<Corner> kept = clip(primitive);
  if (kept.size() < primitive.size()) return true;
  if (perspective_is_optional && is_in_perspective(primitive)) {
    // Interpolated in window space, the result depends on where the driver cuts.
    Colours any_mix = primitive[0].colours;
    for (const Corner& corner : primitive) any_mix = hull(any_mix, corner.colours);
    for (Corner& corner : kept) corner.colours = any_mix;
  }
  Layer& layer = layer_for(primitive.size());
  for (std::size_t i = 1; i + primitive.size() - 2 < kept.size(); ++i) {
    add(layer, kept[0]);
    for (std::size_t k = 0; k + 1 < primitive.size(); ++k) add(layer, kept[i + k]);
  }
  return has_a_place;
}

}  // namespace lightcts::reference
