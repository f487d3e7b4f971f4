#include "reference/render/frame.hpp"

#include "reference/render/clipping.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::reference {
namespace {

// Texturing and the colour sum are linear here, so they can be done before interpolation.
Vec4 final_colour(const Colours& colours, const State& state, const TargetFormat& format) {
  const bool is_programmed = state.shader && state.shader->is_for_fragments();
  const bool is_lit = state.on.lighting && !vertex_program_of(state);
  const bool summed =
      !is_programmed &&
      (is_lit ? !state.lighting.model.colour_control.is(GL_SINGLE_COLOR) : state.on.colour_sum);
  const bool textured = !is_programmed && state.on.texture;
  Vec4 colour = is_programmed ? fragment_colour(*state.shader, colours, state) : colours.primary;
  for (std::size_t i = 0; i < colour.size(); ++i) {
    // Each vertex colour, and a texture's result, may be rounded to the target's depth.
    const double half_step = format.step(i) / 2;
    colour[i] = colour[i].widened(half_step);
    if (textured) colour[i] = (colour[i] * state.texel[i]).widened(2 * half_step);
    if (summed && i < 3) colour[i] = (colour[i] + colours.secondary[i]).widened(half_step);
    // Interpolation takes a few operations more.
    colour[i] = colour[i].widened(4 * epsilon * colour[i].magnitude());
  }
  return colour;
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

void Frame::begin_draw() { draw_is_new_ = true; }

// Lines of successive draws share a layer, since only a band of them surely covers a pixel.
Layer& Frame::layer_for(std::size_t corners) {
  const bool continues = !layers.empty() && layers.back().corners == corners &&
                         !layers.back().may_be_missing && (!draw_is_new_ || corners == 2);
  if (!continues) layers.push_back({.corners = corners});
  draw_is_new_ = false;
  return layers.back();
}

WindowVertex Frame::project(const Corner& corner, const State& state) const {
  const Rect& view = state.viewport;
  const Interval inverse_w = reciprocal(corner.clip[3]);
  const Interval x = corner.clip[0] * inverse_w * (view.width / 2.0) + (view.x + view.width / 2.0);
  const Interval y =
      corner.clip[1] * inverse_w * (view.height / 2.0) + (view.y + view.height / 2.0);
  return {ColourRange::of(final_colour(corner.colours, state, format)), x.middle(), y.middle(),
          subpixel + std::max(x.radius(), y.radius()), inverse_w.middle()};
}

void Frame::draw(std::span<const Corner> primitive, const State& state) {
  if (std::any_of(primitive.begin(), primitive.end(),
                  [](const Corner& corner) { return corner.clip[3].is_undefined(); })) {
    return clear(undefined4);
  }
  const auto add = [&](Layer& layer, const Corner& corner) {
    layer.vertices.push_back(project(corner, state));
  };
  if (!needs_clipping(primitive)) {
    Layer& layer = layer_for(primitive.size());
    for (const Corner& corner : primitive) add(layer, corner);
    return;
  }
  if (primitive.size() == 1) {
    if (visibility(primitive[0].clip, primitive[0].plane_distance) == Visibility::Outside) return;
    if (primitive[0].clip[3].contains(0)) return clear(undefined4);
    return add(layers.emplace_back(Layer{.corners = 1, .may_be_missing = true}), primitive[0]);
  }

  std::vector<Corner> kept = clip(primitive);
  if (kept.size() < primitive.size()) return;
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
}

}  // namespace lightcts::reference
