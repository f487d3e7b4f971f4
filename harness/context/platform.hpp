// How contexts are made, whichever window system is behind them.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "reference/api.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// The side, in pixels, of every window and offscreen target.
inline constexpr int surface_size = 256;

/// No usable context. The message tells the user what to do about it.
struct NoContext : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Every context is lost, whichever process is to blame.
struct GpuReset : NoContext {
  using NoContext::NoContext;
};

/// A driver has answered, and it is the wrong one or cannot be tested. No other platform is tried,
/// since that would only reach another.
struct WrongDriver : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The agent on another machine is of no more use.
struct LinkFailure : std::runtime_error {
  enum class Cause { Link, Crash, Unknown };

  LinkFailure(Cause of, const std::string& what) : std::runtime_error(what), cause(of) {}
  Cause cause;
};

/// A context, with an RGBA surface of its own if the platform has surfaces.
class Context {
 public:
  virtual ~Context() = default;
  virtual void make_current() = 0;
  /// Leaves the calling thread with no context.
  virtual void release() = 0;
  virtual void swap_buffers() {}
  /// Maps a hidden window, for drivers that draw nothing into pixels that they do not own.
  virtual void show() {}
};

/// What can be read of the window. A port's framebuffer may be smaller than was asked for.
struct WindowSize {
  int width = surface_size, height = surface_size;

  /// From a port, for which anything below 1 means that it has not said.
  static WindowSize from(int width, int height) {
    const auto side = [](int said) {
      return said > 0 && said < surface_size ? said : surface_size;
    };
    return {side(width), side(height)};
  }
};

struct ContextRequest {
  Context* share = nullptr;   // shares display lists and objects with this one
  bool core_profile = false;  // 3.2 core or later, instead of the newest compatibility version
};

class Platform {
 public:
  using Function = void (*)();

  virtual ~Platform() = default;
  /// Returns a new context, current. Throws NoContext.
  virtual std::unique_ptr<Context> create(const ContextRequest& request) = 0;
  virtual Function function(const char* name) = 0;
  virtual reference::Api api() const = 0;
  virtual bool has_surfaces() const { return true; }
  virtual WindowSize window_size() const { return {}; }
  /// Whether glReadPixels is the port's, which reads nothing but the window.
  virtual bool gives_pixels() const { return false; }
  /// Whether each thread has a current context of its own.
  virtual bool allows_threads() const { return true; }
  /// Only the members that say how the driver was reached are filled in.
  virtual results::DriverInfo description() const = 0;
};

/// What the user chose. Empty leaves the choice to lightcts.
struct PlatformOptions {
  reference::Api api = reference::Api::Gl;
  std::string platform;  // "glfw", "egl", "osmesa" or a plug-in's path
  std::string device;    // an EGL device's number, or part of its name
  std::string egl_library;
  std::string gl_library;
};

}  // namespace lightcts::harness
