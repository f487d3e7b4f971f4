// Contexts on pbuffers, through EGL. They need no window system.
#pragma once

#include <memory>
#include <string>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// Initialises an EGLDisplay, which may be null, and chooses its config. Throws NoContext.
std::unique_ptr<Platform> open_egl_display(reference::Api api, void* display,
                                           const std::string& device);

}  // namespace lightcts::harness
