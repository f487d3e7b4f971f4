// From the record of a case that failed to what is diagnosed.
#pragma once

#include <map>

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// An experiment whose checks all fail.
struct Failures {
  Experiment experiment;
  std::map<int, std::vector<double>> answers;  // by check

  bool empty() const { return answers.empty(); }
  std::vector<int> checks() const;
  /// Makes plain queries of these checks, and drops what follows the last of the others.
  void forget(const std::vector<int>& checks);
  Failures of_kind(CheckKind kind) const;
  /// Up to the first check, with no new word from the driver.
  Trial first(const Capabilities& capabilities) const;
};

/// Those checks that the reference says are failed, with these answers. Empty if it cannot say.
std::optional<Failures> failures_in(Experiment experiment, const Answers& answers,
                                    const Capabilities& capabilities);

/// A picture gives a few of its wrong pixels, each a check, since more than one bug may be among
/// them. What fails only by the case's own expectation is left out.
Failures failures_in(const Recording& recording, const Capabilities& capabilities);

/// The place in the trace of the step that a check comes from.
std::size_t place_of(int check);

}  // namespace lightcts::harness::diagnosis
