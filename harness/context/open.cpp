#include "harness/context/open.hpp"

#include <fmt/format.h>

#include "harness/context/egl_devices.hpp"
#include "harness/context/egl_library.hpp"
#include "harness/context/glfw_platform.hpp"
#include "harness/context/plugin_platform.hpp"
#include "harness/system/host.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

bool display_is_named() {
#if defined(_WIN32) || defined(__APPLE__)
  return true;
#else
  return !environment_variable("DISPLAY").empty() ||
         !environment_variable("WAYLAND_DISPLAY").empty();
#endif
}

/// The first option given that the platform cannot follow; null if there is none.
const char* option_beyond(const std::string& platform, const PlatformOptions& options) {
  if (platform == "egl") return nullptr;
  if (!options.device.empty()) return "--device";
  if (!options.egl_library.empty()) return "--egl-library";
  return platform == "glfw" && !options.gl_library.empty() ? "--gl-library" : nullptr;
}

}  // namespace

PlatformChoice start_on_a_platform(const PlatformOptions& options,
                                   const std::function<void(const std::string& platform)>& start) {
  if (!options.platform.empty() || option_beyond("glfw", options) != nullptr) {
    start(options.platform.empty() ? "egl" : options.platform);
    return {};
  }
  std::string why, details, fallback;
  if (!display_is_named()) {
    why = "There is no display";
  } else if (library_path_has_egl_alone()) {
    why = "The library path has a driver for EGL alone";
  } else {
    try {
      start("glfw");
      return {};
    } catch (const NoContext& error) {
      why = "GLFW did not start";
      const std::string_view cause = error.what();
      fallback = fmt::format("{}: {}", why, cause.substr(0, cause.find('\n')));
      details = results::printable_lines(fmt::format("Through GLFW: {}\n", error.what()));
    }
  }
  std::string note = fmt::format("{}, so contexts come from EGL directly.\n{}", why, details);
  try {
    start("egl");
  } catch (const NoContext& error) {
    throw NoContext(fmt::format("{}\n{}", error.what(), note.substr(0, note.size() - 1)));
  } catch (const std::runtime_error& error) {
    throw WrongDriver(fmt::format("{}\n{}", error.what(), note.substr(0, note.size() - 1)));
  }
  return {note, fallback};
}

std::unique_ptr<Platform> open_platform(const PlatformOptions& options) {
  if (const char* option = option_beyond(options.platform, options)) {
    throw NoContext(fmt::format("--platform {} cannot follow {}: drop it, or use --platform egl.",
                                options.platform, option));
  }
  if (options.platform == "glfw") return open_glfw(options.api);
  return options.platform == "egl" ? open_egl(options) : open_plugin(options);
}

std::vector<std::string> list_devices(const PlatformOptions& options) {
  try {
    return describe_egl_devices(options);
  } catch (const NoContext&) {
    return {};
  }
}

}  // namespace lightcts::harness
