// A wrong colour may come of wrong state, and that of a wrong error. The cause makes the shorter
// finding, but only proof may put one kind of failure down to another.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// The shrunk failure that is behind this shrunk one; or else that itself.
Trial cause_of(Lab& lab, Trial minimum, Freshness freshness);

}  // namespace lightcts::harness::diagnosis
