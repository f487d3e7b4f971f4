// Calls that change nothing by the specification, and yet make some wrong drivers right. What cures
// a bug says what it is, where the calls that show it do not.
#pragma once

#include <string>

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

struct Cure {
  Trait trait;
  std::string text;  // as the end of "The driver is right ..."
};

std::optional<Cure> cure_for(Lab& lab, const Trial& minimum, Freshness freshness);

/// With each context's initial values set explicitly.
Experiment with_defaults_set(const Experiment& experiment, const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
