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
};

}  // namespace lightcts::reference
