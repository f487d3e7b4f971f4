// What glReadPixels may give for a range of fragment colours.
#pragma once

#include <cstdint>

#include "reference/render/frame.hpp"

namespace lightcts::reference {

struct ByteRange {
  std::array<std::uint8_t, 4> low, high;
  bool is_unconstrained;
};

/// For fixed-point targets. Storing may pick either neighbouring value, with or without dithering,
/// and so may reading it as a byte.
class ByteReader {
 public:
  explicit ByteReader(const TargetFormat& format);

  ByteRange read(const ColourRange& range) const {
    // Minus the lows round up as the highs do, so all eight go the same way.
    std::array<float, 8> bounds{};
    std::array<int, 8> bytes{};
    for (std::size_t i = 0; i < 8; ++i) {
      bounds[i] = std::min(std::max(range.bounds[i], least_[i]), most_[i]);
      bytes[i] = round_up(static_cast<float>(round_up(bounds[i] * levels_[i])) * 255 / levels_[i]);
    }
    ByteRange result{};
    for (std::size_t i = 0; i < 4; ++i) {
      result.low[i] = static_cast<std::uint8_t>(-bytes[i]);
      result.high[i] = static_cast<std::uint8_t>(bytes[i + 4]);
      result.is_unconstrained |= bounds[i] + bounds[i + 4] > widest_[i];
    }
    return result;
  }

 private:
  // std::ceil is a library call on plain x86-64, and would not vectorise.
  static int round_up(float x) {
    const int truncated = static_cast<int>(x);
    return truncated + (static_cast<float>(truncated) < x ? 1 : 0);
  }

  std::array<float, 8> least_{}, most_{}, levels_{};
  std::array<float, 4> widest_{};
};

/// Whether the range is so wide that it hardly tests anything.
bool is_unconstrained(const ColourRange& range, const TargetFormat& format);

/// Floats from a float target, and else bytes.
Vec4 read_back(const ColourRange& range, const TargetFormat& format);

}  // namespace lightcts::reference
