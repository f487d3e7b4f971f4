#include "harness/context/egl_platform.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <utility>

#include "harness/context/checked_platform.hpp"
#include "harness/context/egl_config.hpp"

namespace lightcts::harness {
namespace {

constexpr EGLint es_reset_strategy = 0x3138;  // of EGL_EXT_create_context_robustness

/// Each thread has its own API. Before EGL 1.2 there is only ES.
bool bind_egl_api(reference::Api api) {
  if (eglBindAPI == nullptr) return api == reference::Api::Gles1;
  return eglBindAPI(api == reference::Api::Gl ? EGL_OPENGL_API : EGL_OPENGL_ES_API) == EGL_TRUE;
}

class EglContext final : public Context {
 public:
  EglContext(EGLDisplay display, EGLContext context, reference::Api api)
      : display_(display), context_(context), api_(api) {}
  EglContext(const EglContext&) = delete;
  EglContext& operator=(const EglContext&) = delete;

  ~EglContext() override {
    if (eglGetCurrentContext() == context_) release();
    if (surface_ != EGL_NO_SURFACE) eglDestroySurface(display_, surface_);
    eglDestroyContext(display_, context_);
  }

  bool make_pbuffer(EGLConfig config) {
    const std::array<EGLint, 5> size{EGL_WIDTH, surface_size, EGL_HEIGHT, surface_size, EGL_NONE};
    surface_ = eglCreatePbufferSurface(display_, config, size.data());
    return surface_ != EGL_NO_SURFACE;
  }

  bool bind() {
    return bind_egl_api(api_) && eglMakeCurrent(display_, surface_, surface_, context_) == EGL_TRUE;
  }

  void make_current() override {
    if (!bind()) throw NoContext(fmt::format("eglMakeCurrent failed ({}).", egl_error()));
  }

  void release() override {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  }

  void swap_buffers() override {
    if (surface_ != EGL_NO_SURFACE) eglSwapBuffers(display_, surface_);
  }

  EGLContext handle() const { return context_; }

 private:
  EGLDisplay display_;
  EGLContext context_;
  reference::Api api_;
  EGLSurface surface_ = EGL_NO_SURFACE;
};

EGLDisplay display_of(const EglDevice& device) {
  if (device.platform == EGL_NONE) return eglGetDisplay(EGL_DEFAULT_DISPLAY);
  if (eglGetPlatformDisplayEXT == nullptr) return EGL_NO_DISPLAY;
  return eglGetPlatformDisplayEXT(device.platform, device.native, device.attributes.data());
}

class EglPlatform final : public CheckedPlatform {
 public:
  EglPlatform(SharedLibrary egl, EglDevice device, const PlatformOptions& options)
      : CheckedPlatform(options.api),
        egl_(std::move(egl)),
        device_(std::move(device)),
        display_(display_of(device_), eglTerminate) {
    initialise();
    choose_config();
    choose_gl_library(options.gl_library);
  }

  Function function(const char* name) override {
    const Function exported = gl_library_ ? gl_library_->find(name) : nullptr;
    return exported != nullptr ? exported : eglGetProcAddress(name);
  }

  bool has_surfaces() const override { return has_pbuffers_; }

  results::DriverInfo description() const override {
    results::DriverInfo driver{.platform = "egl",
                               .device = device_.name,
                               .egl_library = egl_.file(),
                               .gl_library = gl_library_ ? gl_library_->file() : "",
                               .egl_display = {static_cast<int>(device_.platform), device_.number}};
    std::ranges::copy(device_.attributes, std::back_inserter(driver.egl_display));
    return driver;
  }

 private:
  void initialise() {
    EGLint major = 0, minor = 0;
    if (display_ == nullptr || eglInitialize(display_.get(), &major, &minor) != EGL_TRUE) {
      throw NoContext(fmt::format(
          "EGL device \"{}\" did not start ({}). Check that its driver is installed and that you "
          "may open it; Debian's libgl1-mesa-dri and libegl-mesa0 need no GPU.",
          device_.name, egl_error()));
    }
    version_ = 10 * major + minor;
  }

  /// Each of the extensions that we ask for is part of EGL 1.5.
  bool offers(std::string_view extension) const {
    return version_ >= 15 ||
           lists_egl_extension(eglQueryString(display_.get(), EGL_EXTENSIONS), extension);
  }

  void choose_config() {
    const auto config_with = [&](EGLint surface_types) {
      return choose_egl_config(display_.get(), version_, api(), surface_types);
    };
    if (bind_egl_api(api())) {
      config_ = config_with(EGL_PBUFFER_BIT);
      has_pbuffers_ = config_ != nullptr;
      if (!has_pbuffers_) config_ = config_with(0);
    }
    if (config_ == nullptr) {
      throw NoContext(fmt::format("EGL device \"{}\" does not offer {}. Try another --api.",
                                  device_.name, api_title(api())));
    }
    if (has_pbuffers_ || offers("EGL_KHR_surfaceless_context")) return;
    throw NoContext(
        fmt::format("EGL device \"{}\" has neither pbuffers nor EGL_KHR_surfaceless_context, so it "
                    "needs a window. Try --platform glfw, or a plug-in.",
                    device_.name));
  }

  // Before EGL 1.5, eglGetProcAddress may give anything at all for a core function.
  void choose_gl_library(const std::string& chosen) {
    if (!chosen.empty()) {
      gl_library_ = library_for_option("--gl-library", chosen);
      if (gl_library_->find("glLightf") != nullptr) return;
      throw NoContext(fmt::format("--gl-library {} lacks glLightf.", gl_library_->file()));
    }
    if (offers("EGL_KHR_get_all_proc_addresses") ||
        has_client_extension("EGL_KHR_client_get_all_proc_addresses")) {
      return;
    }
    gl_library_ = find_gl_library(egl_, api());
    if (gl_library_ || eglGetProcAddress("glLightf") != nullptr) return;
    throw NoContext(
        fmt::format("This EGL does not hand out the core functions of {}, and no library was found "
                    "that has them. Name it with --gl-library.",
                    api_title(api())));
  }

  EGLContext create_handle(EGLContext share, int version, EGLint profile) const {
    const auto create = [&](std::vector<EGLint> attributes) {
      if (version != 0) {
        attributes.insert(attributes.end(),
                          {EGL_CONTEXT_MAJOR_VERSION, version / 10, EGL_CONTEXT_MINOR_VERSION,
                           version % 10, EGL_CONTEXT_OPENGL_PROFILE_MASK, profile});
      }
      attributes.push_back(EGL_NONE);
      return eglCreateContext(display_.get(), config_, share, attributes.data());
    };
    // Some drivers end a process whose context is not to be told of a reset of the GPU.
    const EGLint strategy = api() == reference::Api::Gl
                                ? EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY
                                : es_reset_strategy;
    EGLContext handle = offers("EGL_EXT_create_context_robustness")
                            ? create({strategy, EGL_LOSE_CONTEXT_ON_RESET})
                            : EGL_NO_CONTEXT;
    return handle != EGL_NO_CONTEXT ? handle : create({});
  }

  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    if (request.core_profile && !offers("EGL_KHR_create_context")) return nullptr;
    const auto* shared = static_cast<const EglContext*>(request.share);
    EGLContext share = shared != nullptr ? shared->handle() : EGL_NO_CONTEXT;
    const auto compatible = [&](int version) {
      return create_handle(share, version, EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT);
    };
    // With no version, ES is version 1.
    EGLContext handle = request.core_profile
                            ? create_handle(share, 32, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT)
                        : api() == reference::Api::Gl && offers("EGL_KHR_create_context")
                            ? newest_.create(compatible)
                            : compatible(0);
    if (handle == EGL_NO_CONTEXT) {
      error_ = egl_error();
      return nullptr;
    }
    auto context = std::make_unique<EglContext>(display_.get(), handle, api());
    if ((!has_pbuffers_ || context->make_pbuffer(config_)) && context->bind()) return context;
    error_ = egl_error() + (has_pbuffers_ ? "" : ", with no surface, since there are no pbuffers");
    return nullptr;
  }

  std::string last_error() override { return error_; }

  SharedLibrary egl_;
  EglDevice device_;
  std::unique_ptr<void, PFNEGLTERMINATEPROC> display_;
  int version_ = 0;
  EGLConfig config_ = nullptr;
  bool has_pbuffers_ = false;
  NewestVersion newest_;
  std::optional<SharedLibrary> gl_library_;
  std::string error_;
};

}  // namespace

std::unique_ptr<Platform> open_egl_display(const SharedLibrary& egl, const EglDevice& device,
                                           const PlatformOptions& options) {
  return std::make_unique<EglPlatform>(egl, device, options);
}

}  // namespace lightcts::harness
