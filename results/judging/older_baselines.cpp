#include "results/judging/older_baselines.hpp"

#include <algorithm>

#include "results/findings/findings.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/pins.hpp"

namespace lightcts::results {

BugLines::BugLines(const Baseline& baseline, const Run& run)
    : baseline_(baseline), run_(run), lists_cases_(!baseline.had.empty()) {
  for (const KnownFailure& entry : baseline.entries) {
    if (!lists_a_finding(entry)) {
      lists_cases_ = lists_cases_ || !is_random_case(entry.name);
    } else if (std::ranges::count(baseline.unknown, entry.name) == 0) {
      lines_.push_back(&entry);
    }
  }
}

bool BugLines::bear_on(const CaseResult& result, bool is_listed) const {
  return !lines_.empty() && !has_had(baseline_, result.name) &&
         (is_listed || !lists_cases_ || is_random_case(result.name));
}

std::string BugLines::objection_to(const CaseResult& result, const KnownFailure* entry) const {
  if (result.undiagnosed == not_diagnosed_message)
    return "it was not diagnosed, which this baseline needs";
  // A sequence has no line of its own to hold it to, so only the name will do.
  for (const Cause& cause : result.causes) {
    if (!account_for(cause, !is_random_case(result.name)) &&
        !(entry && was_put_down_to_its_block(cause, *entry)))
      return "no line lists " + cause.name;
  }
  return !entry && is_undiagnosed(result) ? "no bug explains it" : "";
}

// Release 2 put a failure down to a bug if it went with the most particular word of that bug's
// name. And it had no finding for a death that does not repeat.
bool BugLines::was_put_down_to_its_block(const Cause& cause, const KnownFailure& entry) const {
  const std::optional<Trigger> trigger = trigger_called(cause.name);
  if (!trigger) return false;
  return trigger->traits.has(Trait::AtTimes) ||
         std::ranges::any_of(lines_, [&](const KnownFailure* line) {
           const std::optional<Trigger> listed = trigger_called(line->name);
           return line->block == entry.block && listed && !listed->traits.empty() &&
                  trigger->traits.has(listed->traits.list().back());
         });
}

// A name shifts with timing and with other bugs. Its symptom and its rule seldom do.
bool BugLines::account_for(const Cause& cause, bool by_rule_too) const {
  const auto any_line = [&](auto test) { return std::ranges::any_of(lines_, test); };
  if (any_line([&](const KnownFailure* line) {
        return covers(line->name, cause.name) || differ_in_detail(line->name, cause.name);
      }))
    return true;
  const Finding* const finding = by_rule_too ? finding_for(cause.name, run_) : nullptr;
  return finding && any_line([&](const KnownFailure* line) {
           return covers(line->name, finding->name) ||
                  (line->rule == finding->rule && have_like_symptoms(line->name, finding->name));
         });
}

}  // namespace lightcts::results
