#pragma once

#include "reference/state/state.hpp"

namespace lightcts::reference {

/// Restores the groups on top of the stack, which is not empty.
void pop_attributes(State& state);

}  // namespace lightcts::reference
