#pragma once

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

/// The most of a pattern's pixels that may be effectively unconstrained.
inline constexpr double most_unconstrained = 0.02;

/// Compares every pixel of the target with its accepted range, and keeps the pictures. The worst
/// pixel becomes the check. A case has one pattern, in a fixed-point target.
void check_pattern(Gl& gl);

/// The same, however much is left open.
void check_picture(Gl& gl);

}  // namespace lightcts::harness
