// The part of a reproducer that opens contexts.
#pragma once

#include <string>

#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// Makes what `c_program` gave a standalone program, which reaches the driver as the run did.
std::string with_contexts(std::string program, const results::DriverInfo& driver);

}  // namespace lightcts::harness
