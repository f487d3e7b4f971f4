#include "harness/context/egl_config.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <vector>

namespace lightcts::harness {

EGLConfig choose_egl_config(EGLDisplay display, int version, reference::Api api,
                            EGLint surface_types) {
  const EGLint api_bit = api == reference::Api::Gl ? EGL_OPENGL_BIT : EGL_OPENGL_ES_BIT;
  std::vector<EGLint> wanted{EGL_SURFACE_TYPE, surface_types, EGL_NONE};
  if (version >= 12) wanted.insert(wanted.begin(), {EGL_RENDERABLE_TYPE, api_bit});
  EGLint count = 0;
  eglChooseConfig(display, wanted.data(), nullptr, 0, &count);
  std::vector<EGLConfig> configs(static_cast<std::size_t>(std::max(count, 0)));
  if (configs.empty() || !eglChooseConfig(display, wanted.data(), configs.data(), count, &count))
    return nullptr;
  configs.resize(static_cast<std::size_t>(std::max(count, 0)));

  const auto cost = [&](EGLConfig config) {
    const auto value = [&](EGLint attribute) {
      EGLint result = 0;
      eglGetConfigAttrib(display, config, attribute, &result);
      return result;
    };
    const bool is_not_conformant = value(EGL_CONFIG_CAVEAT) == EGL_NON_CONFORMANT_CONFIG ||
                                   (version >= 13 && (value(EGL_CONFORMANT) & api_bit) == 0);
    int from_rgba8 = 0;
    for (const EGLint channel : {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE})
      from_rgba8 += std::abs(value(channel) - 8);
    // A slow config is often a software fall-back, and not the driver that the user means.
    return std::tuple(is_not_conformant, value(EGL_CONFIG_CAVEAT) == EGL_SLOW_CONFIG,
                      value(EGL_SAMPLE_BUFFERS), from_rgba8,
                      value(EGL_DEPTH_SIZE) + value(EGL_STENCIL_SIZE));
  };
  return configs.empty() ? nullptr : std::ranges::min(configs, {}, cost);
}

}  // namespace lightcts::harness
