// What the driver has, found out once, before any case runs.
#pragma once

#include "harness/context/platform.hpp"
#include "harness/gl/driver.hpp"
#include "results/model.hpp"

namespace lightcts::harness {

struct Capabilities {
  reference::Profile profile;
  std::array<reference::TargetFormat, 4> formats;  // by Target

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

/// The calls that make an offscreen target and bind it, given two unused object names.
std::vector<Call> offscreen_target_calls(Target target, int framebuffer, int renderbuffer,
                                         int size = surface_size);

/// What a driver needs to have an offscreen target.
Feature feature_of(Target target);

}  // namespace lightcts::harness
