#pragma once

#include "harness/gl/trace.hpp"

namespace lightcts::harness::calls {

/// Whether the specification of this driver's version says what the call does.
bool means_something(const Call& call, const reference::Profile& profile);

}  // namespace lightcts::harness::calls
