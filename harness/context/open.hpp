// Chooses a window system, and opens it.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

struct PlatformChoice {
  std::string note;      // lines that tell the user why GLFW was passed over, if it was
  std::string fallback;  // the same in a line, if it was tried and failed
};

/// Calls `start` with the user's platform, or with each that may serve until one does not throw
/// NoContext. Loads nothing.
PlatformChoice start_on_a_platform(const PlatformOptions& options,
                                   const std::function<void(const std::string& platform)>& start);

/// Loads the driver into this process. The options must name the platform. Throws NoContext.
std::unique_ptr<Platform> open_platform(const PlatformOptions& options);

/// One line for each device that `PlatformOptions::device` can name. Empty without EGL.
std::vector<std::string> list_devices(const PlatformOptions& options);

}  // namespace lightcts::harness
