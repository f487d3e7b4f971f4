// A case that hangs a GPU makes its driver reset it, which also hits the cases of other workers.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <span>
#include <string>

#include "results/model/case_result.hpp"

namespace lightcts::harness {

class ResetWatch {
 public:
  /// Of a result that has just come. Returns the seconds to wait before the GPU may hang again.
  double note(const results::CaseResult& result, double now);

  /// The failures that prove nothing, once those that died have had their `second_tries` alone.
  std::set<std::string> cases_hit(std::span<const results::CaseResult> second_tries) const;

  void forget_failures() { failures_.clear(); }

 private:
  struct Failure {
    double began, ended;
    results::Status status;
  };

  std::map<std::string, Failure> failures_;
  std::deque<double> hangs_;  // the times of the last few
};

}  // namespace lightcts::harness
