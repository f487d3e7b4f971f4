// What a case is worth on a driver that lacks some of its queries.
#pragma once

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {

/// For a case in which nothing was wrong. It passes if the checks that were made are those that it
/// is about, and `done_without` then names the others. Else this throws Skip.
void require_what_it_is_about(Recording& recording, const Lacks& lacks);

}  // namespace lightcts::harness
