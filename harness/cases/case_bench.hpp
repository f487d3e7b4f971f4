// What diagnosis asks of a driver: experiments, and to see a case fail once more.
#pragma once

#include "harness/cases/case.hpp"
#include "harness/diagnosis/experiments/bench.hpp"

namespace lightcts::harness {

/// A long recording shows its few bugs again and again.
inline constexpr std::size_t most_parts_diagnosed = 4;

struct FailedAgain {
  std::vector<Recording> parts;      // those that fail; only a user's file has more than one
  std::vector<std::string> history;  // the earlier cases of its context
  bool needed_earlier_cases = false;
};

class CaseBench : public diagnosis::Bench {
 public:
  /// The `earlier` cases are dear, so they are run first only if fewer than `wrong` checks fail.
  virtual FailedAgain fail_again(const std::string& name, const std::vector<std::string>& earlier,
                                 std::int64_t wrong) = 0;
};

}  // namespace lightcts::harness
