// What --require-renderer means.
#pragma once

#include <functional>
#include <string>

#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// Returns a check that throws for a driver in whose renderer `pattern` is not found.
/// Throws if `pattern` is not a regular expression.
std::function<void(const results::DriverInfo&)> renderer_requirement(const std::string& pattern);

}  // namespace lightcts::harness
