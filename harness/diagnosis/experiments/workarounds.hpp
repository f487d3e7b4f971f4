// Changes that keep a very broad bug out of an experiment, and leave nearly all else in. Without
// them every other wrong colour would shrink to that bug, or go when its trigger is taken out.
#pragma once

#include <bitset>

#include "harness/diagnosis/experiments/prediction.hpp"

namespace lightcts::harness::diagnosis {

using Workarounds = std::bitset<8>;

/// Each alone, of those that may help with a bug of this trigger.
std::vector<Workarounds> workarounds_for(const Traits& trigger);

/// Applying them again changes nothing.
Experiment applying(Workarounds workarounds, Experiment experiment,
                    const reference::Profile& profile);

/// Nothing may be concluded where other calls have undone one. And the traits that one brings with
/// it say nothing of any other bug.
void allow_for(Workarounds workarounds, Prediction& prediction);

}  // namespace lightcts::harness::diagnosis
