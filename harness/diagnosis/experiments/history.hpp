// For a failure that needs what its context did before: a cache key, an eviction, a dirty bit.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// The earlier cases of a context, the oldest first. Each gives its calls when it is asked.
using History = std::vector<std::function<Experiment()>>;

/// `failing` with as little of the history before it as makes a new context fail too, by its one
/// check or by dying. Empty if none does. Throws OutOfBudget.
std::optional<Experiment> with_history(Lab& lab, const Experiment& failing, const History& history);

}  // namespace lightcts::harness::diagnosis
