#pragma once

#include <string>

#include "harness/gl/trace.hpp"

namespace lightcts::harness {

/// A C program that makes the calls, once `with_contexts` has completed it. If the last step is a
/// check, the program repeats it; otherwise it expects only to survive.
std::string c_program(std::string_view title, std::span<const Step> steps,
                      const reference::Profile& profile);

}  // namespace lightcts::harness
