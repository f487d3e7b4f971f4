// Conversions between the types of GL's commands and the values that it keeps.
#pragma once

#include <cstddef>

#include "suite/tests/layer/front_end/state.hpp"

namespace lightcts::layer {

inline bool is_packed(GLenum type) {
  return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

std::size_t size_of(GLenum type);
double load(const void* values, GLenum type, std::size_t index);
void store(void* values, GLenum type, std::size_t index, double value);

/// The nearest value that a GLint can hold.
double saturated(double value);
Vec as_floats(Vec value);

/// Integer colours and normals map onto [-1, 1], by a formula that changed in version 4.2.
Vec from_given(Vec given, GLenum type, Kind kind, int version);
Vec to_answer(Vec kept, GLenum type, Kind kind, int version);

}  // namespace lightcts::layer
