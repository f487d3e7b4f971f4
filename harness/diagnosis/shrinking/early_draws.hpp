// A long run of changes and draws, cut down to the state that it arrives at.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// Without the draws before the last `draws_kept`, and without each earlier setting that is
/// replaced before those begin. It is a guess, which only the driver can confirm.
Experiment without_early_draws(const Experiment& experiment, std::size_t draws_kept);

/// The same for all but a few of the draws before the first check.
Experiment without_draws_far_from_its_checks(const Experiment& experiment);

}  // namespace lightcts::harness::diagnosis
