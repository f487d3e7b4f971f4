#include "harness/context/egl_library.hpp"

#include <fmt/core.h>
#include <uv.h>

#include <array>

#include "harness/context/platform.hpp"

namespace lightcts::harness {
namespace {

#if defined(_WIN32)
constexpr const char* egl_library_name = "libEGL.dll";
#elif defined(__APPLE__)
constexpr const char* egl_library_name = "libEGL.dylib";
#else
constexpr const char* egl_library_name = "libEGL.so.1";
#endif

uv_lib_t open_egl_library() {
  uv_lib_t library;
  if (uv_dlopen(egl_library_name, &library) == 0) return library;
  const std::string reason = uv_dlerror(&library);
  uv_dlclose(&library);
  throw NoContext(fmt::format(
      "EGL could not be loaded ({}). Install your driver's EGL library; Mesa's is in the Debian "
      "packages libegl1, libegl-mesa0 and libgl1-mesa-dri.",
      reason));
}

GLADapiproc exported_egl_function(const char* name) {
  // Never closed: drivers leave threads and exit handlers behind.
  static uv_lib_t library = open_egl_library();
  void* address = nullptr;
  if (uv_dlsym(&library, name, &address) != 0) return nullptr;
  return reinterpret_cast<GLADapiproc>(address);
}

GLADapiproc find_egl_function(const char* name) {
  if (const GLADapiproc exported = exported_egl_function(name)) return exported;
  const auto ask =
      reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(exported_egl_function("eglGetProcAddress"));
  return ask != nullptr ? ask(name) : nullptr;
}

}  // namespace

void load_egl(EGLDisplay display) {
  // Opens the library here, so that no exception has to pass through glad's C.
  if (exported_egl_function("eglGetProcAddress") == nullptr ||
      gladLoadEGL(display, find_egl_function) == 0) {
    throw NoContext(
        fmt::format("{} is not a working EGL library. Check the library path.", egl_library_name));
  }
}

bool lists_egl_extension(const char* extensions, std::string_view name) {
  return extensions != nullptr &&
         fmt::format(" {} ", extensions).find(fmt::format(" {} ", name)) != std::string::npos;
}

std::string egl_error() {
  static constexpr std::array names{
      "EGL_SUCCESS",       "EGL_NOT_INITIALIZED",     "EGL_BAD_ACCESS",
      "EGL_BAD_ALLOC",     "EGL_BAD_ATTRIBUTE",       "EGL_BAD_CONFIG",
      "EGL_BAD_CONTEXT",   "EGL_BAD_CURRENT_SURFACE", "EGL_BAD_DISPLAY",
      "EGL_BAD_MATCH",     "EGL_BAD_NATIVE_PIXMAP",   "EGL_BAD_NATIVE_WINDOW",
      "EGL_BAD_PARAMETER", "EGL_BAD_SURFACE",         "EGL_CONTEXT_LOST"};
  const EGLint code = eglGetError();
  const auto index = static_cast<std::size_t>(code) - EGL_SUCCESS;
  return index < names.size() ? names[index] : fmt::format("EGL error {:#x}", code);
}

}  // namespace lightcts::harness
