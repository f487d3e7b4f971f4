#pragma once

#include "reference/state/state.hpp"

namespace lightcts::reference {

/// Applies a call that raised no error. Calls that set no modelled state do nothing.
void mutate(State& state, const Call& call, const Profile& profile);

}  // namespace lightcts::reference
