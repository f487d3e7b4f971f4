// From a failing experiment to one from which nothing more can be taken.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// Whether `other` shows what `original` shows, or the same kind of thing more clearly.
bool shows_the_same(const Outcome& original, const Outcome& other);

/// The one order of "simpler": by traits, then by the number of calls, then by their values.
bool is_simpler(const Trial& trial, const Trial& than);

/// The traits that say something of the bug. An error of precision needs floats only to be seen.
Traits telling_traits(const Trial& trial);

/// Tries `experiment` in the place of `trial`, with its check following the same primitive.
Trial try_instead(Lab& lab, Experiment experiment, const Trial& trial, Freshness freshness);

/// Each step keeps the effect, gains no route, and adds to the scene only what a pop had set, so
/// that it seldom slips to a louder bug. Throws OutOfBudget, and leaves the best so far in `trial`.
void shrink(Lab& lab, Trial& trial, Freshness freshness);

}  // namespace lightcts::harness::diagnosis
