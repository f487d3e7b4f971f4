#include "harness/context/glfw_platform.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "harness/context/checked_platform.hpp"
#include "harness/context/screen_place.hpp"
#include "harness/context/shared_library.hpp"

#ifdef _WIN32
// A laptop with two GPUs would else test the integrated one. Windows' own setting overrides these.
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

namespace lightcts::harness {
namespace {

std::string glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

/// Places count along the rows of the first monitor, and start again when it is full.
void move_to_place(GLFWwindow* window, int place) {
  int left = 0, top = 0, width = 0, height = 0;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, &left, &top, &width, &height);
  const int columns = std::max(1, width / surface_size), rows = std::max(1, height / surface_size);
  glfwSetWindowPos(window, left + place % columns * surface_size,
                   top + place / columns % rows * surface_size);
}

class GlfwContext final : public Context {
 public:
  explicit GlfwContext(GLFWwindow* window) : window_(window, glfwDestroyWindow) {}

  void make_current() override {
    glfwMakeContextCurrent(window());
    if (glfwGetCurrentContext() != window())
      throw NoContext(fmt::format("glfwMakeContextCurrent failed ({}).", glfw_error()));
  }

  void release() override { glfwMakeContextCurrent(nullptr); }

  // A hidden window may never see a vertical blank.
  void swap_buffers() override {
    glfwSwapInterval(0);
    glfwSwapBuffers(window());
  }

  void show() override {
    if (!place_) move_to_place(window(), place_.emplace().number());
    glfwShowWindow(window());
    glfwPollEvents();
  }

  GLFWwindow* window() const { return window_.get(); }

 private:
  std::optional<ScreenPlace> place_;  // outlasts the window
  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
};

void hint_plain_hidden_window() {
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_FOCUS_ON_SHOW, GLFW_FALSE);
  glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
  glfwWindowHint(GLFW_DECORATED, GLFW_FALSE);  // if it is shown, it then fits its place
  glfwWindowHint(GLFW_FLOATING, GLFW_TRUE);
  glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, GLFW_FALSE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
}

void hint_version(reference::Api api, bool core_profile) {
  if (api == reference::Api::Gles1) {
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
  } else if (core_profile) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
#ifdef __APPLE__
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
#endif
  }
}

// GLFW unloads it with each window, and the addresses of its functions must outlast them.
void pin_es_library() {
  for (const char* name :
       {"libGLESv1_CM.so.1", "libGLES_CM.so.1", "GLESv1_CM.dll", "libGLES_CM.dll"}) {
    if (SharedLibrary(name).is_loaded()) return;
  }
}

class GlfwPlatform final : public CheckedPlatform {
 public:
  explicit GlfwPlatform(reference::Api api) : CheckedPlatform(api) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    glfwInitHint(GLFW_COCOA_MENUBAR, GLFW_FALSE);
    if (glfwInit() != GLFW_TRUE) {
      throw NoContext(fmt::format(
          "GLFW found no display ({}). Set DISPLAY, run under xvfb-run, or use --platform egl.",
          glfw_error()));
    }
  }
  GlfwPlatform(const GlfwPlatform&) = delete;
  GlfwPlatform& operator=(const GlfwPlatform&) = delete;
  ~GlfwPlatform() override { glfwTerminate(); }

  Function function(const char* name) override { return glfwGetProcAddress(name); }
  results::DriverInfo description() const override {
    return {.platform = "glfw", .device = "default"};
  }

 private:
  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    GLFWwindow* window = create_window(request);
    if (window == nullptr && !has_made_one_ && creation_api_ == GLFW_EGL_CONTEXT_API) {
      creation_api_ = GLFW_NATIVE_CONTEXT_API;
      window = create_window(request);
    }
    if (window == nullptr) return nullptr;
    if (!std::exchange(has_made_one_, true) && creation_api_ == GLFW_EGL_CONTEXT_API)
      pin_es_library();
    auto context = std::make_unique<GlfwContext>(window);
    context->make_current();
    return context;
  }

  std::string last_error() override { return glfw_error(); }

  GLFWwindow* create_window(const ContextRequest& request) const {
    hint_plain_hidden_window();
    hint_version(api(), request.core_profile);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, creation_api_);
    const auto* shared = static_cast<const GlfwContext*>(request.share);
    return glfwCreateWindow(surface_size, surface_size, "lightcts", nullptr,
                            shared != nullptr ? shared->window() : nullptr);
  }

  // On a board, GLX often leads to Mesa's software renderer and only EGL to the vendor's driver.
  int creation_api_ = api() == reference::Api::Gl ? GLFW_NATIVE_CONTEXT_API : GLFW_EGL_CONTEXT_API;
  bool has_made_one_ = false;
};

}  // namespace

std::unique_ptr<Platform> open_glfw(reference::Api api) {
  return std::make_unique<GlfwPlatform>(api);
}

}  // namespace lightcts::harness
