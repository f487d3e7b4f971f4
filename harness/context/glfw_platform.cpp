#include "harness/context/glfw_platform.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include "harness/context/checked_platform.hpp"

namespace lightcts::harness {
namespace {

std::string glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

class GlfwContext final : public Context {
 public:
  explicit GlfwContext(GLFWwindow* window) : window_(window, glfwDestroyWindow) {}

  void make_current() override { glfwMakeContextCurrent(window()); }

  void release() override { glfwMakeContextCurrent(nullptr); }

  // A hidden window may never see a vertical blank.
  void swap_buffers() override {
    glfwSwapInterval(0);
    glfwSwapBuffers(window());
  }

  void show() override {
    glfwShowWindow(window());
    glfwPollEvents();
  }

  GLFWwindow* window() const { return window_.get(); }

 private:
  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
};

void hint_plain_hidden_window() {
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_FOCUS_ON_SHOW, GLFW_FALSE);
  glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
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
  std::string name() const override { return "glfw"; }
  std::string device() const override { return "default"; }

 private:
  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    GLFWwindow* window = create_window(request, GLFW_NATIVE_CONTEXT_API);
    // GLX and WGL reach ES only through an extension that many drivers lack.
    if (window == nullptr && api() == reference::Api::Gles1) {
      window = create_window(request, GLFW_EGL_CONTEXT_API);
    }
    if (window == nullptr) return nullptr;
    auto context = std::make_unique<GlfwContext>(window);
    context->make_current();
    return context;
  }

  std::string last_error() override { return glfw_error(); }

  GLFWwindow* create_window(const ContextRequest& request, int creation_api) const {
    hint_plain_hidden_window();
    hint_version(api(), request.core_profile);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, creation_api);
    const auto* shared = static_cast<const GlfwContext*>(request.share);
    return glfwCreateWindow(surface_size, surface_size, "lightcts", nullptr,
                            shared != nullptr ? shared->window() : nullptr);
  }
};

}  // namespace

std::unique_ptr<Platform> open_glfw(reference::Api api) {
  return std::make_unique<GlfwPlatform>(api);
}

}  // namespace lightcts::harness
