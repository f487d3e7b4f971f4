// Random sequences. They depend on the seed, the number and the API, and on nothing else.
#pragma once

#include "harness/fuzz/tags.hpp"

namespace lightcts::harness::fuzz {

/// Each sequence keeps to a random set of tags. So it goes deep into a few things, and any one bug
/// is out of the reach of most sequences.
Sequence random_sequence(reference::Api api, std::uint64_t seed, std::uint64_t number);

/// About `length` calls, with no other tags than `allowed`.
Sequence themed_sequence(reference::Api api, std::uint64_t seed, Tags allowed, std::size_t length);

}  // namespace lightcts::harness::fuzz
