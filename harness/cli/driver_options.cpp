#include "harness/cli/driver_options.hpp"

#include <algorithm>
#include <string_view>

#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

// Whole names, since a prefix would also let a farm's MESA_CI_TOKEN through.
// clang-format off
constexpr std::string_view driver_variables[] = {
    // Which library is loaded
    "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_LIBRARY_PATH", "EGL_PLATFORM", "LIBGL_DRIVERS_PATH",
    "__EGL_VENDOR_LIBRARY_DIRS", "__EGL_VENDOR_LIBRARY_FILENAMES", "__GLX_VENDOR_LIBRARY_NAME",
    "VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_INSTANCE_LAYERS",
    // Mesa
    "DRI_PRIME", "GALLIUM_DRIVER", "GALLIUM_THREAD", "LIBGL_ALWAYS_INDIRECT",
    "LIBGL_ALWAYS_SOFTWARE", "MESA_DEBUG", "MESA_EXTENSION_MAX_YEAR", "MESA_EXTENSION_OVERRIDE",
    "MESA_GLES_VERSION_OVERRIDE", "MESA_GLSL_VERSION_OVERRIDE", "MESA_GL_VERSION_OVERRIDE",
    "MESA_LOADER_DRIVER_OVERRIDE", "MESA_NO_ERROR", "MESA_SHADER_CACHE_DISABLE",
    "MESA_VK_DEVICE_SELECT", "NIR_DEBUG", "ST_DEBUG", "mesa_glthread",
    // Mesa's drivers
    "AMD_DEBUG", "ASAHI_MESA_DEBUG", "DRAW_USE_LLVM", "ETNA_MESA_DEBUG", "FD_MESA_DEBUG",
    "GALLIVM_PERF", "INTEL_DEBUG", "LP_DEBUG", "LP_NATIVE_VECTOR_WIDTH", "LP_NUM_THREADS", "LP_PERF",
    "MESA_D3D12_DEFAULT_ADAPTER_NAME", "NOUVEAU_USE_ZINK", "PAN_MESA_DEBUG", "R600_DEBUG",
    "RADEON_DEBUG", "SOFTPIPE_DEBUG", "V3D_DEBUG", "VC4_DEBUG", "VIRGL_DEBUG", "ZINK_DEBUG",
    // NVIDIA and ANGLE
    "__GL_FSAA_MODE", "__GL_SHADER_DISK_CACHE", "__GL_THREADED_OPTIMIZATIONS",
    "__NV_PRIME_RENDER_OFFLOAD", "ANGLE_DEFAULT_PLATFORM", "ANGLE_FEATURE_OVERRIDES_DISABLED",
    "ANGLE_FEATURE_OVERRIDES_ENABLED", "ANGLE_PREFERRED_DEVICE"};
// clang-format on

}  // namespace

reference::Api DriverOptions::chosen_api() const {
  return api == "gles1" ? reference::Api::Gles1 : reference::Api::Gl;
}

PlatformOptions DriverOptions::for_platform() const {
  return {chosen_api(), platform, device, egl_library, gl_library};
}

std::vector<std::string> DriverOptions::flags() const {
  std::vector<std::string> words;
  if (api != "gl") words.insert(words.end(), {"--api", api});
  if (!platform.empty()) words.insert(words.end(), {"--platform", platform});
  if (!device.empty()) words.insert(words.end(), {"--device", device});
  if (!egl_library.empty()) words.insert(words.end(), {"--egl-library", egl_library});
  if (!gl_library.empty()) words.insert(words.end(), {"--gl-library", gl_library});
  if (!agent.empty()) words.insert(words.end(), {"--agent", agent});
  return words;
}

std::vector<std::string> DriverOptions::worker_arguments(const std::string& worker) const {
  std::vector<std::string> words{worker};
  // Said outright, since the worker inherits a LIGHTCTS_API that a flag may have overridden.
  if (api == "gl") words.insert(words.end(), {"--api", api});
  std::ranges::copy(flags(), std::back_inserter(words));
  return words;
}

void DriverOptions::use_allocated_gpu() {
  constexpr std::string_view prefix = "id:";  // as in "id:1,slots:1"
  const std::string allocation = environment_variable("CTEST_RESOURCE_GROUP_0_GPUS");
  if (!allocation.starts_with(prefix) || !agent.empty()) return;
  device = allocation.substr(prefix.size(), allocation.find(',') - prefix.size());
}

PlatformChoice DriverOptions::reach_driver(
    const std::function<void(const DriverOptions&)>& start) const {
  if (!agent.empty()) {
    if (!(platform + device + egl_library + gl_library).empty()) {
      throw WrongDriver(
          "--agent cannot follow --platform, --device, --egl-library or --gl-library, nor their "
          "variables: the agent chooses its own driver.");
    }
    start(*this);
    return {};
  }
  return start_on_a_platform(for_platform(), [&](const std::string& chosen) {
    DriverOptions settled = *this;
    settled.platform = chosen;
    start(settled);
  });
}

std::map<std::string, std::string> driver_environment() {
  auto variables = environment_variables();
  std::erase_if(variables, [](const auto& variable) {
    return std::ranges::find(driver_variables, variable.first) == std::end(driver_variables);
  });
  return variables;
}

}  // namespace lightcts::harness
