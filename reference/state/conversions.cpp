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

Interval fraction_of(double value, int bits, bool is_signed, const Profile& profile) {
  const double steps = std::ldexp(1.0, bits) - 1;
  double mapped = value / steps;
  if (is_signed) {
    mapped = maps_zero_to_zero(profile) ? std::max(2 * value / (steps - 1), -1.0)
                                        : (2 * value + 1) / steps;
  }
  // The arithmetic is the driver's own, so the low bits are open at every magnitude.
  return Interval(mapped).widened(2 * epsilon);
}

double from_half_float(int bits) {
  const int exponent = bits >> 10 & 31, mantissa = bits & 1023;
  const double size =
      exponent == 0 ? std::ldexp(mantissa, -24) : std::ldexp(1024 + mantissa, exponent - 25);
  return bits & 0x8000 ? -size : size;
}

}  // namespace

Interval normalised(double value, GLenum type, const Profile& profile) {
  if (type == GL_FLOAT || type == GL_DOUBLE || type == GL_FIXED || type == GL_HALF_FLOAT)
    return stored(plain(value, type));
  const bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
  return fraction_of(value, static_cast<int>(8 * size_of(type)), is_signed, profile);
}

double plain(double value, GLenum type) {
  if (type == GL_HALF_FLOAT) return from_half_float(static_cast<int>(value));
  return type == GL_FIXED ? value / fixed_one : value;
}

Vec4 unpacked(double value, GLenum type, bool as_fractions, const Profile& profile) {
  const bool is_signed = type == GL_INT_2_10_10_10_REV;
  Vec4 fields;
  for (int i = 0; i < 4; ++i) {
    const int bits = i < 3 ? 10 : 2;
    int field = static_cast<int>(static_cast<GLuint>(value) >> 10 * i & ((1U << bits) - 1));
    if (is_signed && field >> (bits - 1)) field -= 1 << bits;
    fields[i] = as_fractions ? fraction_of(field, bits, is_signed, profile) : stored(field);
  }
  return fields;
}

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
