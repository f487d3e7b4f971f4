// What changed between two runs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/run.hpp"

namespace lightcts::results {

struct Change {
  std::string name;
  std::optional<Status> before;  // empty where the run has no result for the case
  std::optional<Status> after;
};

struct Diff {
  std::vector<Change> regressions;  // any makes `lightcts diff` exit with 1
  std::vector<Change> fixes;
  std::vector<Change> others;
};

Diff diff_runs(const Run& before, const Run& after);

/// Whole lines, safe for a terminal.
std::string diff_text(const Run& before, const Run& after, const Diff& diff);

}  // namespace lightcts::results
