// The lightcts program, but for the rules and cases that it is linked with.
#pragma once

#include <span>
#include <string_view>

#include "harness/diagnosis/naming/trigger.hpp"

namespace lightcts::harness {

/// `quick` has the globs of the cases that --quick selects. Returns the exit code.
int run_program(int argc, char** argv, Catalogue catalogue, diagnosis::Blame blame,
                std::span<const std::string_view> quick);

}  // namespace lightcts::harness
