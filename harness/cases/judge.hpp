// From the record of a case's calls to its result.
#pragma once

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {

bool has_failure(const Trace& trace);

/// Fills in the counts, the margin, the grid's cells and the first few failures.
void tally(const Trace& trace, const reference::Profile& profile, results::CaseResult& result);

}  // namespace lightcts::harness
