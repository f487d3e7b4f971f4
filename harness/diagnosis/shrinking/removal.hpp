// Taking a trait out of an experiment. It serves to shrink, to explain, and to find what is right.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/diagnosis/traits/traits.hpp"

namespace lightcts::harness::diagnosis {

/// Empty if that changes nothing. Checks that cannot do without the trait go with it, and what is
/// left may be undefined.
std::optional<Experiment> without(Trait trait, const Experiment& experiment,
                                  const Capabilities& capabilities);

/// With `target` for each that it opens, and its pixels read as suits that.
Experiment in_target(Experiment experiment, Target target);

}  // namespace lightcts::harness::diagnosis
