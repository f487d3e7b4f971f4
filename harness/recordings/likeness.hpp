// Which draws are alike, so that a test of one stands for the others.
#pragma once

#include "harness/recordings/draws.hpp"

namespace lightcts::harness::recordings {

/// The same for draws that come by the same commands and formats, under the same switches and the
/// same kind of scale, with each parameter on the same side of 0, 1 and its initial value.
std::uint64_t likeness_of(const Draw& draw, const reference::State& state, bool is_listed);

}  // namespace lightcts::harness::recordings
