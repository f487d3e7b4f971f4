// Writing a failure anew from what the reference knew when it drew: one jump from a long case to a
// short one, if the way there does not matter.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// Experiments that set the state once and draw the one primitive, the plainest first. Each is made
/// only when it is asked for.
std::vector<std::function<Experiment()>> restatements(const Trial& trial,
                                                      const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
