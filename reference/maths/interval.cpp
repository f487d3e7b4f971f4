#include "reference/maths/interval.hpp"

#include <numbers>

namespace lightcts::reference {
namespace {

// The specification sets no smallest magnitude, so a result this small may become zero.
constexpr double underflow = 1e-9;
constexpr double largest_required_magnitude = 4294967296.0;

// Sine and cosine move no faster than their argument, which is enough to bound them.
Interval around_wave(double value, Interval degrees) {
  const Interval radians = degrees * stored(std::numbers::pi / 180);
  return Interval(value).widened(radians.radius() + epsilon);
}

double middle_radians(Interval degrees) { return degrees.middle() * std::numbers::pi / 180; }

}  // namespace

// Bounded as exp(exponent * log(base)), which is how hardware computes it.
Interval pow(Interval base, Interval exponent) {
  if (base.is_undefined() || exponent.is_undefined()) return Interval::undefined();
  if (exponent.is(0)) return 1;
  if (base.high <= 0) return {0, underflow};
  const Interval logarithm =
      rounded({std::log(std::max(base.low, 1e-300)), std::log(base.high)}).widened(epsilon);
  const Interval product = exponent * logarithm;
  const Interval power =
      rounded({base.low > 0 ? std::exp(product.low) : 0, std::exp(product.high)});
  if (power.high > largest_required_magnitude) return Interval::undefined();
  return {std::max(power.low - underflow, 0.0), power.high + underflow};
}

Interval cos_degrees(Interval angle) { return around_wave(std::cos(middle_radians(angle)), angle); }

Interval sin_degrees(Interval angle) { return around_wave(std::sin(middle_radians(angle)), angle); }

}  // namespace lightcts::reference
