// The same state and the same vertices, sent or seen by a plainer route.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// Without a route of lists, arrays, primitives or observers. Empty for any other trait.
std::optional<Experiment> rerouted(Trait trait, const Experiment& experiment,
                                   const Capabilities& capabilities);

/// The place of the action that closes the one at `opening`: glEnd for glBegin, and so on.
std::optional<std::size_t> closing_of(const Experiment& experiment, std::size_t opening);

}  // namespace lightcts::harness::diagnosis
