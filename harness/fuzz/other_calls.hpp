// Random calls that are not lighting's, and other forms of those that are.
#pragma once

#include "harness/fuzz/random.hpp"
#include "harness/fuzz/sequence.hpp"

namespace lightcts::harness::fuzz {

/// Gives other state values at which colours stay well defined, once it is switched on.
Sequence other_state_opening();
Call other_state_call(Random& random);
Call interruption(Random& random);

/// With about half of the calls that can be in a form that the driver has, and that means the same.
Sequence in_other_forms(Sequence sequence, const reference::Profile& profile, Random random);

}  // namespace lightcts::harness::fuzz
