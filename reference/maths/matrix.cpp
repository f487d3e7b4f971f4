#include "reference/maths/matrix.hpp"

namespace lightcts::reference {

Matrix Matrix::from_columns(std::span<const double> values) {
  Matrix m;
  for (std::size_t i = 0; i < 16; ++i) m.rows[i % 4][i / 4] = stored(values[i]);
  return m;
}

Matrix Matrix::translation(const Vec3& by) {
  Matrix m;
  for (std::size_t i = 0; i < 3; ++i) m.rows[i][3] = by[i];
  return m;
}

Matrix Matrix::scaling(const Vec3& by) {
  Matrix m;
  for (std::size_t i = 0; i < 3; ++i) m.rows[i][i] = by[i];
  return m;
}

// R = u u' + cos(angle) (I - u u') + sin(angle) S, where S is the cross product with u.
Matrix Matrix::rotation(Interval degrees, const Vec3& axis) {
  const Vec3 u = unit(axis);
  const Matrix3 s = {Vec3{0, -u[2], u[1]}, Vec3{u[2], 0, -u[0]}, Vec3{-u[1], u[0], 0}};
  const Interval cosine = cos_degrees(degrees);
  const Interval sine = sin_degrees(degrees);
  Matrix m;
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      const Interval outer = u[row] * u[column];
      Interval& entry = m.rows[row][column];
      entry = outer + cosine * (entry - outer) + sine * s[row][column];
    }
  }
  return m;
}

Vec4 operator*(const Matrix& m, const Vec4& v) {
  Vec4 result;
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t column = 0; column < 4; ++column) {
      const Interval entry = m.rows[row][column];
      // Most entries are zero, and only an undefined value survives that.
      if (!entry.is(0) || v[column].is_undefined()) result[row] = result[row] + entry * v[column];
    }
  }
  return result;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product;
  for (std::size_t j = 0; j < 4; ++j) {
    const Vec4 column = a * Vec4{b.rows[0][j], b.rows[1][j], b.rows[2][j], b.rows[3][j]};
    for (std::size_t i = 0; i < 4; ++i) product.rows[i][j] = column[i];
  }
  return product;
}

Matrix3 upper_left(const Matrix& m) { return {xyz(m.rows[0]), xyz(m.rows[1]), xyz(m.rows[2])}; }

Matrix3 normal_matrix(const Matrix& modelview) {
  const Vec4& last = modelview.rows[3];
  if (!last[0].is(0) || !last[1].is(0) || !last[2].is(0) || !last[3].is(1)) {
    return {undefined3, undefined3, undefined3};
  }
  const Matrix3 m = upper_left(modelview);
  const Matrix3 cofactors = {cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])};
  const Interval scale = reciprocal(dot(m[0], cofactors[0]));
  return {scale * cofactors[0], scale * cofactors[1], scale * cofactors[2]};
}

}  // namespace lightcts::reference
