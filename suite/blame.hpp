// Which rule a bug breaks. That follows from its trigger, and not from the case that met it.
#pragma once

#include "harness/diagnosis/naming/trigger.hpp"

namespace lightcts::suite {

const harness::Rule& blame(const harness::diagnosis::Trigger& trigger,
                           const reference::Profile& profile);

}  // namespace lightcts::suite
