// Which of a display's configs to test.
#pragma once

#include "harness/context/egl_library.hpp"

namespace lightcts::harness {

/// The config nearest to RGBA8 with the least else to allocate, conformant and single-sampled if
/// there is such a one. `version` is the display's, as in 14. Null if none has the surface types.
EGLConfig choose_egl_config(EGLDisplay display, int version, reference::Api api,
                            EGLint surface_types);

}  // namespace lightcts::harness
