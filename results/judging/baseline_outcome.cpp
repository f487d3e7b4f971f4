// Compares a run with its baseline.
#include <algorithm>

#include "results/findings/findings.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"

namespace lightcts::results {
namespace {

enum class Standing { New, Changed, Known };

const std::vector<KnownFailure>& entries_of(const Run& run) {
  static const std::vector<KnownFailure> none;
  return run.baseline ? run.baseline->entries : none;
}

/// The findings that a baseline lists.
class ListedFindings {
 public:
  explicit ListedFindings(const Run& run) {
    for (const KnownFailure& entry : entries_of(run)) {
      if (lists_a_finding(entry)) names_.push_back(entry.name);
    }
  }

  bool empty() const { return names_.empty(); }

  bool cover(std::string_view cause) const {
    return std::ranges::any_of(names_, [&](std::string_view name) { return covers(name, cause); });
  }

 private:
  std::vector<std::string_view> names_;
};

/// Of a case that failed. `entry` is its own line, or null.
Standing standing_of(const CaseResult& result, const KnownFailure* entry,
                     const ListedFindings& listed) {
  const Standing unexcused = entry ? Standing::Changed : Standing::New;
  if (!listed.empty()) {
    const auto is_covered = [&](const Cause& cause) { return listed.cover(cause.name); };
    if (!std::ranges::all_of(result.causes, is_covered)) return unexcused;
    if (!is_undiagnosed(result)) return Standing::Known;
  }
  return entry && excuses(entry->status, result.status) ? Standing::Known : unexcused;
}

void compare_cases(const Run& run, BaselineOutcome& outcome) {
  const NameIndex entries(entries_of(run));
  const ListedFindings listed(run);
  for (const CaseResult& result : run.cases) {
    const KnownFailure* const entry = entries.find(result.name);
    if (!is_failure(result.status)) {
      const bool fixed = entry && entry->status != Status::Flaky && result.status != Status::Skip;
      if (fixed) outcome.fixed.push_back(result.name);
    } else if (const Standing standing = standing_of(result, entry, listed);
               standing == Standing::Known) {
      outcome.known.push_back(result.name);
    } else {
      (standing == Standing::New ? outcome.new_failures : outcome.changed).push_back(result.name);
    }
  }
}

void compare_findings(const Run& run, BaselineOutcome& outcome) {
  for (const Finding& finding : run.findings) {
    (is_known(run, finding) ? outcome.known_findings : outcome.new_findings)
        .push_back(finding.name);
  }
  if (!is_whole(run) || !was_diagnosed(run)) return;
  for (const KnownFailure& entry : entries_of(run)) {
    if (lists_a_finding(entry) && entry.status != Status::Flaky && !shows_bug(run, entry.name)) {
      outcome.fixed_findings.push_back(entry.name);
    }
  }
}

}  // namespace

bool excuses(Status listed, Status seen) {
  const auto plain = [](Status status) { return status == Status::Flaky ? Status::Fail : status; };
  return seen == Status::Flaky || plain(listed) == seen ||
         (listed == Status::Crash && seen == Status::Timeout);
}

bool is_listed(const Run& run, std::string_view name) { return ListedFindings(run).cover(name); }

bool is_known(const Run& run, const Finding& finding) {
  if (!run.baseline) return false;
  if (const ListedFindings listed(run); !listed.empty()) {
    return std::ranges::all_of(with_forms(run, finding),
                               [&](const Finding* form) { return listed.cover(form->name); });
  }
  const NameIndex results(run.cases);
  const auto is_excused = [&](const std::string& name) {
    const CaseResult* const result = results.find(name);
    return result && !is_new_failure(run, *result);
  };
  return !finding.cases.empty() && std::ranges::all_of(finding.cases, is_excused);
}

bool is_new_failure(const Run& run, const CaseResult& result) {
  if (!is_failure(result.status)) return false;
  const std::vector<KnownFailure>& entries = entries_of(run);
  const auto entry = std::ranges::find(entries, result.name, &KnownFailure::name);
  return standing_of(result, entry == entries.end() ? nullptr : &*entry, ListedFindings(run)) !=
         Standing::Known;
}

BaselineOutcome compare_with_baseline(const Run& run) {
  BaselineOutcome outcome;
  compare_cases(run, outcome);
  compare_findings(run, outcome);
  return outcome;
}

}  // namespace lightcts::results
