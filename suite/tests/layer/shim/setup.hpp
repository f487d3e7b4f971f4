// What the behaviours that LIGHTCTS_LAYER names have made of the driver.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "suite/tests/layer/front_end/events.hpp"

namespace lightcts::layer {

/// What sets an EGL apart from Mesa's.
struct EglQuirks {
  int minor_version = 5;  // an older one has no extensions, and hands out no core function
  bool lacks_pbuffers = false;
  bool conforms_only_with_depth = false;  // other configs are marked, and give no context
  bool forces_samples = false;            // and denies it
  bool ignores_profile = false;
};

struct Setup {
  Hooks hooks;
  EglQuirks egl;
  bool own_lighting = false;  // the layer's front end stands in for the real driver's
  unsigned lights = 8;
  double (*rounding)(double) = nullptr;  // of each step of the lighting equation
  GLenum (*reset_status)() = nullptr;
  std::optional<std::string> vendor;
  std::optional<std::string> renderer;
  std::optional<std::string> version;
  std::function<bool(std::string_view)> offers_extension;
  std::set<std::string, std::less<>> missing_commands;
  std::vector<std::function<bool(std::string_view)>> lacks_command;
  std::string extra_extension;

  template <typename Event>
  Hook<Event>& at() {
    return std::get<Hook<Event>>(hooks);
  }
};

const Setup& setup();

/// Lets the behaviours change an event.
template <typename Event>
Event&& bent(Event&& event) {
  std::get<Hook<std::remove_reference_t<Event>>>(setup().hooks)(event);
  return std::forward<Event>(event);
}

/// Ends the process over a mistake in the layer's environment variables.
[[noreturn]] void refuse_setup(const std::string& why);

}  // namespace lightcts::layer
