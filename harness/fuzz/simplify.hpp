// Plainer ways to write a sequence, so that one bug ends up in one form.
#pragma once

#include "harness/fuzz/sequence.hpp"

namespace lightcts::harness::fuzz {

/// Sequences that are plainer at `place`, and may or may not do the same. They still need fencing.
std::vector<Sequence> plainer_sequences(const Sequence& sequence, std::size_t place);

}  // namespace lightcts::harness::fuzz
