#include "suite/tests/layer/front_end/vec.hpp"

#include <utility>

namespace lightcts::layer {

Matrix upper_3x3(const Matrix& m) {
  return {with_w(m[0], 0), with_w(m[1], 0), with_w(m[2], 0), identity[3]};
}

Matrix transposed(const Matrix& m) {
  Matrix result;
  for (int i = 0; i < 4; ++i) result[i] = {m[0][i], m[1][i], m[2][i], m[3][i]};
  return result;
}

// Gauss-Jordan elimination, on columns.
Matrix inverse(Matrix m) {
  Matrix result = identity;
  for (int i = 0; i < 4; ++i) {
    int pivot = i;
    for (int j = i + 1; j < 4; ++j) {
      if (std::abs(m[j][i]) > std::abs(m[pivot][i])) pivot = j;
    }
    std::swap(m[i], m[pivot]);
    std::swap(result[i], result[pivot]);
    result[i] = result[i] * (1 / m[i][i]);
    m[i] = m[i] * (1 / m[i][i]);
    for (int j = 0; j < 4; ++j) {
      if (j == i) continue;
      result[j] = result[j] - result[i] * m[j][i];
      m[j] = m[j] - m[i] * m[j][i];
    }
  }
  return result;
}

}  // namespace lightcts::layer
