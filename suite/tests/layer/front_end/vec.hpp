// Vectors and matrices. Lengths, directions and dot products are of x, y and z alone.
#pragma once

#include <array>
#include <cmath>
#include <numbers>

namespace lightcts::layer {

struct Vec {
  double x = 0, y = 0, z = 0, w = 0;

  double& operator[](int i) { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
  double operator[](int i) const { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
  bool operator==(const Vec&) const = default;
};

inline Vec operator+(Vec a, Vec b) { return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w}; }
inline Vec operator*(Vec a, Vec b) { return {a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w}; }
inline Vec operator*(Vec a, double k) { return {a.x * k, a.y * k, a.z * k, a.w * k}; }
inline Vec operator-(Vec a) { return a * -1; }
inline Vec operator-(Vec a, Vec b) { return a + -b; }

Vec each(Vec v, const auto& function) {
  for (int i = 0; i < 4; ++i) v[i] = function(v[i]);
  return v;
}

inline Vec with_w(Vec v, double w) { return {v.x, v.y, v.z, w}; }
inline Vec divided_by_w(Vec v) { return {v.x / v.w, v.y / v.w, v.z / v.w, 1}; }
inline Vec mix(Vec a, Vec b, double t) { return a * (1 - t) + b * t; }
inline double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double length(Vec v) { return std::sqrt(dot(v, v)); }
inline Vec unit(Vec v) {
  const double size = length(v);
  return size == 0 ? Vec{} : Vec{v.x / size, v.y / size, v.z / size};
}
inline double positive(double x) { return std::fmax(x, 0); }
inline Vec clamped(Vec v) {
  return each(v, [](double x) { return std::fmin(positive(x), 1); });
}
inline double cos_degrees(double angle) { return std::sin((90 - angle) * std::numbers::pi / 180); }

/// Four columns.
using Matrix = std::array<Vec, 4>;

inline constexpr Matrix identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

inline Vec operator*(const Matrix& m, Vec v) {
  return m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w;
}
inline Matrix operator*(const Matrix& a, const Matrix& b) {
  return {a * b[0], a * b[1], a * b[2], a * b[3]};
}

Matrix upper_3x3(const Matrix& m);
Matrix transposed(const Matrix& m);
Matrix inverse(Matrix m);
inline Matrix normal_matrix(const Matrix& m) { return transposed(inverse(upper_3x3(m))); }

}  // namespace lightcts::layer
