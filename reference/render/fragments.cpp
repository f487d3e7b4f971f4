#include "reference/render/fragments.hpp"

#include "reference/render/programs.hpp"

namespace lightcts::reference {
namespace {

// A fog factor may be kept as a colour is.
constexpr double fog_step = 1.0 / 255;
// With no alpha in the target, two bits of it are enough.
constexpr double coarsest_alpha_step = 1.0 / 3;

Interval combined(const Combiner& combiner, Interval primary, Interval previous, Interval texel) {
  const Interval source = combiner.source == GL_TEXTURE         ? texel
                          : combiner.source == GL_PRIMARY_COLOR ? primary
                                                                : previous;
  if (combiner.function == GL_REPLACE) return source;
  const bool is_linear = combiner.function == GL_MODULATE && combiner.source == GL_TEXTURE;
  return is_linear ? source * previous : Interval::undefined();
}

// The environment's own colour stays black.
Interval in_environment(const TextureUnit& unit, std::size_t channel, Interval primary,
                        Interval previous, const Vec4& texel) {
  const bool is_alpha = channel == 3;
  const Interval own = texel[channel];
  switch (unit.mode) {
    case GL_REPLACE:
      return own;
    case GL_DECAL:
      return is_alpha ? previous : previous * (1 - texel[3]) + own * texel[3];
    case GL_BLEND:
      return previous * (is_alpha ? own : 1 - own);
    case GL_ADD:
      return is_alpha ? previous * own : previous + own;
    case GL_COMBINE:
      return combined(is_alpha ? unit.alpha : unit.colour, primary, previous, own);
    default:
      return previous * own;
  }
}

Interval falling_exponential(Interval x) { return rounded({std::exp(-x.high), std::exp(-x.low)}); }

Fate fate_of_alpha(GLenum function, Interval alpha, Interval reference) {
  if (function == GL_ALWAYS) return Fate::Drawn;
  const bool is_less = alpha.high<reference.low, is_greater = alpha.low> reference.high;
  if ((function != GL_LESS && function != GL_GREATER) || is_less == is_greater)
    return Fate::Unknown;
  return is_less == (function == GL_LESS) ? Fate::Drawn : Fate::Discarded;
}

bool sums_colours(const State& state) {
  const bool is_lit = state.on.lighting && !vertex_program_of(state);
  return is_lit ? !state.lighting.model.colour_control.is(GL_SINGLE_COLOR) : state.on.colour_sum;
}

}  // namespace

// Up to 3.0 a vertex colour rounds to the nearest step; from 3.1 it may go to either neighbour.
FragmentStage::FragmentStage(const State& state, const TargetFormat& format, const Profile& profile)
    : state_(state),
      format_(format),
      vertex_rounding_(profile.desktop_since(31) ? 1 : 0.5),
      program_(fragment_program_of(state)),
      sums_(sums_colours(state)),
      is_foggy_(!program_ && state.other.is_on(GL_FOG)),
      tests_alpha_(state.other.is_on(GL_ALPHA_TEST)),
      blends_(state.other.is_on(GL_BLEND) && !state.other.is_on(GL_COLOR_LOGIC_OP)),
      depends_on_the_target_(
          (blends_ && state.other.destination_factor != GL_ZERO) ||
          (state.other.is_on(GL_DEPTH_TEST) && state.other.depth_function != GL_ALWAYS)),
      is_smooth_{state.other.is_on(GL_POINT_SMOOTH), state.other.is_on(GL_LINE_SMOOTH),
                 state.other.is_on(GL_POLYGON_SMOOTH)} {}

Vec4 FragmentStage::in_steps(Vec4 colour, double steps) const {
  for (std::size_t i = 0; i < colour.size(); ++i)
    colour[i] = colour[i].widened(steps * format_.step(i));
  return colour;
}

// What only rounding puts outside [0, 1] is left there, which keeps the stage linear.
Vec4 FragmentStage::limited(Vec4 colour, bool& is_cut) const {
  for (std::size_t i = 0; i < colour.size(); ++i) {
    const Interval slack = Interval(0, 1).widened(2 * format_.step(i) + 8 * epsilon);
    const Interval cut = clamp(colour[i], 0, 1);
    const bool is_outside = colour[i].low < slack.low || colour[i].high > slack.high;
    colour[i] = is_outside && !format_.is_float ? cut : hull(colour[i], cut);
    is_cut = is_cut || is_outside;
  }
  return colour;
}

Vec4 FragmentStage::textured(const Vec4& primary, bool& is_cut) const {
  const std::array is_on = {state_.on.texture, state_.on.second_texture};
  if (!is_on[0] && !is_on[1]) return primary;
  const Vec4 first = limited(primary, is_cut);
  Vec4 colour = first;
  for (std::size_t unit = 0; unit < is_on.size(); ++unit) {
    if (!is_on[unit]) continue;
    for (std::size_t i = 0; i < colour.size(); ++i)
      colour[i] = in_environment(state_.other.units[unit], i, first[i], colour[i], state_.texel);
    colour = in_steps(limited(colour, is_cut), 1);
  }
  return colour;
}

// Each vertex colour, and each stage's result, may be rounded to the target's depth.
Vec4 FragmentStage::colour_of(const Colours& colours, Interval fog_factor, bool& is_cut) const {
  if (program_) {
    const Vec3 secondary = rgb(in_steps(extended(colours.secondary, 0), vertex_rounding_));
    return fragment_colour(*program_, {in_steps(colours.primary, vertex_rounding_), secondary},
                           state_);
  }
  Vec4 colour = textured(in_steps(colours.primary, vertex_rounding_), is_cut);
  if (sums_) {
    const Vec4 sum = in_steps(extended(rgb(colour) + colours.secondary, 0), vertex_rounding_);
    colour = extended(rgb(sum), colour[3]);
  }
  if (!is_foggy_) return colour;
  // Whether a sum is clamped here is no matter of lighting, and no unlit control would show it.
  colour = sums_ ? hull(colour, limited(colour, is_cut)) : limited(colour, is_cut);
  const Vec3& fog = state_.other.fog.colour;
  return in_steps(extended(fog + fog_factor * (rgb(colour) - fog), colour[3]), 1);
}

Interval FragmentStage::fog_factor(std::span<const Corner> corners) const {
  Interval distance = corners[0].fog_distance;
  for (const Corner& corner : corners) distance = hull(distance, corner.fog_distance);
  const Fog& fog = state_.other.fog;
  const Interval density = fog.density * distance;
  const Interval factor = fog.mode == GL_LINEAR
                              ? (fog.end - distance) / (fog.end - fog.start)
                              : falling_exponential(fog.mode == GL_EXP ? density : square(density));
  return clamp(factor.widened(fog_step), 0, 1);
}

Fate FragmentStage::test_and_blend(std::span<Corner> corners) const {
  const OtherState& other = state_.other;
  Interval alpha = corners[0].colours.primary[3];
  for (const Corner& corner : corners) alpha = hull(alpha, corner.colours.primary[3]);
  const double step = format_.bits[3] == 0 ? coarsest_alpha_step : format_.step(3);
  alpha = alpha.widened(step / 2);
  if (!format_.is_float) alpha = clamp(alpha, 0, 1);
  if (blends_ && other.source_factor != GL_ONE) {
    const Interval factor = other.source_factor == GL_SRC_ALPHA ? alpha : Interval::undefined();
    for (Corner& corner : corners) {
      bool is_cut = false;
      Vec4 colour = limited(corner.colours.primary, is_cut);
      for (Interval& channel : colour) channel = is_cut ? Interval::undefined() : factor * channel;
      corner.colours.primary = in_steps(colour, 1);
    }
  }
  if (!tests_alpha_) return Fate::Drawn;
  return fate_of_alpha(other.alpha_function, alpha, other.alpha_reference.widened(step / 2));
}

Fate FragmentStage::finish(std::span<Corner> corners) const {
  if (depends_on_the_target_) return Fate::Unknown;
  const Interval fog = is_foggy_ ? fog_factor(corners) : 1;
  std::array<Vec4, 3> colours;
  bool is_cut = false;
  for (std::size_t i = 0; i < corners.size(); ++i)
    colours[i] = colour_of(corners[i].colours, fog, is_cut);
  if (is_cut) {
    Colours any_mix = corners[0].colours;
    for (const Corner& corner : corners) any_mix = hull(any_mix, corner.colours);
    colours.fill(colour_of(any_mix, fog, is_cut));
  }
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Vec4& colour = colours[i];
    // Interpolation takes a few operations more.
    for (Interval& channel : colour) channel = channel.widened(4 * epsilon * channel.magnitude());
    // Coverage scales alpha, and how it is worked out is left open.
    if (is_smooth_[corners.size() - 1]) colour[3] = hull(colour[3], 0);
    corners[i].colours = {colour, {0, 0, 0}};
  }
  return blends_ || tests_alpha_ ? test_and_blend(corners) : Fate::Drawn;
}

}  // namespace lightcts::reference
