#include "harness/context/egl_devices.hpp"

#include <fmt/format.h>
#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>

#include "harness/context/checked_platform.hpp"
#include "harness/context/egl_library.hpp"
#include "harness/context/egl_platform.hpp"
#include "harness/system/host.hpp"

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

// Android's loader names the extension, and has no function to use it with.
bool is_angle() {
  return has_client_extension("EGL_ANGLE_platform_angle") && eglGetPlatformDisplayEXT != nullptr;
}

// Elsewhere ANGLE's own default, Direct3D or Metal, needs no window system.
#ifdef __linux__
constexpr bool prefers_vulkan = true;
#else
constexpr bool prefers_vulkan = false;
#endif

std::string chosen_angle_back_end() { return environment_variable("ANGLE_DEFAULT_PLATFORM"); }

std::vector<EglDevice> angle_devices() {
  std::vector<EglDevice> devices{{.name = "ANGLE", .platform = angle_platform}};
  std::vector<EGLint>& attributes = devices[0].attributes;
  const bool has_vulkan = prefers_vulkan && has_client_extension("EGL_ANGLE_platform_angle_vulkan");
  const std::string chosen = chosen_angle_back_end();
  if (has_vulkan && (chosen.empty() || chosen.starts_with("vulkan") || chosen == "swiftshader"))
    attributes.insert(attributes.begin(), {angle_window_system, EGL_PLATFORM_SURFACELESS_MESA});
  // ANGLE reads its variable only if no back end is asked for.
  if (!chosen.empty()) {
    devices[0].name += ", as ANGLE_DEFAULT_PLATFORM says";
    return devices;
  }
  if (has_vulkan) attributes.insert(attributes.begin(), {angle_back_end, angle_vulkan});
  if (has_client_extension("EGL_ANGLE_platform_angle_device_type_swiftshader")) {
    EglDevice software = devices[0];
    if (!has_vulkan) software.attributes = {angle_back_end, angle_vulkan, EGL_NONE};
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
  if (eglQueryDevicesEXT == nullptr || eglQueryDeviceStringEXT == nullptr ||
      !has_client_extension("EGL_EXT_platform_device"))
    return {};
  std::array<EGLDeviceEXT, 64> handles{};
  EGLint count = 0;
  eglQueryDevicesEXT(static_cast<EGLint>(handles.size()), handles.data(), &count);
  std::vector<EglDevice> devices;
  std::transform(handles.begin(), handles.begin() + count, std::back_inserter(devices),
                 enumerated_device);
  for (int number = 0; EglDevice & device : devices) device.number = number++;
  return devices;
}

/// The devices that a user can name, each with its number in front.
std::vector<EglDevice> numbered_devices() {
  auto devices = is_angle() ? angle_devices() : enumerated_devices();
  for (std::size_t number = 0; number < devices.size(); ++number) {
    devices[number].name = fmt::format("{}: {}", number, devices[number].name);
  }
  return devices;
}

std::string describe_device(const SharedLibrary& egl, const EglDevice& device,
                            const PlatformOptions& options) {
  try {
    const auto platform = open_egl_display(egl, device, options);
    const auto context = platform->create({});
    const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(platform->function("glGetString"));
    const GLubyte* renderer = get_string != nullptr ? get_string(GL_RENDERER) : nullptr;
    if (renderer == nullptr) return device.name;
    return fmt::format("{}, {}", device.name, reinterpret_cast<const char*>(renderer));
  } catch (const NoContext&) {
    return fmt::format("{}, which gives no {} context", device.name, api_title(options.api));
  }
}

bool mentions_ignoring_case(const std::string& text, const std::string& part) {
  const auto same = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  return std::search(text.begin(), text.end(), part.begin(), part.end(), same) != text.end();
}

std::unique_ptr<Platform> open_default_device(const SharedLibrary& egl,
                                              const PlatformOptions& options) {
  std::vector<EglDevice> choices = numbered_devices();
  if (is_angle() && !chosen_angle_back_end().empty())
    return open_egl_display(egl, choices[0], options);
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
      return open_egl_display(egl, choice, options);
    } catch (const NoContext& error) {
      if (first_refusal.empty()) first_refusal = error.what();
    }
  }
  throw NoContext(first_refusal);
}

std::unique_ptr<Platform> open_named_device(const SharedLibrary& egl,
                                            const PlatformOptions& options) {
  const std::string& wanted = options.device;
  const std::vector<EglDevice> devices = numbered_devices();
  for (std::size_t number = 0; number < devices.size(); ++number) {
    if (wanted == std::to_string(number)) return open_egl_display(egl, devices[number], options);
  }

  const bool is_number = wanted.find_first_not_of("0123456789") == std::string::npos;
  std::vector<const EglDevice*> matches;
  std::string listing;
  for (const EglDevice& device : devices) {
    const std::string line = describe_device(egl, device, options);
    listing += "\n  " + line;
    if (!is_number && mentions_ignoring_case(line, wanted)) matches.push_back(&device);
  }
  if (matches.size() == 1) return open_egl_display(egl, *matches[0], options);
  throw NoContext(fmt::format("--device \"{}\" names {} device. The devices are:{}", wanted,
                              matches.empty() ? "no" : "more than one",
                              devices.empty() ? " none that EGL can list" : listing));
}

}  // namespace

std::unique_ptr<Platform> open_egl(const PlatformOptions& options) {
  const SharedLibrary egl = load_egl(options.egl_library);
  return options.device.empty() ? open_default_device(egl, options)
                                : open_named_device(egl, options);
}

std::vector<std::string> describe_egl_devices(const PlatformOptions& options) {
  const SharedLibrary egl = load_egl(options.egl_library);
  std::vector<std::string> lines;
  for (const EglDevice& device : numbered_devices())
    lines.push_back(describe_device(egl, device, options));
  return lines;
}

}  // namespace lightcts::harness
