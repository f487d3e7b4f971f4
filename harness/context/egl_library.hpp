// Loads EGL at run time, so that the program starts without it and the user can choose it.
#pragma once

#include <glad/egl.h>

#include <optional>
#include <string>
#include <string_view>

#include "harness/context/shared_library.hpp"

namespace lightcts::harness {

/// Loads `chosen`, or else the first EGL on the library path, or else the system's, and points
/// glad at its functions. Throws NoContext.
SharedLibrary load_egl(const std::string& chosen);

/// Whether the library path has an EGL and no GLX, as with ANGLE. GLFW would pass that driver by.
bool library_path_has_egl_alone();

/// The library that exports the core functions of `api` beside this EGL, if one can be found.
std::optional<SharedLibrary> find_gl_library(const SharedLibrary& egl, reference::Api api);

/// Whether a list of extensions, which may be null, holds `name`.
bool lists_egl_extension(const char* extensions, std::string_view name);
bool has_client_extension(std::string_view name);

/// The name of EGL's last error.
std::string egl_error();

}  // namespace lightcts::harness
