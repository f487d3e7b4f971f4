// What changed between two runs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/model/run.hpp"

namespace lightcts::results {

struct Change {
  std::string name;
  std::optional<Status> before;  // empty where the run has no result for the case
  std::optional<Status> after;
  std::vector<std::string> findings;  // that wholly explain the later failure, or else the earlier
};

struct Diff {
  std::vector<Finding> new_bugs;
  std::vector<Finding> fixed_bugs;
  std::vector<Change> regressions;
  std::vector<Change> fixes;
  std::vector<Change> others;
};

Diff diff_runs(const Run& before, const Run& after);

/// Of `lightcts diff`: 1 for a new bug or a regression, else 0.
int exit_code(const Diff& diff);

/// Whole lines, safe for a terminal.
std::string diff_text(const Run& before, const Run& after, const Diff& diff);

}  // namespace lightcts::results
