// Between the types of GL's commands and the numbers that it keeps.
#pragma once

#include "reference/maths/vector.hpp"
#include "reference/state/parameters.hpp"

namespace lightcts::reference {

/// A component of a colour or a normal. Integers map linearly onto [-1, 1] or [0, 1].
Interval normalised(double value, GLenum type, const Profile& profile);

/// Any other number: only fixed point is scaled. A half float is given as its bits.
double plain(double value, GLenum type);

constexpr bool is_packed(GLenum type) {
  return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

/// The four fields of a packed value, as they are or as fractions.
Vec4 unpacked(double value, GLenum type, bool as_fractions, const Profile& profile);

/// What a query of `type` may return for a kept value. GL_UNSIGNED_BYTE stands for GLboolean.
Interval queried(Interval value, Kind kind, GLenum type, const Profile& profile);

}  // namespace lightcts::reference
