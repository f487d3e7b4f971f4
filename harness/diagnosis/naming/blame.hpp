#pragma once

#include "harness/cases/rule.hpp"
#include "reference/profile.hpp"

namespace lightcts::harness::diagnosis {

struct Trigger;

/// The rule that a bug with this trigger breaks.
using Blame = const Rule& (*)(const Trigger& trigger, const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
