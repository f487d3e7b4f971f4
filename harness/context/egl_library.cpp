#include "harness/context/egl_library.hpp"

#include <fmt/format.h>

#include <array>

#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

using Names = std::vector<std::string>;

/// `versioned` is the name that Linux distributions use. Android and ANGLE have no version.
Names file_names(const std::string& stem, [[maybe_unused]] const std::string& versioned) {
#if defined(_WIN32)
  return {stem + ".dll"};
#elif defined(__APPLE__)
  return {stem + ".dylib"};
#else
  return {versioned, stem + ".so"};
#endif
}

Names egl_names() { return file_names("libEGL", "libEGL.so.1"); }

SharedLibrary find_egl() {
  const std::string on_the_path = find_on_library_path(egl_names());
  std::string first_error;
  for (const std::string& file : on_the_path.empty() ? egl_names() : Names{on_the_path}) {
    SharedLibrary library(file);
    if (library.is_loaded()) return library;
    if (first_error.empty()) first_error = library.error();
  }
  throw NoContext(fmt::format(
      "EGL could not be loaded ({}). Install your driver's EGL library, or name it with "
      "--egl-library; Mesa's is in the Debian packages libegl1, libegl-mesa0 and libgl1-mesa-dri.",
      first_error));
}

// glad's own loader needs EGL 1.4 for some of these, and client extensions to load any.
void load_functions(const SharedLibrary& egl) {
  const auto require = [&](auto& pointer, const char* name) {
    if (egl.load(pointer, name)) return;
    throw NoContext(fmt::format("{} is not an EGL library: it lacks {}.", egl.file(), name));
  };
  require(eglGetProcAddress, "eglGetProcAddress");
  require(eglGetError, "eglGetError");
  require(eglQueryString, "eglQueryString");
  require(eglGetDisplay, "eglGetDisplay");
  require(eglInitialize, "eglInitialize");
  require(eglTerminate, "eglTerminate");
  require(eglChooseConfig, "eglChooseConfig");
  require(eglGetConfigAttrib, "eglGetConfigAttrib");
  require(eglCreateContext, "eglCreateContext");
  require(eglDestroyContext, "eglDestroyContext");
  require(eglCreatePbufferSurface, "eglCreatePbufferSurface");
  require(eglDestroySurface, "eglDestroySurface");
  require(eglMakeCurrent, "eglMakeCurrent");
  require(eglGetCurrentContext, "eglGetCurrentContext");
  require(eglSwapBuffers, "eglSwapBuffers");
  egl.load(eglBindAPI, "eglBindAPI");  // from 1.2

  // An address says nothing of whether the function exists.
  const auto extend = []<typename Pointer>(Pointer& pointer, const char* name, bool is_offered) {
    pointer = is_offered ? reinterpret_cast<Pointer>(eglGetProcAddress(name)) : nullptr;
  };
  const bool lists_devices = has_client_extension("EGL_EXT_device_base") ||
                             has_client_extension("EGL_EXT_device_enumeration");
  extend(eglQueryDevicesEXT, "eglQueryDevicesEXT", lists_devices);
  extend(eglQueryDeviceStringEXT, "eglQueryDeviceStringEXT", lists_devices);
  extend(eglGetPlatformDisplayEXT, "eglGetPlatformDisplayEXT",
         has_client_extension("EGL_EXT_platform_base"));
}

}  // namespace

SharedLibrary load_egl(const std::string& chosen) {
  SharedLibrary egl = chosen.empty() ? find_egl() : library_for_option("--egl-library", chosen);
  load_functions(egl);
  return egl;
}

bool library_path_has_egl_alone() {
  return !find_on_library_path(egl_names()).empty() &&
         find_on_library_path({"libGL.so.1", "libGLX.so.0"}).empty();
}

std::optional<SharedLibrary> find_gl_library(const SharedLibrary& egl, reference::Api api) {
  const auto has_lighting = [](const SharedLibrary& each) {
    return each.find("glLightf") != nullptr;
  };
  if (has_lighting(egl)) return egl;
  Names names = api == reference::Api::Gl ? Names{"libOpenGL.so.0", "libGL.so.1", "libGL.so"}
                                          : file_names("libGLESv1_CM", "libGLESv1_CM.so.1");
  if (api != reference::Api::Gl)
    std::ranges::copy(file_names("libGLES_CM", "libGLES_CM.so.1"), std::back_inserter(names));
  // One that is not beside EGL may be another driver's.
  for (const auto& folder : {path_from(egl.file()).parent_path(), std::filesystem::path()}) {
    for (const std::string& name : names) {
      if (SharedLibrary library(utf8_of(folder / name)); has_lighting(library)) return library;
    }
  }
  return std::nullopt;
}

bool has_client_extension(std::string_view name) {
  return lists_egl_extension(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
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
