// The lightcts program, but for the rules and cases that it is linked with.
#pragma once

#include "harness/cases/rule.hpp"

namespace lightcts::harness {

/// Returns the exit code.
int run_program(int argc, char** argv, Catalogue catalogue);

}  // namespace lightcts::harness
