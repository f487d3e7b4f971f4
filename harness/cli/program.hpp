// The lightcts program, but for the rules and cases that it is linked with.
#pragma once

#include "harness/diagnosis/naming/trigger.hpp"

namespace lightcts::harness {

/// Returns the exit code.
int run_program(int argc, char** argv, Catalogue catalogue, diagnosis::Blame blame);

}  // namespace lightcts::harness
