#include "results/diff.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "results/index.hpp"
#include "results/status.hpp"
#include "results/summary.hpp"
#include "results/text.hpp"

namespace lightcts::results {
namespace {

/// 0 for no failure, 1 for a wrong answer, 2 for no answer. report/web/matrix.js ranks alike.
int severity(std::optional<Status> status) {
  if (!status || !is_failure(*status)) return 0;
  return *status == Status::Crash || *status == Status::Timeout ? 2 : 1;
}

std::vector<Change>& list_for(Diff& diff, std::optional<Status> before, Status after) {
  if (severity(after) > severity(before)) return diff.regressions;
  const bool fixed = severity(before) > 0 && severity(after) == 0 && after != Status::Skip;
  return fixed ? diff.fixes : diff.others;
}

std::string change_lines(std::string_view heading, const std::vector<Change>& changes) {
  if (changes.empty()) return {};
  const auto name = [](std::optional<Status> status) {
    return status ? to_string(*status) : "not run";
  };
  std::string text = fmt::format("{}:\n", heading);
  for (const Change& change : changes) {
    text += fmt::format("  {}: {} -> {}\n", printable(change.name), name(change.before),
                        name(change.after));
  }
  return text;
}

}  // namespace

Diff diff_runs(const Run& before, const Run& after) {
  Diff diff;
  const NameIndex earlier(before.cases);
  for (const CaseResult& result : after.cases) {
    std::optional<Status> was;
    if (const CaseResult* const old = earlier.find(result.name)) was = old->status;
    if (was == result.status) continue;
    list_for(diff, was, result.status).push_back({result.name, was, result.status});
  }

  // A result that was lost is no choice of the user's, and must not turn CI green.
  const NameIndex later(after.cases);
  const std::unordered_set<std::string_view> selected(after.selected.begin(), after.selected.end());
  for (const CaseResult& result : before.cases) {
    if (later.find(result.name)) continue;
    const bool lost = selected.contains(result.name) || !after.missing_shards.empty();
    (lost ? diff.regressions : diff.others).push_back({result.name, result.status, std::nullopt});
  }
  return diff;
}

std::string diff_text(const Run& before, const Run& after, const Diff& diff) {
  return fmt::format(
      "Before: {}\nAfter:  {}\n{}{}{}{}, {} {}, {}\n", driver_text(before.driver),
      driver_text(after.driver), change_lines("Other changes", diff.others),
      change_lines("Fixes", diff.fixes), change_lines("Regressions", diff.regressions),
      counted(diff.regressions.size(), "regression"), diff.fixes.size(),
      diff.fixes.size() == 1 ? "fix" : "fixes", counted(diff.others.size(), "other change"));
}

}  // namespace lightcts::results
