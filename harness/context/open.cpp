#include "harness/context/open.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "harness/context/egl_devices.hpp"
#include "harness/context/egl_platform.hpp"
#include "harness/context/glfw_platform.hpp"

namespace lightcts::harness {
namespace {

bool display_is_named() {
#if defined(_WIN32) || defined(__APPLE__)
  return true;
#else
  const auto is_set = [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0';
  };
  return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
#endif
}

std::unique_ptr<Platform> open_any_platform(reference::Api api) {
  std::string without_glfw = "There is no display: DISPLAY is not set.";
  if (display_is_named()) {
    try {
      return open_glfw(api);
    } catch (const NoContext& error) {
      without_glfw = error.what();
    }
  }
  try {
    return open_default_egl(api);
  } catch (const NoContext& error) {
    throw NoContext(fmt::format("{}\n{}", error.what(), without_glfw));
  }
}

}  // namespace

std::unique_ptr<Platform> open_platform(const PlatformOptions& options) {
  if (!options.device.empty()) {
    if (options.platform == "glfw") {
      throw NoContext("GLFW cannot choose a device: drop --device, or use --platform egl.");
    }
    return open_egl_device(options.api, options.device);
  }
  if (options.platform == "glfw") return open_glfw(options.api);
  if (options.platform == "egl") return open_default_egl(options.api);
  return open_any_platform(options.api);
}

std::vector<std::string> list_devices(reference::Api api) {
  try {
    return describe_egl_devices(api);
  } catch (const NoContext&) {
    return {};
  }
}

}  // namespace lightcts::harness
