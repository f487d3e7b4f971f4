#include "harness/context/glfw_window.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <algorithm>

#include "harness/context/platform.hpp"

namespace lightcts::harness {
namespace {

/// Places count along the rows of the first monitor, and start again when it is full.
void move_to_place(GLFWwindow* window, int place) {
  int left = 0, top = 0, width = 0, height = 0;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, &left, &top, &width, &height);
  const int columns = std::max(1, width / surface_size), rows = std::max(1, height / surface_size);
  glfwSetWindowPos(window, left + place % columns * surface_size,
                   top + place / columns % rows * surface_size);
}

}  // namespace

std::string glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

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

GlfwWindow::GlfwWindow(GLFWwindow* handle) : handle_(handle, glfwDestroyWindow) {}

void GlfwWindow::show() {
  if (!place_) move_to_place(handle(), place_.emplace().number());
  glfwShowWindow(handle());
  glfwPollEvents();
}

void GlfwWindow::hide() {
  if (place_) glfwHideWindow(handle());
  place_.reset();
}

}  // namespace lightcts::harness
