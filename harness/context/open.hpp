// Chooses a window system and a device.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

struct PlatformOptions {
  reference::Api api = reference::Api::Gl;
  std::string platform;  // "glfw" or "egl"; empty takes GLFW if a display answers, else EGL
  std::string device;    // an EGL device's number or part of its name; empty takes the default
};

/// Loads the driver into this process. Throws NoContext.
std::unique_ptr<Platform> open_platform(const PlatformOptions& options);

/// One line for each device that `PlatformOptions::device` can name. Empty without EGL.
std::vector<std::string> list_devices(reference::Api api);

}  // namespace lightcts::harness
