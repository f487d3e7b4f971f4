// From a sequence that shows a mismatch to a minimal one.
#pragma once

#include "harness/fuzz/outcome.hpp"

namespace lightcts::harness::fuzz {

/// Returns a fenced sequence that shows the same symptom, and from which no one call can be taken.
/// If it ends by reading pixels, it reads one.
Sequence shrink(const Sequence& sequence, const Mismatch& mismatch, const Trial& trial);

}  // namespace lightcts::harness::fuzz
