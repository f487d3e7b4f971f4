#include "harness/diagnosis/diagnosis.hpp"

#include <set>

#include "harness/diagnosis/shrinking/early_draws.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t longest_played_whole = 500;  // calls
constexpr std::ptrdiff_t checks_of_a_long_case = 4;

/// ANGLE and gl4es compile each draw of a long case anew for each trigger that is taken out. So its
/// first few wrong colours stand for all, and the draws long before them go if they can.
Failures sample_of(Failures colours, Lab& lab, Freshness freshness) {
  if (colours.experiment.size() <= longest_played_whole) return colours;
  const std::vector<int> checks = colours.checks();
  colours.forget(
      {checks.begin() + std::min(checks_of_a_long_case, std::ssize(checks)), checks.end()});
  Experiment shorter = without_draws_far_from_its_checks(colours.experiment);
  const auto answers = 2 * shorter.size() < colours.experiment.size()
                           ? lab.answers(shorter, freshness)
                           : std::nullopt;
  const auto left =
      answers ? failures_in(std::move(shorter), *answers, lab.capabilities()) : std::nullopt;
  return left && left->answers == colours.answers ? *left : colours;
}

/// Holds known bugs against the checks of one kind that a case has failed.
class Explainer {
 public:
  Explainer(Lab& lab, Failures& open, Freshness freshness, Diagnosis& diagnosis)
      : lab_(lab), open_(open), freshness_(freshness), diagnosis_(diagnosis) {}

  /// Whether that has changed anything. `first` is the first open check.
  bool hold_against(const Bug& bug, const Trial& first) {
    // Wrong state explains a colour only if the calls that it stands for give that very colour.
    const bool may_foretell =
        bug.is_alike(first) || (bug.kind == CheckKind::State && first.kind() == CheckKind::Colour);
    if (!may_foretell || !bug.is_within(first, bug.trigger - bug.trigger.features()) ||
        !tried_.emplace(&bug, first.experiment.back().check).second)
      return false;
    if (bug.as_if) {
      const Experiment calls = bug.as_if->applied_to(open_.experiment);
      const Prediction bent =
          calls == open_.experiment ? Prediction() : predict_all(calls, lab_.capabilities());
      if (bent.is_defined && foretell(bug, bent)) return true;
      if (bent.is_defined && bug.kind == CheckKind::Colour && is_untouched(first, bent))
        return false;
    }
    return bug.is_alike(first) && bug.is_within(first) && !needs_more_than(bug, first) &&
           take_out(bug);
  }

  /// For the bug that `first` has been shrunk to.
  void settle(const Bug& bug, const Trial& first) {
    const int check = first.experiment.back().check;
    const bool is_back = !credited_.emplace(bug.finding, check).second;
    tried_.emplace(&bug, check);
    diagnosis_.checks_by_finding[bug.finding].push_back(check);
    if (!take_out(bug)) {
      credit(bug, open_.checks());  // nothing can be seen behind it
    } else if (is_back) {
      open_.forget({check});
    }
  }

 private:
  void credit(const Bug& bug, const std::vector<int>& checks) {
    if (checks.empty()) return;
    std::ranges::copy(checks, std::back_inserter(diagnosis_.checks_by_finding[bug.finding]));
    open_.forget(checks);
  }

  bool foretell(const Bug& bug, const Prediction& bent) {
    std::vector<int> foretold;
    auto expected = bent.expected.begin();
    for (const Action& action : open_.experiment) {
      if (action.check >= 0 && foretells(action.call, *expected++, open_.answers.at(action.check)))
        foretold.push_back(action.check);
    }
    credit(bug, foretold);
    return !foretold.empty();
  }

  static bool is_untouched(const Trial& first, const Prediction& bent) {
    return std::ranges::equal(
        first.prediction.expected.back().values, bent.expected.front().values,
        [](Interval right, Interval other) { return other.contains(right.middle()); });
  }

  /// Then it is another bug, which would go unseen if this one's trigger were taken out.
  bool needs_more_than(const Bug& bug, const Trial& first) {
    std::optional<Experiment> bare = without_all((first.traits() - bug.trigger).features(),
                                                 first.experiment, lab_.capabilities());
    if (!bare) return false;
    const Trial trial = lab_.run_instead(std::move(*bare), first, freshness_);
    return trial.passed() && bug.is_within(trial);
  }

  bool take_out(const Bug& bug) {
    std::optional<Experiment> rest =
        without_trigger(bug.trigger, open_.experiment, lab_.capabilities());
    const std::optional<Answers> answers = rest ? lab_.answers(*rest, freshness_) : std::nullopt;
    std::optional<Failures> left =
        answers ? failures_in(std::move(*rest), *answers, lab_.capabilities()) : std::nullopt;
    if (!left) return false;
    std::vector<int> cured;
    std::ranges::set_difference(open_.checks(), left->checks(), std::back_inserter(cured));
    credit(bug, cured);
    open_ = std::move(*left);
    return true;
  }

  Lab& lab_;
  Failures& open_;
  Freshness freshness_;
  Diagnosis& diagnosis_;
  std::set<std::pair<const Bug*, int>> tried_;
  std::set<std::pair<std::string, int>> credited_;
};

}  // namespace

Diagnosis Diagnostician::diagnose(const Incident& incident) {
  Diagnosis diagnosis;
  lab_.begin_a_case();
  try {
    if (incident.failures.empty()) explain_death(incident, diagnosis);
    // A wrong error can spoil the state, and wrong state the colours, but not the other way round.
    const Failures& all = incident.failures;
    explain(all.of_kind(CheckKind::Error), incident, diagnosis);
    explain(all.of_kind(CheckKind::State), incident, diagnosis);
    explain(sample_of(all.of_kind(CheckKind::Colour), lab_, incident.freshness), incident,
            diagnosis);
  } catch (const OutOfBudget& spent) {
    diagnosis.undiagnosed = spent.what();
  }
  diagnosis.write_ups = discoverer_.take_write_ups();
  return diagnosis;
}

void Diagnostician::explain(Failures open, const Incident& incident, Diagnosis& diagnosis) {
  Explainer explainer(lab_, open, incident.freshness, diagnosis);
  while (!open.empty()) {
    lab_.spend(open.experiment);
    const Trial first = open.first(lab_.capabilities());
    const bool is_steady =
        !incident.has_varied || lab_.run(first.experiment, incident.freshness).failed();
    if (is_steady && std::ranges::any_of(
                         bugs_, [&](const Bug& bug) { return explainer.hold_against(bug, first); }))
      continue;
    const Bug* const bug = discover(first, incident, diagnosis);
    if (!bug) return;
    explainer.settle(*bug, first);
  }
}

void Diagnostician::explain_death(const Incident& incident, Diagnosis& diagnosis) {
  Trial death{.experiment = incident.failures.experiment, .outcome = {Effect::Death}};
  death.prediction = predict(death.experiment, lab_.capabilities());
  for (const Bug& bug : bugs_) {
    if (incident.has_varied || !bug.is_alike(death) || !bug.is_within(death)) continue;
    const auto rest = without_trigger(bug.trigger, death.experiment, lab_.capabilities());
    if (rest && lab_.run(*rest, Freshness::New).passed())
      return void(diagnosis.checks_by_finding[bug.finding]);
  }
  if (const Bug* const bug = discover(death, incident, diagnosis))
    diagnosis.checks_by_finding[bug->finding];
}

const Bug* Diagnostician::discover(const Trial& failure, const Incident& incident,
                                   Diagnosis& diagnosis) {
  std::optional<Discovery> found = discoverer_.bug_in(failure, incident.history, bugs_);
  if (!found) {
    // Behind a bug that earlier calls set off, what is left may be the doing of our experiments.
    if (diagnosis.needs_history) return nullptr;
    diagnosis.does_not_repeat = true;
    diagnosis.undiagnosed = "it does not repeat, even after the earlier cases of its context";
    return nullptr;
  }
  diagnosis.needs_history = diagnosis.needs_history || found->needs_history;
  const auto known = std::ranges::find_if(bugs_, [&](const Bug& bug) {
    return bug.finding == found->bug.finding && bug.effect == found->bug.effect &&
           bug.trigger == found->bug.trigger;
  });
  return known != bugs_.end() ? &*known : &bugs_.emplace_back(std::move(found->bug));
}

}  // namespace lightcts::harness::diagnosis
