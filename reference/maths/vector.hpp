// Vectors and colours whose components are intervals.
#pragma once

#include <array>
#include <cstddef>

#include "reference/maths/interval.hpp"

namespace lightcts::reference {

using Vec3 = std::array<Interval, 3>;
using Vec4 = std::array<Interval, 4>;

inline constexpr Vec3 undefined3 = {Interval::undefined(), Interval::undefined(),
                                    Interval::undefined()};
inline constexpr Vec4 undefined4 = {Interval::undefined(), Interval::undefined(),
                                    Interval::undefined(), Interval::undefined()};

inline Vec3 xyz(const Vec4& v) { return {v[0], v[1], v[2]}; }
inline Vec3 rgb(const Vec4& colour) { return xyz(colour); }
inline Vec4 extended(const Vec3& v, Interval last) { return {v[0], v[1], v[2], last}; }

inline Vec3 operator-(const Vec3& v) { return {-v[0], -v[1], -v[2]}; }
inline Vec3 operator+(const Vec3& a, const Vec3& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
inline Vec3 operator-(const Vec3& a, const Vec3& b) { return a + -b; }
inline Vec3 operator*(const Vec3& a, const Vec3& b) {
  return {a[0] * b[0], a[1] * b[1], a[2] * b[2]};
}
inline Vec3 operator*(Interval s, const Vec3& v) { return {s * v[0], s * v[1], s * v[2]}; }

inline Interval dot(const Vec3& a, const Vec3& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline Interval length(const Vec3& v) { return sqrt(square(v[0]) + square(v[1]) + square(v[2])); }
inline Vec3 unit(const Vec3& v) { return reciprocal(length(v)) * v; }

inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// The specification's circled dot: a dot product that is never negative.
inline Interval clamped_dot(const Vec3& a, const Vec3& b) {
  return clamp(dot(a, b), 0, std::numeric_limits<double>::infinity());
}

/// The point that homogeneous coordinates stand for. No formula is given unless w is positive.
inline Vec3 point_of(const Vec4& v) {
  return v[3].low > 0 ? reciprocal(v[3]) * xyz(v) : undefined3;
}

template <std::size_t N>
std::array<Interval, N> hull(std::array<Interval, N> a, const std::array<Interval, N>& b) {
  for (std::size_t i = 0; i < N; ++i) a[i] = hull(a[i], b[i]);
  return a;
}

template <std::size_t N>
std::array<Interval, N> clamp_colour(std::array<Interval, N> colour) {
  for (Interval& channel : colour) channel = clamp(channel, 0, 1);
  return colour;
}

}  // namespace lightcts::reference
