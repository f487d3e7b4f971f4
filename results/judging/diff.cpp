#include "results/judging/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/findings/findings.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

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

/// Either may be null.
Change change_of(const CaseResult* before, const CaseResult* after) {
  Change change{.name = (after ? after : before)->name};
  if (before) change.before = before->status;
  if (after) change.after = after->status;
  const CaseResult* const failed = after && !is_failure(after->status) ? before : after;
  if (failed && !is_undiagnosed(*failed)) change.findings = failed->findings;
  return change;
}

/// Whether `test` holds for the name of the finding and of each of its forms.
bool holds_for_all(const Run& run, const Finding& finding, auto test) {
  return std::ranges::all_of(with_forms(run, finding), test, &Finding::name);
}

/// A run that was not diagnosed may have had the bug, if it failed any of the bug's cases.
bool is_new_since(const Run& before, const NameIndex<CaseResult>& earlier, const Run& after,
                  const Finding& finding) {
  const auto was_there = [&](const std::string& name) { return finding_for(name, before); };
  if (was_diagnosed(before)) return !holds_for_all(after, finding, was_there);
  return std::ranges::none_of(finding.cases, [&](const std::string& name) {
    const CaseResult* const result = earlier.find(name);
    return result && is_failure(result->status);
  });
}

/// Only the cases that showed the bug can vouch that it is gone.
bool is_fixed_in(const Run& after, const NameIndex<CaseResult>& later, const Run& before,
                 const Finding& finding) {
  const auto vouches = [&](const std::string& name) {
    const CaseResult* const result = later.find(name);
    return result ? result->status != Status::Skip && !is_undiagnosed(*result) : is_whole(after);
  };
  const auto is_gone = [&](const std::string& name) {
    return !shows_bug(after, name) && !finding_for(name, after);
  };
  return holds_for_all(before, finding, is_gone) && std::ranges::all_of(finding.cases, vouches);
}

std::string bug_lines(std::string_view heading, const std::vector<Finding>& bugs) {
  if (bugs.empty()) return {};
  std::string text = fmt::format("{}:\n", heading);
  for (const Finding& bug : bugs) {
    text += fmt::format("  {}: {}  {}\n", printable(bug.name), printable(bug.summary),
                        counted(bug.cases.size(), "case"));
  }
  return text;
}

std::string change_lines(std::string_view heading, const std::vector<Change>& changes) {
  constexpr std::size_t most_explained = 6;
  if (changes.empty()) return {};
  const auto name = [](std::optional<Status> status) {
    return status ? to_string(*status) : "not run";
  };
  std::string text = fmt::format("{}:\n", heading);
  std::vector<std::string> explained;
  for (const Change& change : changes) {
    const std::string line = fmt::format("  {}: {} -> {}", printable(change.name),
                                         name(change.before), name(change.after));
    if (change.findings.empty()) {
      text += line + '\n';
    } else {
      explained.push_back(fmt::format("{} ({})", line, printable(first_few(change.findings))));
    }
  }
  return text + capped_lines(explained, most_explained, "that findings explain");
}

}  // namespace

Diff diff_runs(const Run& before, const Run& after) {
  Diff diff;
  const NameIndex earlier(before.cases);
  for (const CaseResult& result : after.cases) {
    Change change = change_of(earlier.find(result.name), &result);
    if (change.before == result.status) continue;
    std::vector<Change>& list = list_for(diff, change.before, result.status);
    list.push_back(std::move(change));
  }

  // A result that was lost is no choice of the user's, and must not turn CI green.
  const NameIndex later(after.cases);
  const std::unordered_set<std::string_view> selected(after.selected.begin(), after.selected.end());
  for (const CaseResult& result : before.cases) {
    if (later.find(result.name)) continue;
    const bool lost = selected.contains(result.name) || !after.missing_shards.empty();
    (lost ? diff.regressions : diff.others).push_back(change_of(&result, nullptr));
  }

  for (const Finding& finding : after.findings) {
    if (is_new_since(before, earlier, after, finding)) diff.new_bugs.push_back(finding);
  }
  for (const Finding& finding : before.findings) {
    if (is_fixed_in(after, later, before, finding)) diff.fixed_bugs.push_back(finding);
  }
  return diff;
}

int exit_code(const Diff& diff) {
  return diff.new_bugs.empty() && diff.regressions.empty() ? 0 : 1;
}

std::string diff_text(const Run& before, const Run& after, const Diff& diff) {
  const auto described = [](const Run& run) {
    return driver_text(run.driver) + (was_diagnosed(run) ? "" : ", not diagnosed");
  };
  std::string text = fmt::format("Before: {}\nAfter:  {}\n", described(before), described(after));
  text += bug_lines("New bugs", diff.new_bugs) + bug_lines("Fixed bugs", diff.fixed_bugs);
  text += change_lines("Other changes", diff.others) + change_lines("Fixes", diff.fixes) +
          change_lines("Regressions", diff.regressions);
  if (!before.findings.empty() || !after.findings.empty()) {
    text += fmt::format("{}, {}\n", counted(diff.new_bugs.size(), "new bug"),
                        counted(diff.fixed_bugs.size(), "fixed bug"));
  }
  return text + fmt::format("{}, {} {}, {}\n", counted(diff.regressions.size(), "regression"),
                            diff.fixes.size(), diff.fixes.size() == 1 ? "fix" : "fixes",
                            counted(diff.others.size(), "other change"));
}

}  // namespace lightcts::results
