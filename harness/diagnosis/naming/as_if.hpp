// Is the driver's wrong answer the right one for slightly other calls? Asking the reference costs
// no driver time, and what fits says what is wrong.
#pragma once

#include <string>

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

struct AsIf {
  /// What the driver seems to take for a call; empty if this does not apply to it.
  using Bend = std::function<std::optional<Experiment>(const Call&)>;

  std::string claim;    // "GL_SPOT_CUTOFF has no effect"
  std::string meaning;  // "without the marked call"
  Call call;
  std::optional<std::size_t> place;  // of `call`; with none, the driver seems to have made it first
  Bend bend;

  /// For any experiment: with every call that is like this one bent.
  Experiment applied_to(const Experiment& experiment) const;
};

/// One that fits the shrunk trial, and other values that keep the trigger as well.
std::optional<AsIf> as_if_for(Lab& lab, const Trial& minimum, const Traits& trigger,
                              Freshness freshness);

/// Whether that is just what the reference expects, and no mere case of anything being allowed.
bool foretells(const Call& query, const reference::Expected& expected,
               const std::vector<double>& observed);

}  // namespace lightcts::harness::diagnosis
