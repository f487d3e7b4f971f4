// What the driver says about itself.
#pragma once

#include "suite/tests/layer/shim/call.hpp"

namespace lightcts::layer {

const GLubyte* get_string(GLenum name);

}  // namespace lightcts::layer
