// A user's file of calls is one case, though each of its parts has a context to itself.
#pragma once

#include "harness/cases/runner.hpp"

namespace lightcts::harness {

/// As CaseRunner::run, for a case that has a file.
results::CaseResult run_in_parts(CaseRunner& runner, const Case& whole);

}  // namespace lightcts::harness
