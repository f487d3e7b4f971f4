// Between the types of GL's commands and the numbers that it keeps.
#pragma once

#include "reference/maths/interval.hpp"
#include "reference/state/parameters.hpp"

namespace lightcts::reference {

/// A component of a colour or a normal. Integers map linearly onto [-1, 1] or [0, 1].
Interval normalised(double value, GLenum type, const Profile& profile);

/// Any other number: only fixed point is scaled.
double plain(double value, GLenum type);

/// What a query of `type` may return for a kept value. GL_UNSIGNED_BYTE stands for GLboolean.
Interval queried(Interval value, Kind kind, GLenum type, const Profile& profile);

}  // namespace lightcts::reference
