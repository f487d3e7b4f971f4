#include "harness/reproducer/context_code.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glad/egl.h>

#include "contexts_template.hpp"
#include "harness/context/platform.hpp"
#include "harness/reproducer/c_text.hpp"

namespace lightcts::harness {
namespace {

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
  const std::string_view in_a_window = "cc -DUSE_GLFW this.c -lglfw -pthread",
                         without = "cc this.c -ldl -pthread";
  const bool ran_on_glfw = driver.platform == "glfw";
  program.insert(
      program.find(" */\n"),
      fmt::format(" *   {:40}to reach the driver as the run did, or\n *   {}\n",
                  ran_on_glfw ? in_a_window : without, ran_on_glfw ? without : in_a_window));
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
