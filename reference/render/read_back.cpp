#include "reference/render/read_back.hpp"

namespace lightcts::reference {

ByteReader::ByteReader(const TargetFormat& format) {
  for (std::size_t i = 0; i < 4; ++i) {
    // A missing channel, which is alpha, reads as 1.
    const float lowest = format.bits[i] == 0 ? 1 : 0;
    least_[i] = -1;
    most_[i] = -lowest;
    least_[i + 4] = lowest;
    most_[i + 4] = 1;
    levels_[i] = levels_[i + 4] = std::ldexp(1.0F, std::clamp(format.bits[i], 1, 16)) - 1;
    // Up to four steps of the range are the format's own rounding.
    widest_[i] = static_cast<float>(unconstrained_width + 4 * format.step(i));
  }
}

bool is_unconstrained(const ColourRange& range, const TargetFormat& format) {
  if (!format.is_float) return ByteReader(format).read(range).is_unconstrained;
  return std::ranges::any_of(read_back(range, format), [](Interval value) {
    return !(2 * value.radius() <= unconstrained_width * std::max(1.0, value.magnitude()));
  });
}

Vec4 read_back(const ColourRange& range, const TargetFormat& format) {
  const ByteRange bytes = ByteReader(format).read(range);
  Vec4 accepted;
  for (std::size_t i = 0; i < 4; ++i) {
    const Interval value = range.channel(i);
    accepted[i] =
        format.is_float || value.is_undefined() ? value : Interval(bytes.low[i], bytes.high[i]);
  }
  return accepted;
}

}  // namespace lightcts::reference
