#include "harness/context/egl_platform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>
#include <utility>
#include <vector>

#include "harness/context/checked_platform.hpp"
#include "harness/context/egl_library.hpp"

namespace lightcts::harness {
namespace {

class EglContext final : public Context {
 public:
  EglContext(EGLDisplay display, EGLContext context)
      : display_(display), context_(context), api_(eglQueryAPI()) {}
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;

  ~EglContext() override {
    if (eglGetCurrentContext() == context_) {
      eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    }
    if (surface_ != EGL_NO_SURFACE) eglDestroySurface(display_, surface_);
    eglDestroyContext(display_, context_);
  }

  bool attach_surface(EGLConfig config) {
    const std::array<EGLint, 5> size{EGL_WIDTH, surface_size, EGL_HEIGHT, surface_size, EGL_NONE};
    surface_ = eglCreatePbufferSurface(display_, config, size.data());
    return surface_ != EGL_NO_SURFACE && bind();
  }

  void make_current() override {
    if (!bind()) throw NoContext(fmt::format("eglMakeCurrent failed ({}).", egl_error()));
  }

  void release() override {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  }

  void swap_buffers() override { eglSwapBuffers(display_, surface_); }

  EGLContext handle() const { return context_; }

 private:
  bool bind() {
    eglBindAPI(api_);  // each thread has its own
    return eglMakeCurrent(display_, surface_, surface_, context_) == EGL_TRUE;
  }

  EGLDisplay display_;
  EGLContext context_;
  EGLenum api_;
  EGLSurface surface_ = EGL_NO_SURFACE;
};

/// The single-sampled config nearest to RGBA8, with the least else to allocate. Null if none.
EGLConfig choose_egl_config(EGLDisplay display, reference::Api api) {
  const EGLint api_bit = api == reference::Api::Gl ? EGL_OPENGL_BIT : EGL_OPENGL_ES_BIT;
  const std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                     api_bit, EGL_NONE};
  EGLint count = 0;
  eglChooseConfig(display, wanted.data(), nullptr, 0, &count);
  if (count <= 0) return nullptr;
  std::vector<EGLConfig> configs(static_cast<std::size_t>(count));
  eglChooseConfig(display, wanted.data(), configs.data(), count, &count);

  const auto value = [display](EGLConfig config, EGLint attribute) {
    EGLint result = 0;
    eglGetConfigAttrib(display, config, attribute, &result);
    return result;
  };
  const auto cost = [&value](EGLConfig config) {
    int from_rgba8 = 0;
    for (const EGLint channel : {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE}) {
      from_rgba8 += std::abs(value(config, channel) - 8);
    }
    return std::tuple(value(config, EGL_SAMPLE_BUFFERS), from_rgba8,
                      value(config, EGL_DEPTH_SIZE) + value(config, EGL_STENCIL_SIZE));
  };
  EGLConfig best = *std::min_element(configs.begin(), configs.end(),
                                     [&cost](auto a, auto b) { return cost(a) < cost(b); });
  return value(best, EGL_SAMPLE_BUFFERS) == 0 ? best : nullptr;
}

std::vector<EGLint> egl_context_attributes(reference::Api api, bool core_profile) {
  if (api == reference::Api::Gles1) return {EGL_CONTEXT_CLIENT_VERSION, 1, EGL_NONE};
  if (!core_profile) return {EGL_NONE};
  return {EGL_CONTEXT_MAJOR_VERSION,
          3,
          EGL_CONTEXT_MINOR_VERSION,
          2,
          EGL_CONTEXT_OPENGL_PROFILE_MASK,
          EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
          EGL_NONE};
}

class EglPlatform final : public CheckedPlatform {
 public:
  EglPlatform(reference::Api api, EGLDisplay display, std::string device)
      : CheckedPlatform(api), display_(display, eglTerminate), device_(std::move(device)) {
    load_egl(display);
    const EGLenum egl_api = api == reference::Api::Gl ? EGL_OPENGL_API : EGL_OPENGL_ES_API;
    if (eglBindAPI != nullptr && eglBindAPI(egl_api) == EGL_TRUE) {
      config_ = choose_egl_config(display, api);
    }
    if (config_ == nullptr) {
      throw NoContext(fmt::format("EGL device \"{}\" does not offer {}. Try another --api.",
                                  device_, api_title(api)));
    }
  }

  Function function(const char* name) override { return eglGetProcAddress(name); }
  std::string name() const override { return "egl"; }
  std::string device() const override { return device_; }

 private:
  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    const auto* shared = static_cast<const EglContext*>(request.share);
    EGLContext handle = eglCreateContext(
        display_.get(), config_, shared != nullptr ? shared->handle() : EGL_NO_CONTEXT,
        egl_context_attributes(api(), request.core_profile).data());
    if (handle == EGL_NO_CONTEXT) {
      error_ = egl_error();
      return nullptr;
    }
    auto context = std::make_unique<EglContext>(display_.get(), handle);
    if (context->attach_surface(config_)) return context;
    error_ = egl_error();
    return nullptr;
  }

  std::string last_error() override { return error_; }

  std::unique_ptr<void, PFNEGLTERMINATEPROC> display_;
  std::string device_;
  EGLConfig config_ = nullptr;
  std::string error_;
};

}  // namespace

std::unique_ptr<Platform> open_egl_display(reference::Api api, void* display,
                                           const std::string& device) {
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) != EGL_TRUE) {
    throw NoContext(fmt::format(
        "EGL device \"{}\" did not start ({}). Check that its driver is installed and that you "
        "may open it; Debian's libgl1-mesa-dri and libegl-mesa0 need no GPU.",
        device, egl_error()));
  }
  return std::make_unique<EglPlatform>(api, display, device);
}

}  // namespace lightcts::harness
