// Finds an EGL display without a window system.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// The device whose number, or part of whose line in `describe_egl_devices`, the options give. By
/// default ANGLE if the library is ANGLE's; else the first GPU, and software last. Throws
/// NoContext.
std::unique_ptr<Platform> open_egl(const PlatformOptions& options);

/// Each device's number, name and renderer. Opens a context on each. Throws NoContext.
std::vector<std::string> describe_egl_devices(const PlatformOptions& options);

}  // namespace lightcts::harness
