// Taking out what lighting only shares a path with, and what comes between a change and its draw.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/diagnosis/traits/traits.hpp"

namespace lightcts::harness::diagnosis {

/// State that is not lighting's.
Traits other_state_traits();

/// Empty if the trait is of another kind.
std::optional<Experiment> without_other_state(Trait trait, const Experiment& experiment);

/// Whether it needs other state, and nothing of lighting's.
bool needs_no_lighting(const Traits& traits);

}  // namespace lightcts::harness::diagnosis
