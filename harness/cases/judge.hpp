// From the record of a case's calls to its result.
#pragma once

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {

bool has_failure(const Trace& trace);

/// For a failure that a new context does not repeat. Its message begins with `note`.
void call_it_flaky(const std::string& note, results::CaseResult& result);

/// Fills in the counts, the margin, the grid's cells and the first few failures.
void tally(const Trace& trace, const reference::Profile& profile, results::CaseResult& result);

/// The cells that the failed checks at `places` bear on.
std::vector<results::GridCell> wrong_cells(const Trace& trace, std::span<const std::size_t> places,
                                           const reference::Profile& profile);

}  // namespace lightcts::harness
