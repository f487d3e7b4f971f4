// Plainer ways to write calls.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// How hard the action is to read. The samples of subjects.hpp cost least.
int cost_of(const Action& action);

/// Actions that cost less, and may or may not do the same. The plainest comes first.
std::vector<Action> plainer_actions(const Action& action);

/// With GL_DIFFUSE wherever the calls have the last parameter of a light or material that they
/// name.
std::optional<Experiment> with_diffuse_for_the_last_parameter(Experiment experiment);

}  // namespace lightcts::harness::diagnosis
