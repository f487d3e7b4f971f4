// What the driver has, found out once, before any case runs.
#pragma once

#include "harness/gl/device.hpp"
#include "harness/gl/offscreen.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

struct Capabilities {
  reference::Profile profile;
  std::array<reference::TargetFormat, target_count> formats;  // by Target
  bool has_window = true;                                     // or a pbuffer
  std::vector<std::string> missing_commands;  // that its version or extensions promise
  Lacks lacks;
  WindowSize window_size;
  bool reuses_contexts = true;

  const reference::TargetFormat& format(Target target) const {
    return formats[static_cast<std::size_t>(target)];
  }
};

struct Survey {
  Capabilities capabilities;
  results::DriverInfo driver;
};

/// Of the current context, without its limits. Looks its commands up. Throws NoContext.
reference::Profile load_profile(Device& device);

/// Whether the current context is one of a desktop version from 3.2 that lacks lighting.
bool is_core_profile(Device& device, Driver& driver);

/// Looks the commands up too. Throws WrongDriver if the context cannot be tested, and says why.
Survey survey(Device& device, Driver& driver);

}  // namespace lightcts::harness
