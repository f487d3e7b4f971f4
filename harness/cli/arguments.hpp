// The command line's grammar and its help. Only this pair of files knows CLI11.
#pragma once

#include "harness/cli/commands.hpp"

namespace lightcts::harness {

/// Runs the command that the arguments name, and returns its exit code.
int parse_and_run(const Invocation& invocation);

/// The same for what is left once GoogleTest has taken its flags.
int parse_and_run_googletest(const Invocation& invocation);

}  // namespace lightcts::harness
