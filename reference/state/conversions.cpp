#include "reference/state/conversions.hpp"

namespace lightcts::reference {
namespace {

constexpr double int_max = 2147483647.0;
constexpr double int_min = -2147483648.0;
constexpr double fixed_one = 65536.0;

// Version 4.2 changed the signed map so that zero stands for zero.
bool maps_zero_to_zero(const Profile& profile) { return profile.desktop_since(42); }

Interval saturated(Interval x) { return clamp(x, int_min, int_max); }

// A tie may go either way.
Interval nearest_integer(Interval x) { return {std::ceil(x.low - 0.5), std::floor(x.high + 0.5)}; }

Interval either_neighbour(Interval x) { return {std::floor(x.low), std::ceil(x.high)}; }

Interval colour_as_integer(Interval colour, const Profile& profile) {
  // ES cites a table row that it does not have.
  if (profile.is_es() || std::abs(colour.middle()) > 1) return Interval::undefined();
  const auto map = [&](double f) {
    return maps_zero_to_zero(profile) ? f * int_max : ((2 * int_max + 1) * f - 1) / 2;
  };
  return saturated(
      either_neighbour(Interval(map(colour.low), map(colour.high)).widened(2 * epsilon * int_max)));
}

Interval as_boolean(Interval x) {
  if (x.is(0)) return 0;
  return x.contains(0) ? Interval(0, 1) : Interval(1);
}

}  // namespace

Interval normalised(double value, GLenum type, const Profile& profile) {
  if (type == GL_FLOAT || type == GL_DOUBLE || type == GL_FIXED) return stored(plain(value, type));
  const double steps = std::ldexp(1.0, static_cast<int>(8 * size_of(type))) - 1;
  const bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
  double mapped = value / steps;
  if (is_signed) {
    mapped = maps_zero_to_zero(profile) ? std::max(2 * value / (steps - 1), -1.0)
                                        : (2 * value + 1) / steps;
  }
  // The arithmetic is the driver's own, so the low bits are open at every magnitude.
  return Interval(mapped).widened(2 * epsilon);
}

double plain(double value, GLenum type) { return type == GL_FIXED ? value / fixed_one : value; }

Interval queried(Interval value, Kind kind, GLenum type, const Profile& profile) {
  if (value.is_undefined()) return value;
  if (type == GL_UNSIGNED_BYTE) return as_boolean(value);
  if (kind == Kind::Choice) return value;
  if (kind != Kind::Boolean) value = rounded(value);
  if (type == GL_FIXED) {
    return saturated(either_neighbour({value.low * fixed_one, value.high * fixed_one}));
  }
  if (type != GL_INT) return value;
  return kind == Kind::Colour ? colour_as_integer(value, profile)
                              : saturated(nearest_integer(value));
}

}  // namespace lightcts::reference
