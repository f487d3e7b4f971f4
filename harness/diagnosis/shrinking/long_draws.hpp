// Draws of many vertices, cut between their primitives. A cut anywhere else changes all that
// follow.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// With only the first few vertices of each draw but the one that `spared` begins.
Experiment with_other_draws_cut_short(const Experiment& experiment, std::size_t spared);

/// Each is the experiment without one of `parts` equal stretches of its longest draw.
std::vector<Experiment> without_a_stretch_of_vertices(const Experiment& experiment, int parts);

}  // namespace lightcts::harness::diagnosis
