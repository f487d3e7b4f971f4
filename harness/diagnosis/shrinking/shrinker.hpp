// From a failing experiment to one from which nothing more can be taken.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// The traits that say something of the bug. An error of precision needs floats only to be seen.
Traits telling_traits(const Trial& trial);

/// Each step keeps the effect, and adds neither a route nor a part of the scene, so that it seldom
/// slips to a louder bug. Throws OutOfBudget, and leaves the best so far in `trial`.
void shrink(Lab& lab, Trial& trial, Freshness freshness);

}  // namespace lightcts::harness::diagnosis
