// The colour buffer's format.
#pragma once

#include <array>

#include "reference/maths/interval.hpp"

namespace lightcts::reference {

struct TargetFormat {
  std::array<int, 4> bits = {8, 8, 8, 8};  // 0 for a channel that it lacks
  bool is_float = false;
  bool is_multisampled = false;

  /// The distance between neighbouring values of a channel.
  double step(std::size_t channel) const {
    return is_float || bits[channel] == 0 ? 0 : 1 / (std::ldexp(1.0, bits[channel]) - 1);
  }
};

/// A range of fragment colours this wide hardly tests anything.
inline constexpr double unconstrained_width = 1.0 / 16;

}  // namespace lightcts::reference
