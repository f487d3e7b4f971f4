#include "results/judging/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/findings/findings.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/gate.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

/// Either may be null.
Change change_of(const CaseResult* before, const CaseResult* after) {
  Change change{.name = (after ? after : before)->name};
  if (before) change.before = before->status;
  if (after) change.after = after->status;
  const CaseResult* const failed = after && !is_failure(after->status) ? before : after;
  if (failed && !is_undiagnosed(*failed)) change.findings = failed->findings;
  return change;
}

bool is_fixed_in(const NameIndex<CaseResult>& later, const Finding& finding) {
  return !finding.cases.empty() && std::ranges::all_of(finding.cases, [&](const std::string& name) {
    const CaseResult* const result = later.find(name);
    return result && !is_failure(result->status) && result->status != Status::Skip;
  });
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
    const std::string line =
        printable(fmt::format("  {}: {} -> {}{}{}", change.name, name(change.before),
                              name(change.after), change.why.empty() ? "" : ": ", change.why));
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
  Diff diff{.is_incomplete = is_incomplete(after)};
  const Baseline baseline = baseline_of(before);
  const Gate gate(after, baseline);
  const NameIndex earlier(before.cases);
  for (const CaseResult& result : after.cases) {
    const Standing standing = gate.standing_of(result);
    Change change = change_of(earlier.find(result.name), &result);
    change.why = standing.outcome == Outcome::Better ? "fewer checks are wrong" : standing.why;
    if (standing.is_worse()) {
      diff.regressions.push_back(std::move(change));
    } else if (standing.outcome == Outcome::Fixed) {
      diff.fixes.push_back(std::move(change));
    } else if (change.before != result.status || !change.why.empty()) {
      diff.others.push_back(std::move(change));
    }
  }

  // A result that was lost is no choice of the user's, and must not turn CI green.
  const NameIndex later(after.cases);
  const std::unordered_set<std::string_view> selected(after.selected.begin(), after.selected.end());
  for (const CaseResult& result : before.cases) {
    if (later.find(result.name)) continue;
    const bool lost = selected.contains(result.name) || !after.missing_shards.empty();
    (lost ? diff.regressions : diff.others).push_back(change_of(&result, nullptr));
  }

  const NameIndex findings(after.findings);
  for (const std::string& name : compare_with_baseline(after, baseline).new_findings)
    diff.new_bugs.push_back(*findings.find(name));
  for (const Finding& finding : before.findings) {
    if (is_fixed_in(later, finding) && !shows_bug(after, finding.name))
      diff.fixed_bugs.push_back(finding);
  }
  return diff;
}

int exit_code(const Diff& diff) {
  if (!diff.regressions.empty()) return 1;
  return diff.is_incomplete ? 2 : 0;
}

std::string diff_text(const Run& before, const Run& after, const Diff& diff) {
  const auto described = [](const Run& run) {
    return driver_text(run.driver) + (was_diagnosed(run) ? "" : ", not diagnosed");
  };
  std::string text = fmt::format("Before: {}\nAfter:  {}\n", described(before), described(after));
  if (diff.is_incomplete)
    text += "The later run is incomplete. " + printable(judge(after).explanation) + '\n';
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
