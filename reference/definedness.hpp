// Which calls have no defined effect at all, or one that some legal driver lacks the room for.
#pragma once

#include "reference/state/arrays.hpp"

namespace lightcts::reference {

/// For a call that is about to run, and that raises no error unless between glBegin and glEnd.
bool has_defined_effect(const Call& call, const State& state, const Arrays& arrays,
                        const Profile& profile);

}  // namespace lightcts::reference
