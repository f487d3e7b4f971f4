#pragma once

#include <span>

#include "reference/maths/vector.hpp"

namespace lightcts::reference {

struct Matrix {
  std::array<Vec4, 4> rows = {Vec4{1, 0, 0, 0}, Vec4{0, 1, 0, 0}, Vec4{0, 0, 1, 0},
                              Vec4{0, 0, 0, 1}};

  static Matrix from_columns(std::span<const double> values);
  static Matrix translation(const Vec3& by);
  static Matrix scaling(const Vec3& by);
  static Matrix rotation(Interval degrees, const Vec3& axis);
};

using Matrix3 = std::array<Vec3, 3>;

Vec4 operator*(const Matrix& m, const Vec4& v);
Matrix operator*(const Matrix& a, const Matrix& b);

inline Vec3 operator*(const Matrix3& m, const Vec3& v) {
  return {dot(m[0], v), dot(m[1], v), dot(m[2], v)};
}

Matrix3 upper_left(const Matrix& m);

/// The inverse transpose of the upper-left 3x3. Undefined if the matrix may be singular, or is
/// projective, where the specification allows two formulas that disagree.
Matrix3 normal_matrix(const Matrix& modelview);

/// What GL_RESCALE_NORMAL multiplies by. The third row of the model-view's inverse gives it.
inline Interval rescale_factor(const Matrix3& for_normals) {
  return reciprocal(length({for_normals[0][2], for_normals[1][2], for_normals[2][2]}));
}

}  // namespace lightcts::reference
