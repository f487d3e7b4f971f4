#include "results/judging/gate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "results/findings/findings.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/pins.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/status.hpp"

namespace lightcts::results {
namespace {

const Baseline& baseline_or_none(const Run& run) {
  static const Baseline none;
  return run.baseline ? *run.baseline : none;
}

/// Only another release may ask other things. Within one, other calls are the driver's doing.
bool ask_the_same(std::string_view calls, std::string_view others) {
  if (calls.empty() || others.empty()) return false;
  const std::size_t slash = calls.find('/'), other_slash = others.find('/');
  return calls.substr(0, slash) == others.substr(0, other_slash) ||
         calls.substr(slash + 1) == others.substr(other_slash + 1);
}

/// A bug that corrupts memory mostly crashes and sometimes hangs, so a crash excuses a timeout.
bool excuses_death(const KnownFailure& entry, const Pin& pin, const CaseResult& result) {
  if (entry.status == Status::Flaky && pin.calls.empty() && result.died_once) return true;
  return entry.is_of_any_kind || pin.dies_at_times || entry.status == Status::Crash ||
         entry.status == result.died_once.value_or(result.status);
}

Standing standing_by_answers(const Pin& pin, const CaseResult& result) {
  // Too few of such a case's tries give an answer to show which values vary.
  if (pin.skips && result.skipped_once) return {Outcome::Unstable};
  const AnswerComparison found = compare_answers(pin.answers, parse_answers(result.wrong_answers));
  if (!found.further.empty()) return {Outcome::New, found.further, true};
  if (!found.changed.empty()) return {Outcome::Changed, found.changed, true};
  if (result.checks < pin.checks && !found.is_unsteady && !pin.skips) {
    return {Outcome::Lost, fmt::format("{} of its {} checks counted", result.checks, pin.checks),
            true};
  }
  if (found.is_unsteady || result.died_once) return {Outcome::Unstable};
  return {found.has_fewer ? Outcome::Better : Outcome::Known};
}

/// Diagnosis may turn `flaky` into what it repeated, or `fail` into `flaky`. Neither matters here.
Standing standing_of_listed(const KnownFailure& entry, const Pin& pin, const CaseResult& result) {
  const bool died = result.died_once || is_death(result.status);
  if (died ? !excuses_death(entry, pin, result) : is_death(entry.status)) {
    return {died ? Outcome::New : Outcome::Changed,
            fmt::format("{}, but listed as {}",
                        to_string(died ? result.died_once.value_or(result.status) : Status::Fail),
                        to_string(entry.status))};
  }
  // `lightcts baseline` never writes Flake for a case that always fails: its owner means it.
  const bool is_waived =
      entry.status == Status::Flaky && !pin.passes_at_times && !pin.dies_at_times;
  if (!is_waived && ask_the_same(pin.calls, result.calls)) return standing_by_answers(pin, result);
  return {.outcome = result.died_once || is_waived ? Outcome::Unstable : Outcome::Known,
          .is_unpinned = !died && !is_waived};
}

void compare_cases(const Run& run, const Baseline& baseline, BaselineOutcome& all) {
  const Gate gate(run, baseline);
  for (const CaseResult& result : run.cases) {
    const Standing standing = gate.standing_of(result);
    const auto file_under = [&](std::vector<std::string>& names, auto... outcomes) {
      if (((standing.outcome == outcomes) || ...)) names.push_back(result.name);
    };
    file_under(all.new_failures, Outcome::New);
    file_under(all.changed, Outcome::Changed);
    file_under(all.lost, Outcome::Lost);
    file_under(all.known, Outcome::Known, Outcome::Unstable, Outcome::Better);
    file_under(all.unstable, Outcome::Unstable);
    file_under(all.better, Outcome::Better);
    file_under(all.fixed, Outcome::Fixed);
    if (standing.is_unpinned) all.unpinned.push_back(result.name);
    if (!standing.why.empty()) all.why[result.name] = standing.why;
  }
}

bool lists(const Baseline& baseline, std::string_view name) {
  return std::ranges::any_of(baseline.entries, [&](const KnownFailure& entry) {
    return lists_a_finding(entry) && covers(entry.name, name);
  });
}

/// A finding under a name that the baseline lacks is new if it came of a case that used to pass. A
/// listed case that got worse holds old bugs too, so one that came of it is new only if nothing
/// speaks against that: a form of it that is known, or another new finding in that case.
void sort_findings(const Run& run, const Baseline& baseline, BaselineOutcome& all) {
  const std::set<std::string_view> known(all.known.begin(), all.known.end());
  const NameIndex entries(baseline.entries);
  const NameIndex results(run.cases);
  const auto is_known_case = [&](const std::string& name) { return known.contains(name); };
  const auto is_known = [&](const Finding* form) {
    return is_known_case(form->found_in) || lists(baseline, form->name);
  };
  const auto is_surely_new = [&](const Finding* form) {
    if (form->found_in.empty()) return !is_known(form);  // release 2 did not say
    return !is_known_case(form->found_in) && !entries.find(form->found_in) &&
           !entries.find(form->name);
  };
  std::vector<std::string> surely_new;
  for (const Finding& finding : run.findings) {
    if (std::ranges::any_of(with_forms(run, finding), is_surely_new))
      surely_new.push_back(finding.name);
  }
  for (const Finding& finding : run.findings) {
    const CaseResult* const origin = results.find(finding.found_in);
    const bool is_new =
        std::ranges::count(surely_new, finding.name) != 0 ||
        (std::ranges::none_of(with_forms(run, finding), is_known) && origin &&
         std::ranges::find_first_of(origin->findings, surely_new) == origin->findings.end());
    (is_new && !std::ranges::all_of(finding.cases, is_known_case) ? all.new_findings
                                                                  : all.known_findings)
        .push_back(finding.name);
  }
}

/// A bug is fixed if the cases of its block pass, and no other case can be hiding it.
void find_fixed_findings(const Run& run, const Baseline& baseline, BaselineOutcome& all) {
  if (!is_whole(run) || !was_diagnosed(run) || !all.lost.empty()) return;
  const std::set<std::string_view> fixed(all.fixed.begin(), all.fixed.end());
  std::map<int, bool> blocks_that_pass;
  for (const KnownFailure& entry : baseline.entries) {
    if (lists_a_finding(entry)) continue;
    blocks_that_pass.try_emplace(entry.block, true).first->second &= fixed.contains(entry.name);
  }
  for (const KnownFailure& entry : baseline.entries) {
    if (lists_a_finding(entry) && entry.status != Status::Flaky && blocks_that_pass[entry.block] &&
        std::ranges::count(baseline.unknown, entry.name) == 0 && !shows_bug(run, entry.name))
      all.fixed_findings.push_back(entry.name);
  }
}

void find_hidden_findings(const Run& run, const Baseline& baseline, BaselineOutcome& all) {
  const NameIndex results(run.cases);
  std::map<int, std::string> new_findings;  // by block
  for (const KnownFailure& entry : baseline.entries) {
    const CaseResult* const result = results.find(entry.name);
    if (!result) continue;
    const auto found = std::ranges::find_first_of(result->findings, all.new_findings);
    if (found != result->findings.end()) new_findings.emplace(entry.block, *found);
  }
  for (const KnownFailure& entry : baseline.entries) {
    if (lists_a_finding(entry) && new_findings.contains(entry.block) && !shows_bug(run, entry.name))
      all.hidden_findings[entry.name] = new_findings[entry.block];
  }
}

}  // namespace

Gate::Gate(const Run& run) : Gate(run, baseline_or_none(run)) {}

Gate::Gate(const Run& run, const Baseline& baseline)
    : baseline_(baseline),
      entries_(baseline.entries),
      bug_lines_(baseline, run),
      driver_carries_state_(std::ranges::any_of(baseline.pins, [&](const auto& pin) {
        return depends_on_earlier_cases(pin_of(baseline, pin.first));
      })) {}

Standing Gate::standing_before_diagnosis(const CaseResult& result) const {
  const KnownFailure* const entry = entries_.find(result.name);
  const Pin pin = pin_of(baseline_, result.name);
  if (result.status == Status::Skip) {
    const bool lacks_a_command = result.message.starts_with(lacking_message);
    if (pin.skips || !(entry || lacks_a_command || has_had(baseline_, result.name))) return {};
    return {Outcome::Lost, result.message, !lacks_a_command};
  }
  if (did_without(result) && !pin.does_without && !pin.skips && !entry)
    return {Outcome::Lost, result.message};
  if (!is_failure(result.status)) {
    const bool was_wrong = entry ? entry->status != Status::Flaky : pin.skips;
    return {was_wrong && !pin.passes_at_times ? Outcome::Fixed : Outcome::Fine};
  }
  if (entry) return standing_of_listed(*entry, pin, result);
  if (pin.skips && !result.died_once && !is_death(result.status)) {
    return result.skipped_once ? Standing{Outcome::Unstable}
                               : Standing{.outcome = Outcome::New, .rests_on_answers = true};
  }
  // Which cases such a driver spoils depends on their order, and so on jobs and shards.
  if (driver_carries_state_ && result.passes_alone && !result.died_once)
    return {.outcome = Outcome::Unstable, .rests_on_answers = true};
  return needs_diagnosis_of(result) ? Standing{.outcome = Outcome::Known, .is_unpinned = true}
                                    : Standing{Outcome::New};
}

Standing Gate::standing_of(const CaseResult& result) const {
  Standing standing = standing_before_diagnosis(result);
  if (standing.is_worse() || !needs_diagnosis_of(result)) return standing;
  const std::string objection = bug_lines_.objection_to(result, entries_.find(result.name));
  return objection.empty() ? standing : Standing{Outcome::New, objection};
}

bool Gate::needs_diagnosis_of(const CaseResult& result) const {
  const KnownFailure* const entry = entries_.find(result.name);
  return is_failure(result.status) && bug_lines_.bear_on(result, entry != nullptr);
}

BaselineOutcome compare_with_baseline(const Run& run) {
  return compare_with_baseline(run, baseline_or_none(run));
}

BaselineOutcome compare_with_baseline(const Run& run, const Baseline& baseline) {
  BaselineOutcome outcome;
  compare_cases(run, baseline, outcome);
  sort_findings(run, baseline, outcome);
  find_fixed_findings(run, baseline, outcome);
  find_hidden_findings(run, baseline, outcome);
  return outcome;
}

bool is_listed(const Run& run, std::string_view name) { return lists(baseline_or_none(run), name); }

int exit_code(const Run& run) {
  const bool is_worse = compare_with_baseline(run).is_worse();
  if (is_incomplete(run)) return is_worse && has_only_skips(run) ? 1 : 2;
  return is_worse ? 1 : 0;
}

}  // namespace lightcts::results
