// The calls that make, read and delete a framebuffer object.
#pragma once

#include "harness/context/platform.hpp"
#include "harness/gl/trace.hpp"

namespace lightcts::harness {

/// What a driver needs to have the target.
Feature feature_of(Target target);

struct Offscreen {
  static constexpr int name_count = 4;

  Target target;
  int first_name;  // of `name_count` unused object names
  int size = surface_size;

  /// Makes it and binds it.
  std::vector<Call> making() const;
  /// What must come before each glReadPixels.
  std::vector<Call> resolving() const;
  std::vector<Call> deleting() const;
};

}  // namespace lightcts::harness
