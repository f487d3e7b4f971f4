// What the driver has, found out once, before any case runs.
#pragma once

#include "harness/context/platform.hpp"
#include "harness/gl/driver.hpp"
#include "harness/gl/offscreen.hpp"
#include "results/model.hpp"

namespace lightcts::harness {

struct Capabilities {
  reference::Profile profile;
  std::array<reference::TargetFormat, target_count> formats;  // by Target

  const reference::TargetFormat& format(Target target) const {
    return formats[static_cast<std::size_t>(target)];
  }
};

struct Survey {
  Capabilities capabilities;
  results::DriverInfo driver;
};

/// Loads the entry points too. Throws NoContext if the context cannot be tested, and says why.
Survey survey(Platform& platform, Driver& driver);

}  // namespace lightcts::harness
