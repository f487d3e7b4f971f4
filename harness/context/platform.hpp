// How contexts are made, whichever window system is behind them.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "reference/api.hpp"

namespace lightcts::harness {

/// The side, in pixels, of every window and offscreen target.
inline constexpr int surface_size = 256;

/// No usable context. The message tells the user what to do about it.
struct NoContext : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A context with a single-sampled RGBA surface of its own.
class Context {
 public:
  virtual ~Context() = default;
  virtual void make_current() = 0;
  /// Leaves the calling thread with no context.
  virtual void release() = 0;
  virtual void swap_buffers() = 0;
  /// Maps a hidden window, for drivers that draw nothing into pixels that they do not own.
  virtual void show() {}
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
  virtual std::string name() const = 0;  // "glfw" or "egl"
  virtual std::string device() const = 0;
};

}  // namespace lightcts::harness
