#include "harness/context/glfw_platform.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <thread>
#include <utility>

#include "harness/context/checked_platform.hpp"
#include "harness/context/glx_contexts.hpp"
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

class GlfwContext final : public Context {
 public:
  explicit GlfwContext(std::unique_ptr<GlfwWindow> window) : window_(std::move(window)) {}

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

  void show() override { window_->show(); }

  GLFWwindow* window() const { return window_->handle(); }

 private:
  std::unique_ptr<GlfwWindow> window_;
};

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

// An X server resets when its last client leaves, and meanwhile drops those that arrive.
bool start_glfw() {
  constexpr int most_retries = 5;
  for (int retries = 0; glfwInit() != GLFW_TRUE; ++retries) {
    if (retries == most_retries || !std::getenv("DISPLAY")) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  return true;
}

class GlfwPlatform final : public CheckedPlatform {
 public:
  explicit GlfwPlatform(reference::Api api) : CheckedPlatform(api) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    glfwInitHint(GLFW_COCOA_MENUBAR, GLFW_FALSE);
    if (!start_glfw()) {
      throw NoContext(fmt::format(
          "GLFW found no display ({}). Set DISPLAY, run under xvfb-run, or use --platform egl.",
          glfw_error()));
    }
  }
  GlfwPlatform(const GlfwPlatform&) = delete;
  GlfwPlatform& operator=(const GlfwPlatform&) = delete;
  ~GlfwPlatform() override {
    glx_.reset();
    glfwTerminate();
  }

  Function function(const char* name) override { return glfwGetProcAddress(name); }
  results::DriverInfo description() const override {
    return {.platform = "glfw", .device = "default"};
  }

 private:
  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    if (glx_) return glx_->create(request);
    GLFWwindow* handle = create_window(request);
    if (handle == nullptr && !has_made_one_ && creation_api_ == GLFW_EGL_CONTEXT_API) {
      creation_api_ = GLFW_NATIVE_CONTEXT_API;
      handle = create_window(request);
    }
    if (handle == nullptr) return nullptr;
    auto window = std::make_unique<GlfwWindow>(handle);
    const bool is_the_first = !std::exchange(has_made_one_, true);
    if (is_the_first && creation_api_ == GLFW_EGL_CONTEXT_API) pin_es_library();
    if (is_the_first && api() == reference::Api::Gl && !request.core_profile) {
      glfwMakeContextCurrent(handle);
      glx_ = GlxContexts::like(window, [this] { return create_window({}); });
      if (glx_) return glx_->create(request);
    }
    auto context = std::make_unique<GlfwContext>(std::move(window));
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
  std::unique_ptr<GlxContexts> glx_;  // if there is one, it makes all contexts
};

}  // namespace

std::unique_ptr<Platform> open_glfw(reference::Api api) {
  return std::make_unique<GlfwPlatform>(api);
}

}  // namespace lightcts::harness
