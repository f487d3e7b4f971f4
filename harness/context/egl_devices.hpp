// Finds an EGL display without a window system.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// ANGLE if the library is ANGLE's; else the first GPU, and software last. Throws NoContext.
std::unique_ptr<Platform> open_default_egl(reference::Api api);

/// By number, or by part of its line in `describe_egl_devices`. Throws NoContext.
std::unique_ptr<Platform> open_egl_device(reference::Api api, const std::string& wanted);

/// Each device's number, name and renderer. Opens a context on each. Throws NoContext.
std::vector<std::string> describe_egl_devices(reference::Api api);

}  // namespace lightcts::harness
