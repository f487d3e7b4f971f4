// The rows of findings in the matrix.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "results/model/run.hpp"

namespace lightcts::results {

/// One run's finding.
struct BugSighting {
  int run = 0;  // the index of its column
  std::string name;
  int cases = 0;
};

struct BugRow {
  Finding finding;  // the widest
  std::vector<BugSighting> sightings;
  std::set<std::string> cases;      // that it explains in any run
  std::vector<int> passed, failed;  // how many of those, in each run; left to the caller
};

/// A row for each finding that no other run's covers, with every finding that it covers. The worst
/// symptoms come first, and among them the bugs that most runs share.
std::vector<BugRow> bug_rows(std::span<const std::vector<Finding>> findings_by_run);

}  // namespace lightcts::results
