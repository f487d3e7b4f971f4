#include "harness/context/egl_devices.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>

#include "harness/context/checked_platform.hpp"
#include "harness/context/egl_library.hpp"
#include "harness/context/egl_platform.hpp"

namespace lightcts::harness {
namespace {

// From extensions that glad's registry lacks.
constexpr EGLint egl_renderer_name = 0x335F;  // EGL_EXT_device_query_name
constexpr EGLenum angle_platform = 0x3202;    // EGL_ANGLE_platform_angle and its relatives
constexpr EGLint angle_back_end = 0x3203;
constexpr EGLint angle_vulkan = 0x3450;
constexpr EGLint angle_device_type = 0x3209;
constexpr EGLint angle_swiftshader = 0x3487;
constexpr EGLint angle_window_system = 0x348F;

/// One way to ask for a display.
struct EglDevice {
  std::string name;
  EGLenum platform = EGL_NONE;  // EGL_NONE is the library's default display
  void* native = nullptr;
  std::vector<EGLint> attributes{EGL_NONE};
  bool software = false;
};

bool has_client_extension(std::string_view name) {
  return lists_egl_extension(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
}

std::vector<EglDevice> angle_devices() {
  std::vector<EglDevice> devices{{.name = "ANGLE", .platform = angle_platform}};
  if (has_client_extension("EGL_ANGLE_platform_angle_vulkan")) {
    devices[0].attributes = {angle_back_end, angle_vulkan, angle_window_system,
                             EGL_PLATFORM_SURFACELESS_MESA, EGL_NONE};
  }
  if (has_client_extension("EGL_ANGLE_platform_angle_device_type_swiftshader")) {
    EglDevice software = devices[0];
    software.name = "ANGLE on SwiftShader";
    software.attributes.insert(software.attributes.begin(), {angle_device_type, angle_swiftshader});
    software.software = true;
    devices.push_back(software);
  }
  return devices;
}

EglDevice enumerated_device(EGLDeviceEXT handle) {
  const char* extensions = eglQueryDeviceStringEXT(handle, EGL_EXTENSIONS);
  const auto text = [&](const char* extension, EGLint name) {
    return lists_egl_extension(extensions, extension) ? eglQueryDeviceStringEXT(handle, name)
                                                      : nullptr;
  };
  const bool software = lists_egl_extension(extensions, "EGL_MESA_device_software");
  const char* name = text("EGL_EXT_device_drm", EGL_DRM_DEVICE_FILE_EXT);
  if (name == nullptr && !software) name = text("EGL_EXT_device_query_name", egl_renderer_name);
  if (name == nullptr) name = software ? "software" : "unnamed";
  return {
      .name = name, .platform = EGL_PLATFORM_DEVICE_EXT, .native = handle, .software = software};
}

std::vector<EglDevice> enumerated_devices() {
  if (eglQueryDevicesEXT == nullptr || !has_client_extension("EGL_EXT_platform_device")) return {};
  std::array<EGLDeviceEXT, 64> handles{};
  EGLint count = 0;
  eglQueryDevicesEXT(static_cast<EGLint>(handles.size()), handles.data(), &count);
  std::vector<EglDevice> devices;
  std::transform(handles.begin(), handles.begin() + count, std::back_inserter(devices),
                 enumerated_device);
  return devices;
}

/// The devices that a user can name, each with its number in front.
std::vector<EglDevice> numbered_devices() {
  load_egl(EGL_NO_DISPLAY);
  auto devices =
      has_client_extension("EGL_ANGLE_platform_angle") ? angle_devices() : enumerated_devices();
  for (std::size_t number = 0; number < devices.size(); ++number) {
    devices[number].name = fmt::format("{}: {}", number, devices[number].name);
  }
  return devices;
}

std::unique_ptr<Platform> open_device(reference::Api api, const EglDevice& device) {
  EGLDisplay display = EGL_NO_DISPLAY;
  if (device.platform == EGL_NONE) {
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  } else if (eglGetPlatformDisplayEXT != nullptr) {
    display = eglGetPlatformDisplayEXT(device.platform, device.native, device.attributes.data());
  }
  return open_egl_display(api, display, device.name);
}

std::string describe_device(reference::Api api, const EglDevice& device) {
  try {
    const auto platform = open_device(api, device);
    const auto context = platform->create({});
    const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(platform->function("glGetString"));
    const GLubyte* renderer = get_string != nullptr ? get_string(GL_RENDERER) : nullptr;
    if (renderer == nullptr) return device.name;
    return fmt::format("{}, {}", device.name, reinterpret_cast<const char*>(renderer));
  } catch (const NoContext&) {
    return fmt::format("{}, which gives no {} context", device.name, api_title(api));
  }
}

bool mentions_ignoring_case(const std::string& text, const std::string& part) {
  const auto same = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  return std::search(text.begin(), text.end(), part.begin(), part.end(), same) != text.end();
}

}  // namespace

std::unique_ptr<Platform> open_default_egl(reference::Api api) {
  std::vector<EglDevice> choices = numbered_devices();
  const auto first_software = std::stable_partition(
      choices.begin(), choices.end(), [](const EglDevice& device) { return !device.software; });
  if (has_client_extension("EGL_MESA_platform_surfaceless")) {
    // Only this platform lets Mesa's own variables choose the driver.
    const bool steered = std::getenv("LIBGL_ALWAYS_SOFTWARE") != nullptr;
    choices.insert(steered ? choices.begin() : first_software,
                   {.name = "surfaceless", .platform = EGL_PLATFORM_SURFACELESS_MESA});
  }
  choices.push_back({.name = "default"});

  std::string first_refusal;
  for (const EglDevice& choice : choices) {
    try {
      return open_device(api, choice);
    } catch (const NoContext& error) {
      if (first_refusal.empty()) first_refusal = error.what();
    }
  }
  throw NoContext(first_refusal);
}

std::unique_ptr<Platform> open_egl_device(reference::Api api, const std::string& wanted) {
  const std::vector<EglDevice> devices = numbered_devices();
  for (std::size_t number = 0; number < devices.size(); ++number) {
    if (wanted == std::to_string(number)) return open_device(api, devices[number]);
  }

  const bool is_number = wanted.find_first_not_of("0123456789") == std::string::npos;
  std::vector<const EglDevice*> matches;
  std::string listing;
  for (const EglDevice& device : devices) {
    const std::string line = describe_device(api, device);
    listing += "\n  " + line;
    if (!is_number && mentions_ignoring_case(line, wanted)) matches.push_back(&device);
  }
  if (matches.size() == 1) return open_device(api, *matches[0]);
  throw NoContext(fmt::format("--device \"{}\" names {} device. The devices are:{}", wanted,
                              matches.empty() ? "no" : "more than one",
                              devices.empty() ? " none that EGL can list" : listing));
}

std::vector<std::string> describe_egl_devices(reference::Api api) {
  std::vector<std::string> lines;
  for (const EglDevice& device : numbered_devices()) lines.push_back(describe_device(api, device));
  return lines;
}

}  // namespace lightcts::harness
