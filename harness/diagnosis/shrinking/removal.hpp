// Taking a trait out of an experiment. It serves to shrink, to explain, and to find what is right.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// Empty if that changes nothing. Checks that cannot do without the trait go with it, and what is
/// left may be undefined.
std::optional<Experiment> without(Trait trait, const Experiment& experiment,
                                  const Capabilities& capabilities);

/// The same for each of them in turn.
std::optional<Experiment> without_all(const Traits& traits, const Experiment& experiment,
                                      const Capabilities& capabilities);

/// Without the most particular of the traits that can be taken out and leave it defined.
std::optional<Experiment> without_trigger(const Traits& trigger, const Experiment& experiment,
                                          const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
