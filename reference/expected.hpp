#pragma once

#include <vector>

#include "reference/maths/interval.hpp"
#include "reference/state/errors.hpp"

namespace lightcts::reference {

/// What a call may give back.
struct Expected {
  std::vector<Interval> values;  // the returned value, if any, then those written
  PendingErrors errors;          // for glGetError, which stands for draining every flag
  bool has_unconstrained_pixel = false;
  bool has_unconstrained_colour = false;  // the same, whatever its alpha
};

}  // namespace lightcts::reference
