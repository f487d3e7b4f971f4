// Random sequences as ordinary cases.
#pragma once

#include "harness/fuzz/tags.hpp"
#include "harness/gl/context_pool.hpp"

namespace lightcts::harness::fuzz {

/// Plays the theme's one sequence, which is the same in every run.
void check_theme(Gl& gl, Tags theme, std::size_t length);

/// As `reduce`, for the steps of such a case.
Trace shrink_steps(std::span<const Step> steps, const reference::TargetFormat& target,
                   ContextPool& contexts);

}  // namespace lightcts::harness::fuzz
