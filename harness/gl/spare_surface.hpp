// A framebuffer object in the place of a surface that the platform does not have.
#pragma once

#include "harness/gl/device.hpp"

namespace lightcts::harness {

/// In the current context, which would otherwise refuse each draw that has no target of its own.
/// Returns its name. Throws NoContext.
unsigned bind_spare_surface(Device& device);

}  // namespace lightcts::harness
