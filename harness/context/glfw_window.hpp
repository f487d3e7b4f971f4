// A plain window of GLFW's, hidden until it has to be shown.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "harness/context/screen_place.hpp"

struct GLFWwindow;

namespace lightcts::harness {

/// GLFW's last error on this thread.
std::string glfw_error();

/// Replaces all of GLFW's hints for the next window.
void hint_plain_hidden_window();

class GlfwWindow {
 public:
  explicit GlfwWindow(GLFWwindow* handle);

  /// At a place that no other window of lightcts has.
  void show();
  void hide();

  GLFWwindow* handle() const { return handle_.get(); }

 private:
  std::optional<ScreenPlace> place_;  // outlasts the window
  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
};

}  // namespace lightcts::harness
