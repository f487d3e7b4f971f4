#include "harness/diagnosis/bug_finder.hpp"

#include "harness/diagnosis/naming/canonical.hpp"
#include "harness/diagnosis/naming/cause.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t most_verdicts_kept = 4096;

Workarounds workaround_for(Lab& lab, const Trial& minimum, const WriteUp& write_up,
                           Freshness freshness) {
  const std::optional<Trigger> trigger = trigger_called(write_up.finding.name);
  if (!trigger || check_kind_of(minimum.experiment) != CheckKind::Colour) return {};
  for (const Workarounds workaround : workarounds_for(trigger->traits)) {
    const Trial treated = try_instead(lab, applying(workaround, minimum.experiment, lab.profile()),
                                      minimum, freshness);
    if (treated.prediction.is_defined && treated.outcome.effect < minimum.outcome.effect)
      return workaround;
  }
  return {};
}

}  // namespace

std::optional<Bug> BugFinder::bug_in(Trial trial, Freshness freshness) {
  const Effect effect = trial.outcome.effect;
  const WorkaroundScope scope(lab_);
  if (lab_.workarounds().any()) {
    Trial treated = try_instead(lab_, trial.experiment, trial, freshness);
    if (treated.failed()) {
      trial = std::move(treated);
    } else {
      lab_.workarounds().reset();
    }
  }
  if (std::optional<Trial> state = state_behind(lab_, trial, freshness)) trial = std::move(*state);
  try {
    shrink(lab_, trial, freshness);
  } catch (const OutOfTime&) {
    throw;
  } catch (const OutOfBudget&) {
    // That it needs so much is what there is to say of it. But a death is merely slow to shrink.
    if (effect == Effect::Death || !is_large(trial.traits()) || !lab_.extend_budget()) throw;
  }
  Verdict verdict = verdict_on(trial, freshness);
  if (!verdict.write_up) return std::nullopt;
  return Bug{telling_traits(trial), effect, std::move(*verdict.write_up),
             last_other_light(trial.experiment, lab_.profile()),
             verdict.workaround & ~scope.before()};
}

BugFinder::Verdict BugFinder::verdict_on(const Trial& minimum, Freshness freshness) {
  const std::uint64_t key = lab_.key_of(hash_of(minimum.experiment), freshness);
  if (const auto known = verdicts_.find(key); known != verdicts_.end()) return known->second;
  Verdict verdict{write_up(lab_, canonical_form(lab_, minimum, freshness), freshness, blame_)};
  if (verdict.write_up)
    verdict.workaround = workaround_for(lab_, minimum, *verdict.write_up, freshness);
  if (verdicts_.size() >= most_verdicts_kept) verdicts_.clear();
  return verdicts_[key] = std::move(verdict);
}

}  // namespace lightcts::harness::diagnosis
