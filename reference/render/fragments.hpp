// From a primitive's lit colours to those that its fragments leave in the target: texturing, the
// colour sum, fog, smoothing, the tests and blending.
#pragma once

#include "reference/render/assembly.hpp"

namespace lightcts::reference {

enum class Fate { Drawn, Discarded, Unknown };

class FragmentStage {
 public:
  FragmentStage(const State& state, const TargetFormat& format, const Profile& profile);

  /// Gives each corner the final colour, as its primary one. The stages are linear, so they can be
  /// done before interpolation. Where one is not, each corner gets the range of them all.
  Fate finish(std::span<Corner> corners) const;

 private:
  /// Sets `is_cut` if a value is clamped on the way.
  Vec4 colour_of(const Colours& colours, Interval fog_factor, bool& is_cut) const;
  Vec4 textured(const Vec4& primary, bool& is_cut) const;
  Vec4 limited(Vec4 colour, bool& is_cut) const;
  Vec4 in_steps(Vec4 colour, double steps) const;
  Interval fog_factor(std::span<const Corner> corners) const;
  Fate test_and_blend(std::span<Corner> corners) const;

  const State& state_;
  const TargetFormat& format_;
  double vertex_rounding_;  // in steps
  const Program* program_;
  bool sums_, is_foggy_, tests_alpha_, blends_;
  bool depends_on_the_target_;
  std::array<bool, 3> is_smooth_;  // by the number of corners
};

}  // namespace lightcts::reference
