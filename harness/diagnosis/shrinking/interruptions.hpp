// Taking out what comes between a change and its draw, and other runs of calls that belong
// together.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// Empty if the trait is of another kind.
std::optional<Experiment> without_interruption(Trait trait, const Experiment& experiment);

}  // namespace lightcts::harness::diagnosis
