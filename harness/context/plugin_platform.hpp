// Contexts from a shared library with the functions of harness/plugins/lightcts_platform.h.
#pragma once

#include <memory>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// The options' platform is a path, or the name of a plug-in that is shipped. Throws NoContext.
std::unique_ptr<Platform> open_plugin(const PlatformOptions& options);

}  // namespace lightcts::harness
