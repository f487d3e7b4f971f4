// From a sequence that shows a mismatch to a minimal one.
#pragma once

#include "harness/fuzz/outcome.hpp"

namespace lightcts::harness::fuzz {

/// Returns a fenced sequence that shows the same symptom, and from which no one call can be taken.
/// If it ends by reading pixels, it reads one.
Sequence shrink(const Sequence& sequence, const Mismatch& mismatch, const Trial& trial);

using TrialAnywhere = std::function<Outcome(const Sequence&, bool in_fresh_context)>;

/// The same for a mismatch that a fresh context has shown, and the result shows it in one too.
/// Fresh contexts are slow, so it uses few; a bug that needs many may keep some spare calls.
Sequence shrink_for_fresh_context(const Sequence& sequence, const Mismatch& mismatch,
                                  const TrialAnywhere& trial);

}  // namespace lightcts::harness::fuzz
