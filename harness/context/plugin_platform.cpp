#include "harness/context/plugin_platform.hpp"

#include <fmt/format.h>
#include <glad/gl.h>
#include <uv.h>

#include "harness/context/checked_platform.hpp"
#include "harness/context/shared_library.hpp"
#include "harness/plugins/lightcts_platform.h"
#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

struct PluginFunctions {
  decltype(&lightcts_create_context) create_context = nullptr;
  decltype(&lightcts_make_current) make_current = nullptr;
  decltype(&lightcts_look_up) look_up = nullptr;
  decltype(&lightcts_destroy_context) destroy_context = nullptr;
  decltype(&lightcts_last_error) last_error = nullptr;
  decltype(&lightcts_allows_threads) allows_threads = nullptr;
  decltype(&lightcts_read_pixels) read_pixels = nullptr;
  decltype(&lightcts_framebuffer_size) framebuffer_size = nullptr;
};

PluginFunctions functions_of(const SharedLibrary& plugin) {
  PluginFunctions functions;
  const auto require = [&](auto& pointer, const char* name) {
    if (plugin.load(pointer, name)) return;
    throw NoContext(fmt::format("{} is not a plug-in: it lacks {}.", plugin.file(), name));
  };
  require(functions.create_context, "lightcts_create_context");
  require(functions.make_current, "lightcts_make_current");
  require(functions.look_up, "lightcts_look_up");
  require(functions.destroy_context, "lightcts_destroy_context");
  plugin.load(functions.last_error, "lightcts_last_error");
  plugin.load(functions.allows_threads, "lightcts_allows_threads");
  plugin.load(functions.read_pixels, "lightcts_read_pixels");
  plugin.load(functions.framebuffer_size, "lightcts_framebuffer_size");
  return functions;
}

class PluginContext final : public Context {
 public:
  PluginContext(const PluginFunctions& plugin, void* handle) : plugin_(plugin), handle_(handle) {}
  PluginContext(const PluginContext&) = delete;
  PluginContext& operator=(const PluginContext&) = delete;

  ~PluginContext() override {
    if (current_ == handle_) release();
    plugin_.destroy_context(handle_);
  }

  void make_current() override {
    if (plugin_.make_current(handle_) == 0) throw NoContext("lightcts_make_current failed.");
    current_ = handle_;
  }

  void release() override {
    plugin_.make_current(nullptr);
    current_ = nullptr;
  }

  void* handle() const { return handle_; }

 private:
  static inline thread_local void* current_ = nullptr;

  PluginFunctions plugin_;
  void* handle_;
};

std::string file_of_plugin(const std::string& platform) {
  if (platform != "osmesa") return platform;
  return utf8_of(installation_folder() / "lib" / "lightcts" / "osmesa.so");
}

class PluginPlatform final : public CheckedPlatform {
 public:
  explicit PluginPlatform(const PlatformOptions& options)
      : CheckedPlatform(options.api),
        driver_{.platform = options.platform == "osmesa" ? "osmesa" : "plugin",
                .device = "default"} {
    // It comes first, and so is the one that the plug-in gets when it asks for that name.
    // The variable is for one that would ask for another.
    if (!options.gl_library.empty()) {
      driver_.gl_library = library_for_option("--gl-library", options.gl_library).file();
      uv_os_setenv("LIGHTCTS_GL_LIBRARY", driver_.gl_library.c_str());
    }
    const SharedLibrary plugin = library_for_option("--platform", file_of_plugin(options.platform));
    driver_.plugin = plugin.file();
    plugin_ = functions_of(plugin);
    read_pixels_ = plugin_.read_pixels;
  }

  Function function(const char* name) override {
    const bool is_the_ports = gives_pixels() && name == std::string_view("glReadPixels");
    return is_the_ports ? reinterpret_cast<Function>(read_from_port) : plugin_.look_up(name);
  }

  bool gives_pixels() const override { return plugin_.read_pixels != nullptr; }

  WindowSize window_size() const override {
    int width = 0, height = 0;
    if (plugin_.framebuffer_size != nullptr) plugin_.framebuffer_size(&width, &height);
    return WindowSize::from(width, height);
  }

  results::DriverInfo description() const override { return driver_; }

  bool allows_threads() const override {
    return plugin_.allows_threads != nullptr && plugin_.allows_threads() != 0;
  }

 private:
  static inline decltype(&lightcts_read_pixels) read_pixels_ = nullptr;

  static void GLAD_API_PTR read_from_port(GLint x, GLint y, GLsizei width, GLsizei height,
                                          GLenum format, GLenum type, void* rgba) {
    if (format == GL_RGBA && type == GL_UNSIGNED_BYTE)
      read_pixels_(x, y, width, height, static_cast<unsigned char*>(rgba));
  }

  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    const int kind = api() == reference::Api::Gles1 ? LIGHTCTS_GLES1
                     : request.core_profile         ? LIGHTCTS_GL_CORE
                                                    : LIGHTCTS_GL;
    const auto* shared = static_cast<const PluginContext*>(request.share);
    void* handle =
        plugin_.create_context(kind, surface_size, shared != nullptr ? shared->handle() : nullptr);
    if (handle == nullptr) return nullptr;
    auto context = std::make_unique<PluginContext>(plugin_, handle);
    context->make_current();
    return context;
  }

  std::string last_error() override {
    const char* reason = plugin_.last_error != nullptr ? plugin_.last_error() : nullptr;
    return reason != nullptr ? reason : "no reason given";
  }

  results::DriverInfo driver_;
  PluginFunctions plugin_;
};

}  // namespace

std::unique_ptr<Platform> open_plugin(const PlatformOptions& options) {
  return std::make_unique<PluginPlatform>(options);
}

}  // namespace lightcts::harness
