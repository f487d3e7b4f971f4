// Contexts in hidden windows, through GLFW.
#pragma once

#include <memory>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// Throws NoContext if no display answers.
std::unique_ptr<Platform> open_glfw(reference::Api api);

}  // namespace lightcts::harness
