#include "harness/context/intended_driver.hpp"

#include <fmt/format.h>
#include <glad/gl.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/context/shared_library.hpp"
#include "harness/system/host.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

namespace fs = std::filesystem;

std::string renderer_by(Platform::Function get_string) {
  if (get_string == nullptr) return "";
  const GLubyte* const text = reinterpret_cast<PFNGLGETSTRINGPROC>(get_string)(GL_RENDERER);
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// A check that returns anything says whether the user has pointed at a library in its way.
class DriverCheck {
 public:
  explicit DriverCheck(Platform& platform)
      : api_(platform.api()),
        reached_(platform.description()),
        renderer_(renderer_by(platform.function("glGetString"))),
        loaded_(loaded_files()) {}

  void named_library() const {
    const SharedLibrary library(reached_.gl_library);
    if (!answers_too("--gl-library", library) && reached_.platform != "egl")
      refuse("--gl-library", library.file());
  }

  bool preloads() const {
    std::string list = environment_variable("LD_PRELOAD");
    std::ranges::replace(list, ' ', ':');
    bool has_gl = false;
    for (const std::string& file : items_of(list))
      has_gl |= answers_too("LD_PRELOAD", SharedLibrary(file));
    return has_gl;
  }

  bool library_path() const {
    for (const fs::path& folder : library_path_folders()) {
      std::vector<fs::path> drivers = files_in(folder);
      std::erase_if(drivers, [&](const fs::path& file) { return !could_answer(file); });
      if (drivers.empty()) continue;
      if (std::ranges::any_of(drivers, [&](const fs::path& file) { return is_loaded(file); }))
        return true;
      refuse("the library path", utf8_of(*std::ranges::min_element(drivers)));
    }
    return false;
  }

  void loader_variables() const {
    if (const std::string folders = environment_variable("LIBGL_DRIVERS_PATH"); !folders.empty()) {
      const auto has_a_loaded_file = [&](const std::string& folder) {
        return std::ranges::any_of(files_in(path_from(folder)),
                                   [&](const fs::path& file) { return is_loaded(file); });
      };
      if (std::ranges::none_of(items_of(folders), has_a_loaded_file))
        refuse("LIBGL_DRIVERS_PATH", folders);
    }
    // Mesa falls back to these two when the driver of that name does not start.
    const std::string chosen = environment_variable("MESA_LOADER_DRIVER_OVERRIDE");
    if (!chosen.empty() && !chosen.ends_with("swrast") && !renderer_.starts_with(chosen) &&
        (renderer_.starts_with("llvmpipe") || renderer_.starts_with("softpipe")))
      refuse("MESA_LOADER_DRIVER_OVERRIDE", chosen);

    const std::string glx_vendor = environment_variable("__GLX_VENDOR_LIBRARY_NAME");
    const bool asks_glx = reached_.platform == "glfw" && api_ == reference::Api::Gl;
    if (asks_glx && !glx_vendor.empty() && !has_vendor("libEGL_" + glx_vendor + ".so.0"))
      refuse("__GLX_VENDOR_LIBRARY_NAME", glx_vendor);
    const std::string egl_vendors = environment_variable("__EGL_VENDOR_LIBRARY_FILENAMES");
    const auto is_there = [&](const std::string& file) {
      return has_vendor(vendor_library_in(file));
    };
    if (!egl_vendors.empty() && !(asks_glx && !glx_vendor.empty()) &&
        std::ranges::none_of(items_of(egl_vendors), is_there))
      refuse("__EGL_VENDOR_LIBRARY_FILENAMES", egl_vendors);
  }

 private:
  static std::vector<std::string> items_of(std::string_view list) {
    std::vector<std::string> items;
    while (!list.empty()) items.emplace_back(results::take_until(list, ':'));
    std::erase(items, "");
    return items;
  }

  static std::vector<fs::path> files_in(const fs::path& folder) {
    std::error_code absent;
    return {fs::directory_iterator(folder, absent), {}};
  }

  static std::string vendor_library_in(const std::string& file) {
    const auto json = nlohmann::json::parse(std::ifstream(path_from(file)), nullptr, false);
    const nlohmann::json::json_pointer member("/ICD/library_path");
    return json.contains(member) && json[member].is_string() ? json[member].get<std::string>() : "";
  }

  bool could_answer(const fs::path& file) const {
    const std::string name = utf8_of(file.filename());
    const auto is = [&](const char* stem) {
      return results::glob_matches(fmt::format("lib{}.so*", stem), name);
    };
    if (is("OSMesa") || reached_.platform == "osmesa")
      return is("OSMesa") && api_ == reference::Api::Gl;
    if (is("EGL") || is("EGL_*")) return true;
    return api_ == reference::Api::Gl ? is("GL") || is("GLX") || is("GLX_*") || is("OpenGL")
                                      : is("GLESv1_CM") || is("GLES_CM");
  }

  bool is_loaded(const fs::path& file) const {
    return std::ranges::any_of(loaded_, [&](const fs::path& each) {
      std::error_code gone;
      return equivalent(each, file, gone);
    });
  }

  /// A vendor has one library for EGL and one for GLX, and either stands for its driver.
  bool has_vendor(const fs::path& egl_library) const {
    std::string twin = utf8_of(egl_library.filename());
    if (twin.starts_with("libEGL")) twin.replace(3, 3, "GLX");
    return std::ranges::any_of(
        std::array{egl_library, egl_library.parent_path() / twin}, [&](const fs::path& file) {
          return file.is_absolute()
                     ? is_loaded(file)
                     : std::ranges::count(loaded_, file.filename(), &fs::path::filename) > 0;
        });
  }

  /// False if it is no GL library at all.
  bool answers_too(const char* pointer, const SharedLibrary& library) const {
    const Platform::Function get_string = library.find("glGetString");
    if (get_string != nullptr && renderer_by(get_string) != renderer_)
      refuse(pointer, library.file());
    return get_string != nullptr;
  }

  [[noreturn]] void refuse(std::string_view pointer, std::string_view target) const {
    throw WrongDriver(fmt::format(
        "Another driver answered: {} points at {}, but {} gave \"{}\" without it. Try another "
        "--platform, name the driver with --egl-library or --gl-library, or take that setting "
        "away.",
        pointer, target, reached_.platform, results::printable(renderer_)));
  }

  reference::Api api_;
  results::DriverInfo reached_;
  std::string renderer_;
  std::vector<fs::path> loaded_;
};

}  // namespace

void require_intended_driver(Platform& platform, const PlatformOptions& options) {
  const DriverCheck check(platform);
  if (!options.gl_library.empty()) check.named_library();
  const bool is_named = !options.egl_library.empty() || !options.gl_library.empty() ||
                        platform.description().platform == "plugin";
#ifdef _WIN32
  return;  // under Wine the variables below steer a Linux driver, whose files we cannot see
#endif
  if (is_named || check.preloads() || check.library_path() || options.platform == "osmesa") return;
  check.loader_variables();
}

}  // namespace lightcts::harness
