// From the record of a case that failed to what is diagnosed.
#pragma once

#include "harness/diagnosis/diagnosis.hpp"

namespace lightcts::harness::diagnosis {

/// The case's calls. Its checks are those that the reference too says were failed. A picture gives
/// a few of its wrong pixels, each a check, since more than one bug may be among them.
Experiment failed_experiment(const Recording& recording, const Capabilities& capabilities);

/// The place in the trace of the step that a check comes from.
std::size_t place_of(int check);

}  // namespace lightcts::harness::diagnosis
