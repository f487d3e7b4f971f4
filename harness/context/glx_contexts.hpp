// New contexts in old windows. For each window GLFW asks GLX about every config, which on Mesa
// takes longer than making the context.
#pragma once

#include <functional>

#include "harness/context/glfw_window.hpp"
#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// It must outlast its contexts.
class GlxContexts {
 public:
  /// Gives null if it fails. Each window has the config of the first.
  using WindowMaker = std::function<GLFWwindow*()>;

  /// Takes `first`, whose own context is current. Null if that is not GLX's, or if GLX makes no
  /// other like it; `first` is then left as it was.
  static std::unique_ptr<GlxContexts> like(std::unique_ptr<GlfwWindow>& first, WindowMaker maker);

  virtual ~GlxContexts() = default;

  /// Current, and alone in its window. Null if the driver refuses.
  virtual std::unique_ptr<Context> create(const ContextRequest& request) = 0;
};

}  // namespace lightcts::harness
