#include "harness/context/glx_contexts.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <array>
#include <utility>
#include <vector>

#include "harness/context/checked_platform.hpp"
#include "harness/context/shared_library.hpp"

namespace lightcts::harness {
namespace {

// Declared here, so that the build needs no headers of X11's.
using XDrawable = unsigned long;
using XErrorHandler = int (*)(void*, void*);
constexpr int glx_screen = 0x800C, glx_config_id = 0x8013;
constexpr int glx_major_version = 0x2091, glx_minor_version = 0x2092, glx_profile = 0x9126;
constexpr int glx_core = 1, glx_compatibility = 2;
constexpr std::array glx_lose_context_on_reset = {0x8256, 0x8252};

template <typename Pointer>
bool load_from_glx(Pointer& pointer, const char* name) {
  pointer = reinterpret_cast<Pointer>(glfwGetProcAddress(name));
  return pointer != nullptr;
}

struct Glx {
  void* display = nullptr;
  void* config = nullptr;
  bool tells_of_resets = false;
  NewestVersion newest;
  XDrawable (*current_drawable)() = nullptr;
  void* (*current_context)() = nullptr;
  void* (*create_context)(void*, void*, void*, int, const int*) = nullptr;
  void (*destroy_context)(void*, void*) = nullptr;
  int (*make_current)(void*, XDrawable, void*) = nullptr;
  void (*swap_buffers)(void*, XDrawable) = nullptr;
  XErrorHandler (*set_error_handler)(XErrorHandler) = nullptr;
  int (*sync)(void*, int) = nullptr;

  /// The display and the config are those of the current context.
  bool load() {
    if (glfwExtensionSupported("GLX_ARB_create_context") != GLFW_TRUE) return false;
    const SharedLibrary xlib("libX11.so.6");
    void* (*current_display)() = nullptr;
    int (*query_context)(void*, void*, int, int*) = nullptr;
    void** (*all_configs)(void*, int, int*) = nullptr;
    int (*query_config)(void*, void*, int, int*) = nullptr;
    int (*free_list)(void*) = nullptr;
    if (!xlib.is_loaded() || !xlib.load(set_error_handler, "XSetErrorHandler") ||
        !xlib.load(sync, "XSync") || !xlib.load(free_list, "XFree") ||
        !load_from_glx(current_display, "glXGetCurrentDisplay") ||
        !load_from_glx(current_drawable, "glXGetCurrentDrawable") ||
        !load_from_glx(current_context, "glXGetCurrentContext") ||
        !load_from_glx(query_context, "glXQueryContext") ||
        !load_from_glx(all_configs, "glXGetFBConfigs") ||
        !load_from_glx(query_config, "glXGetFBConfigAttrib") ||
        !load_from_glx(create_context, "glXCreateContextAttribsARB") ||
        !load_from_glx(destroy_context, "glXDestroyContext") ||
        !load_from_glx(make_current, "glXMakeCurrent") ||
        !load_from_glx(swap_buffers, "glXSwapBuffers") || current_context() == nullptr)
      return false;
    display = current_display();
    tells_of_resets = glfwExtensionSupported("GLX_ARB_create_context_robustness") == GLFW_TRUE;
    int screen = 0, count = 0, wanted = 0;
    if (query_context(display, current_context(), glx_screen, &screen) != 0 ||
        query_context(display, current_context(), glx_config_id, &wanted) != 0)
      return false;
    // The number is not handed back to the driver: gl4es's is half a pointer, and kills it.
    void** configs = all_configs(display, screen, &count);
    for (int i = 0, number = 0; configs != nullptr && i < count && config == nullptr; ++i) {
      if (query_config(display, configs[i], glx_config_id, &number) == 0 && number == wanted)
        config = configs[i];
    }
    if (configs != nullptr) free_list(static_cast<void*>(configs));
    return config != nullptr;
  }

  // A refusal is an X error too, and Xlib's own handler ends the process.
  auto surviving_refusal(const auto& request) const {
    const XErrorHandler before = set_error_handler([](void*, void*) { return 0; });
    const auto result = request();
    sync(display, 0);
    set_error_handler(before);
    return result;
  }

  bool bind(XDrawable drawable, void* context) const {
    return surviving_refusal([&] { return make_current(display, drawable, context) != 0; });
  }

  void* create_version(void* share, int version, int profile) const {
    const auto create = [&](std::vector<int> attributes) {
      if (version != 0) {
        attributes.insert(attributes.end(), {glx_major_version, version / 10, glx_minor_version,
                                             version % 10, glx_profile, profile});
      }
      attributes.push_back(0);
      return surviving_refusal(
          [&] { return create_context(display, config, share, 1, attributes.data()); });
    };
    void* context =
        tells_of_resets
            ? create({glx_lose_context_on_reset.begin(), glx_lose_context_on_reset.end()})
            : nullptr;
    return context != nullptr ? context : create({});
  }

  void* try_create(void* share, bool is_core) {
    if (is_core) return create_version(share, 32, glx_core);
    return newest.create(
        [&](int version) { return create_version(share, version, glx_compatibility); });
  }
};

struct GlxWindow {
  std::unique_ptr<GlfwWindow> window;
  XDrawable drawable = 0;
};

class GlxContext final : public Context {
 public:
  GlxContext(const Glx& glx, void* handle, std::vector<GlxWindow>& spare)
      : glx_(glx), handle_(handle), spare_(spare), window_(std::move(spare.back())) {
    spare.pop_back();
  }
  GlxContext(const GlxContext&) = delete;
  GlxContext& operator=(const GlxContext&) = delete;

  ~GlxContext() override {
    if (glx_.current_context() == handle_) release();
    glx_.destroy_context(glx_.display, handle_);
    window_.window->hide();
    spare_.push_back(std::move(window_));
  }

  void make_current() override {
    if (!glx_.bind(window_.drawable, handle_)) throw NoContext("glXMakeCurrent failed.");
  }

  void release() override { glx_.bind(0, nullptr); }
  void swap_buffers() override { glx_.swap_buffers(glx_.display, window_.drawable); }
  void show() override { window_.window->show(); }

  void* handle() const { return handle_; }

 private:
  const Glx& glx_;
  void* handle_;
  std::vector<GlxWindow>& spare_;
  GlxWindow window_;
};

class GlxWindowPool final : public GlxContexts {
 public:
  GlxWindowPool(const Glx& glx, std::unique_ptr<GlfwWindow> first, WindowMaker maker)
      : glx_(glx), make_window_(std::move(maker)) {
    add(std::move(first));
  }

  std::unique_ptr<Context> create(const ContextRequest& request) override {
    if (spare_.empty()) {
      GLFWwindow* window = make_window_();
      if (window == nullptr) return nullptr;
      add(std::make_unique<GlfwWindow>(window));
    }
    const auto* shared = static_cast<const GlxContext*>(request.share);
    void* handle =
        glx_.try_create(shared != nullptr ? shared->handle() : nullptr, request.core_profile);
    if (handle == nullptr) return nullptr;
    auto context = std::make_unique<GlxContext>(glx_, handle, spare_);
    context->make_current();
    return context;
  }

 private:
  // The window's own context is used for nothing else.
  void add(std::unique_ptr<GlfwWindow> window) {
    glfwMakeContextCurrent(window->handle());
    glfwSwapInterval(0);  // a hidden window may never see a vertical blank
    spare_.push_back({std::move(window), glx_.current_drawable()});
  }

  Glx glx_;
  WindowMaker make_window_;
  std::vector<GlxWindow> spare_;
};

}  // namespace

std::unique_ptr<GlxContexts> GlxContexts::like(std::unique_ptr<GlfwWindow>& first,
                                               WindowMaker maker) {
  Glx glx;
  void* trial = glx.load() ? glx.try_create(nullptr, false) : nullptr;
  if (trial == nullptr) return nullptr;
  const bool fits_the_window = glx.bind(glx.current_drawable(), trial);
  glfwMakeContextCurrent(first->handle());
  glx.destroy_context(glx.display, trial);
  if (!fits_the_window) return nullptr;
  return std::make_unique<GlxWindowPool>(glx, std::move(first), std::move(maker));
}

}  // namespace lightcts::harness
