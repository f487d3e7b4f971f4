// Contexts through EGL, on pbuffers or with no surface. They need no window system.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "harness/context/egl_library.hpp"

namespace lightcts::harness {

/// One way to ask for a display.
struct EglDevice {
  std::string name;
  EGLenum platform = EGL_NONE;  // EGL_NONE is the library's default display
  void* native = nullptr;
  int number = -1;  // of `native`, among the devices that EGL lists
  std::vector<EGLint> attributes{EGL_NONE};
  bool software = false;
};

/// Initialises the device's display, and chooses its config. Throws NoContext.
std::unique_ptr<Platform> open_egl_display(const SharedLibrary& egl, const EglDevice& device,
                                           const PlatformOptions& options);

}  // namespace lightcts::harness
