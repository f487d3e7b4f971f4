// Loads EGL at run time, so that the program starts without it and the library path picks it.
#pragma once

#include <glad/egl.h>

#include <string>
#include <string_view>

namespace lightcts::harness {

/// Points glad at the functions that `display` has, or with EGL_NO_DISPLAY at those that find
/// one. Throws NoContext.
void load_egl(EGLDisplay display);

/// Whether a list of extensions, which may be null, holds `name`.
bool lists_egl_extension(const char* extensions, std::string_view name);

/// The name of EGL's last error.
std::string egl_error();

}  // namespace lightcts::harness
