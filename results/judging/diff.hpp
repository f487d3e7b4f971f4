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
  std::string why;                    // of a regression that the statuses do not show
};

struct Diff {
  std::vector<Finding> new_bugs;
  std::vector<Finding> fixed_bugs;
  std::vector<Change> regressions;
  std::vector<Change> fixes;
  std::vector<Change> others;
  bool is_incomplete = false;  // the later run
};

/// The later run against a baseline of the earlier.
Diff diff_runs(const Run& before, const Run& after);

/// Of `lightcts diff`: 1 for a regression, else 2 if the later run is incomplete, else 0.
int exit_code(const Diff& diff);

/// Whole lines, safe for a terminal.
std::string diff_text(const Run& before, const Run& after, const Diff& diff);

}  // namespace lightcts::results
