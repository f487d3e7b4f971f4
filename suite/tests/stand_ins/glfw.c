// Preloaded in front of GLFW, to stand for window systems that the tests have none of.
// STAND_IN=dies: the start crashes, as on a Wayland with no seat.
// STAND_IN=resetting: each process's first start fails, as on an X server that is resetting.
// STAND_IN=hidden: a hidden window reads as garbage. Each showing and closing goes to windows.log.
// STAND_IN=refuses: glXMakeCurrent is refused with an X error, unless GLFW itself calls it.
#define _GNU_SOURCE
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static void log_window(const char* event, GLFWwindow* window) {
  int x = 0, y = 0;
  glfwGetWindowPos(window, &x, &y);
  FILE* log = fopen("windows.log", "a");
  fprintf(log, "%s %d %d %d\n", event, getpid(), x, y);
  fclose(log);
}

// Each window's user pointer is its GLX drawable, since lightcts also calls GLX itself.
static GLFWwindow* shown[16];

static void* current_drawable(void) {
  return ((__typeof__(&current_drawable))REAL(glfwGetProcAddress)("glXGetCurrentDrawable"))();
}

static GLFWwindow** place_of(GLFWwindow* window) {
  GLFWwindow** place = shown;
  while (*place != window) ++place;
  return place;
}

static void forget(GLFWwindow* window) {
  if (!glfwGetWindowAttrib(window, GLFW_VISIBLE)) return;
  log_window("closed", window);
  *place_of(window) = NULL;
}

static void read_pixels(int x, int y, int width, int height, unsigned format, unsigned type,
                        void* pixels) {
  ((__typeof__(&read_pixels))REAL(glfwGetProcAddress)("glReadPixels"))(x, y, width, height, format,
                                                                       type, pixels);
  for (size_t i = 0; i < sizeof shown / sizeof shown[0]; ++i) {
    if (shown[i] && glfwGetWindowUserPointer(shown[i]) == current_drawable()) return;
  }
  memset(pixels, 0x6B, 4 * (size_t)width * (size_t)height);
}

int glfwInit(void) {
  if (strcmp(getenv("STAND_IN"), "dies") == 0) raise(SIGSEGV);
  static int starts;
  if (strcmp(getenv("STAND_IN"), "resetting") == 0 && starts++ == 0) return GLFW_FALSE;
  return REAL(glfwInit)();
}

static int refuse_to_bind(void* display, unsigned long drawable, void* context) {
  return ((__typeof__(&refuse_to_bind))REAL(glfwGetProcAddress)("glXMakeCurrent"))(
      display, drawable + 1000, context);
}

GLFWglproc glfwGetProcAddress(const char* name) {
  if (strcmp(getenv("STAND_IN"), "refuses") == 0)
    return strcmp(name, "glXMakeCurrent") == 0 ? (GLFWglproc)refuse_to_bind
                                               : REAL(glfwGetProcAddress)(name);
  return strcmp(name, "glReadPixels") == 0 ? (GLFWglproc)read_pixels
                                           : REAL(glfwGetProcAddress)(name);
}

void glfwShowWindow(GLFWwindow* window) {
  REAL(glfwShowWindow)(window);
  log_window("shown", window);
  glfwSetWindowUserPointer(window, current_drawable());
  *place_of(NULL) = window;
}

void glfwHideWindow(GLFWwindow* window) {
  forget(window);
  REAL(glfwHideWindow)(window);
}

void glfwDestroyWindow(GLFWwindow* window) {
  forget(window);
  REAL(glfwDestroyWindow)(window);
}
