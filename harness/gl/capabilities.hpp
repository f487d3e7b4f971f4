// What the driver has, found out once, before any case runs.
#pragma once

#include <functional>

#include "harness/context/platform.hpp"
#include "harness/gl/driver.hpp"
#include "harness/gl/offscreen.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

struct Capabilities {
  reference::Profile profile;
  std::array<reference::TargetFormat, target_count> formats;  // by Target
  bool has_window = true;                                     // or a pbuffer
  std::vector<std::string> missing_commands;  // that its version or extensions promise

  const reference::TargetFormat& format(Target target) const {
    return formats[static_cast<std::size_t>(target)];
  }
};

struct Survey {
  Capabilities capabilities;
  results::DriverInfo driver;
};

/// Of the current context, without its limits. Loads the entry points. Throws NoContext.
reference::Profile load_profile(Platform& platform);

/// Whether the current context is one of a desktop version from 3.2 that lacks lighting.
bool is_core_profile();

/// Asks the current context. Always false if the driver has no way to say.
std::function<bool()> reset_status_query(Platform& platform);

/// Loads the entry points too. Throws WrongDriver if the context cannot be tested, and says why.
Survey survey(Platform& platform, Driver& driver);

}  // namespace lightcts::harness
