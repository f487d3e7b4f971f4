// Finding out by trial what a driver does not say, or does not do.
#pragma once

#include "harness/gl/driver.hpp"

namespace lightcts::harness {

/// Whether any of several harmless wrong calls shows in glGetError.
bool reports_errors(Driver& driver);

/// Of each channel of the bound target, from the levels that a clear can give it.
std::array<int, 4> count_bits(Driver& driver);

/// Whether the window shows an unlit triangle, and no unlit point.
bool draws_no_points(Driver& driver, const Lacks& lacks);

}  // namespace lightcts::harness
