// Taking a trait out of an experiment. It serves to shrink, to explain, and to find what is right.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/diagnosis/traits/traits.hpp"

namespace lightcts::harness::diagnosis {

/// Empty if that changes nothing. Checks that cannot do without the trait go with it, and what is
/// left may be undefined.
std::optional<Experiment> without(Trait trait, const Experiment& experiment,
                                  const Capabilities& capabilities);

/// The number of the last light but light 0 that it names.
std::optional<GLenum> last_other_light(const Experiment& experiment,
                                       const reference::Profile& profile);

/// With none of the calls that name that light, but for its checks.
Experiment without_light(const Experiment& experiment, GLenum light);

}  // namespace lightcts::harness::diagnosis
