// Loaders pass over a library that does not start, and say nothing. A run must not.
#pragma once

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// With a context current. Throws WrongDriver if the user has pointed at a library, and another is
/// answering. Only the strongest pointer counts: an option, LD_PRELOAD, the library path, or the
/// variables of Mesa's and GLVND's loaders.
void require_intended_driver(Platform& platform, const PlatformOptions& options);

}  // namespace lightcts::harness
