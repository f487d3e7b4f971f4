// The switches from which a driver picks its shader or its hardware path.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

// clang-format off
enum class Factor {
  // Lighting's own. The low light is light 0, and the high one the driver's last.
  LowOff, LowPoint, LowAttenuated, LowSpot, HighOff, HighPoint, HighAttenuated, HighSpot, AllLights,
  TwoSide, LocalViewer, SeparateSpecular, Normalize, Rescale, Tracking, Shading,
  ZeroShininess,  // no switch, but drivers make one of it
  // What shares a path with it
  Target, Vertices, Fog, Texture, TexGen, Program, ColorSum, ClipPlane, Culling, Winding, ClipOrigin,
  FrontMode, BackMode, Points, Lines, Polygons, AlphaTest, DepthTest, OtherTest, Blending, Dither,
  Count,
};
// clang-format on
inline constexpr std::size_t lighting_switch_count =
    static_cast<std::size_t>(Factor::ZeroShininess);
inline constexpr std::size_t factor_count = static_cast<std::size_t>(Factor::Count);

constexpr bool is_of_lighting(Factor factor) { return factor < Factor::Target; }

/// A value of a factor, other than its plain one.
struct Level {
  Factor factor;
  std::string_view name;  // a word in the names of cases
  GLenum value = GL_TRUE;
  Feature feature = Feature::Core;
};

std::span<const Level> all_levels();
/// Throws Defect if there is none.
const Level& level_called(std::string_view name);

/// A value for each factor.
class Combination {
 public:
  Combination() = default;
  /// From the names of its levels, with underscores between them.
  explicit Combination(std::string_view name);

  bool operator==(const Combination&) const = default;
  std::string name() const;

  /// Null while the factor is plain.
  const Level* operator[](Factor factor) const { return levels_[static_cast<std::size_t>(factor)]; }
  GLenum value_of(Factor factor, GLenum plain) const {
    return (*this)[factor] ? (*this)[factor]->value : plain;
  }

  Combination with(Factor factor, const Level* level) const;
  Combination with(const Level& level) const { return with(level.factor, &level); }

  /// With whatever would keep the factor from having an effect changed.
  Combination showing(Factor factor) const;
  bool has_light() const;

 private:
  std::array<const Level*, factor_count> levels_{};
};

/// Every pair of values, and every triple of lighting's switches, is in one of these.
std::span<const std::string_view> covering_combinations();
/// Every pair of lighting's switches is in one of these, which have nothing else. The first is
/// two-sided.
std::span<const std::string_view> switch_pair_combinations();

}  // namespace lightcts::suite
