// Shortening the calls that led to a failed check, for its message and its C program.
#pragma once

#include "harness/gl/context_pool.hpp"

namespace lightcts::harness {

/// `steps` end in the failed check. Returns a shorter list that the reference gives the same
/// expectation for and that the driver was seen to fail too, or else all of them.
Trace reduce(std::span<const Step> steps, const reference::TargetFormat& target,
             ContextPool& contexts);

}  // namespace lightcts::harness
