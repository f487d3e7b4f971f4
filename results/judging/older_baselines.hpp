// `Bug.` lines as a gate, which they are only where nothing is pinned: in a baseline of release 2,
// and for the fuzzer's sequences. Only the gate calls this.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "results/model/run.hpp"

namespace lightcts::results {

class BugLines {
 public:
  /// Both must outlive it. The run's findings are read when a case is asked about.
  BugLines(const Baseline& baseline, const Run& run);

  /// Whether they have a say on this failure.
  bool bear_on(const CaseResult& result, bool is_listed) const;

  /// Why a failure that they bear on is new; empty if it is not.
  std::string objection_to(const CaseResult& result, const KnownFailure* entry) const;

 private:
  bool was_put_down_to_its_block(const Cause& cause, const KnownFailure& entry) const;
  bool account_for(const Cause& cause, bool by_rule_too) const;

  const Baseline& baseline_;
  const Run& run_;
  std::vector<const KnownFailure*> lines_;
  bool lists_cases_;
};

}  // namespace lightcts::results
