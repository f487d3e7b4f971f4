// Plainer ways to write one call.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// How hard the action is to read. The samples of subjects.hpp cost least.
int cost_of(const Action& action);

/// Actions that cost less, and may or may not do the same. The plainest comes first.
std::vector<Action> plainer_actions(const Action& action);

}  // namespace lightcts::harness::diagnosis
