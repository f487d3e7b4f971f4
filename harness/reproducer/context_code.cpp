#include "harness/reproducer/context_code.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glad/egl.h>

#include "contexts_template.hpp"
#include "harness/context/platform.hpp"
#include "harness/reproducer/c_text.hpp"

namespace lightcts::harness {
namespace {

#if defined(_WIN32) || defined(__APPLE__)
constexpr bool can_load_glfw = false;
#else
constexpr bool can_load_glfw = true;
#endif

std::string literal_of(const std::string& path) {
  std::vector<double> bytes;
  for (const char byte : path) bytes.push_back(static_cast<unsigned char>(byte));
  return c_string(bytes);
}

}  // namespace

std::string with_contexts(std::string program, const results::DriverInfo& driver) {
  std::set<std::string_view> sections{driver.plugin.empty() ? "egl" : "plugin"};
  if (driver.plugin.empty())
    sections.insert(driver.framebuffer == "none" ? "surfaceless" : "pbuffers");
  const std::vector<int> display =
      driver.egl_display.empty() ? std::vector{EGL_NONE, -1, EGL_NONE} : driver.egl_display;
  const bool ran_on_glfw = driver.platform == "glfw";
  if (ran_on_glfw) sections.insert("glfw");
  const std::string_view plain = "cc this.c -ldl -pthread",
                         linking_glfw = "cc -DUSE_GLFW this.c -lglfw -pthread";
  program.insert(program.find(" */\n"),
                 fmt::format(" *   {:40}to reach the driver as the run did, or\n *   {}\n",
                             ran_on_glfw && !can_load_glfw ? linking_glfw : plain,
                             ran_on_glfw ? "cc -DUSE_EGL this.c -ldl -pthread" : linking_glfw));
  return program + fill_template(contexts_template, sections,
                                 {{"ES", driver.api == "gles1" ? "1" : "0"},
                                  {"RAN_ON_GLFW", ran_on_glfw ? "1" : "0"},
                                  {"SIZE", std::to_string(surface_size)},
                                  {"EGL_LIBRARY", literal_of(driver.egl_library)},
                                  {"GL_LIBRARY", literal_of(driver.gl_library)},
                                  {"PLUGIN", literal_of(driver.plugin)},
                                  {"DISPLAY", fmt::format("{}", fmt::join(display, ", "))},
                                  {"DEVICE", comment_text(driver.device)}});
}

}  // namespace lightcts::harness
