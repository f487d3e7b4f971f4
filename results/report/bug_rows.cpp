#include "results/report/bug_rows.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "results/findings/findings.hpp"

namespace lightcts::results {
namespace {

auto place_in_matrix(const BugRow& row) {
  std::set<int> runs;
  std::int64_t cases = 0;
  for (const BugSighting& sighting : row.sightings) {
    runs.insert(sighting.run);
    cases += sighting.cases;
  }
  return std::tuple(row.finding.symptom, -std::ssize(runs), -cases);
}

}  // namespace

std::vector<BugRow> bug_rows(std::span<const std::vector<Finding>> findings_by_run) {
  std::vector<Finding> all;
  for (const std::vector<Finding>& findings : findings_by_run)
    all.insert(all.end(), findings.begin(), findings.end());
  std::vector<BugRow> rows;
  for (const Finding& widest : widest_of(std::move(all))) {
    BugRow& row = rows.emplace_back(BugRow{widest});
    for (int run = 0; run < std::ssize(findings_by_run); ++run) {
      for (const Finding& finding : findings_by_run[run]) {
        if (!covers(widest.name, finding.name)) continue;
        row.sightings.push_back({run, finding.name, static_cast<int>(finding.cases.size())});
        row.cases.insert(finding.cases.begin(), finding.cases.end());
      }
    }
  }
  std::ranges::stable_sort(rows, {}, place_in_matrix);
  return rows;
}

}  // namespace lightcts::results
