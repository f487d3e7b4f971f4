// Taking out what lighting only shares a path with, and what comes between a change and its draw.
#pragma once

#include "harness/diagnosis/experiment.hpp"
#include "harness/diagnosis/traits.hpp"

namespace lightcts::harness::diagnosis {

/// State that is not lighting's.
Traits other_state_traits();

/// Empty if the trait is of another kind.
std::optional<Experiment> without_surrounding(Trait trait, const Experiment& experiment);

}  // namespace lightcts::harness::diagnosis
