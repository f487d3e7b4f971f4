// What a driver that is not whole lacks, and what that costs, for `lightcts info`.
#pragma once

#include "harness/gl/capabilities.hpp"

namespace lightcts::harness {

/// Lines for the terminal. Empty if it lacks nothing.
std::string shortfall_text(const Capabilities& capabilities);

}  // namespace lightcts::harness
