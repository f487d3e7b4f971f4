// Arithmetic on the set of values that a legal driver may hold. docs/precision.md derives the
// bounds.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace lightcts::reference {

/// The relative error that the specification allows each operation.
inline constexpr double epsilon = 1e-5;

struct Interval {
  double low = 0;
  double high = 0;

  constexpr Interval() = default;
  constexpr Interval(double exact) : low(exact), high(exact) {}
  constexpr Interval(double from, double to) : low(from), high(to) {}

  /// Anything at all. NaN ends make it spread through arithmetic, as it may in a driver.
  static constexpr Interval undefined() { return std::numeric_limits<double>::quiet_NaN(); }

  bool is_undefined() const { return std::isnan(low); }
  bool is(double exact) const { return low == exact && high == exact; }
  bool contains(double value) const { return is_undefined() || (low <= value && value <= high); }
  double middle() const { return (low + high) / 2; }
  double radius() const { return (high - low) / 2; }
  double magnitude() const { return std::max(std::abs(low), std::abs(high)); }
  Interval widened(double by) const { return {low - by, high + by}; }
};

/// One operation's rounding.
inline Interval rounded(Interval x) {
  return {x.low - epsilon * std::abs(x.low), x.high + epsilon * std::abs(x.high)};
}

/// A number as the driver keeps it. Every format holds 0 and 1 exactly.
inline Interval stored(double value) {
  if (!std::isfinite(value)) return Interval::undefined();
  return std::abs(value) == 1 ? Interval(value) : rounded(value);
}

inline Interval hull(Interval a, Interval b) {
  if (b.is_undefined()) return b;
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

inline Interval clamp(Interval x, double low, double high) {
  return {std::min(std::max(x.low, low), high), std::min(std::max(x.high, low), high)};
}

inline Interval operator-(Interval x) { return {-x.high, -x.low}; }

// Out of line, GCC 12 passes the halves of a sum or a product through memory, and stalls on them.

/// The error follows the operands, not the sum, so that a driver may add terms in any order.
[[gnu::always_inline]] inline Interval operator+(Interval a, Interval b) {
  if (a.is(0)) return b;
  if (b.is(0)) return a;
  return Interval(a.low + b.low, a.high + b.high)
      .widened(epsilon * (a.magnitude() + b.magnitude()));
}

inline Interval operator-(Interval a, Interval b) { return a + -b; }

[[gnu::always_inline]] inline Interval operator*(Interval a, Interval b) {
  if (a.is(1)) return b;
  if (b.is(1)) return a;
  const double p = a.low * b.low, q = a.low * b.high, r = a.high * b.low, s = a.high * b.high;
  return rounded(
      {std::min(std::min(p, q), std::min(r, s)), std::max(std::max(p, q), std::max(r, s))});
}

inline Interval reciprocal(Interval x) {
  if (x.is(1)) return x;
  if (x.contains(0)) return Interval::undefined();
  return rounded({1 / x.high, 1 / x.low});
}

inline Interval operator/(Interval a, Interval b) { return a * reciprocal(b); }

inline Interval square(Interval x) {
  const double least = x.low > 0 ? x.low : std::max(-x.high, 0.0);
  return rounded({least * least, x.magnitude() * x.magnitude()});
}

inline Interval sqrt(Interval x) {
  return rounded({std::sqrt(std::max(x.low, 0.0)), std::sqrt(x.high)});
}

/// For a base and an exponent that are not negative. 0 to the power 0 is 1.
Interval pow(Interval base, Interval exponent);
Interval cos_degrees(Interval angle);
Interval sin_degrees(Interval angle);

}  // namespace lightcts::reference
