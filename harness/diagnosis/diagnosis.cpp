#include "harness/diagnosis/diagnosis.hpp"

#include "harness/diagnosis/naming/cures.hpp"
#include "harness/diagnosis/shrinking/early_draws.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t worth_leaving_out = 500;  // actions
constexpr int most_deaths_in_a_case = 4;

constexpr const char* does_not_repeat = "it does not repeat in a new context";

std::vector<int> checks_of(const Experiment& experiment) {
  std::vector<int> checks;
  for (const Action& action : experiment) {
    if (action.check >= 0) checks.push_back(action.check);
  }
  return checks;
}

/// With no other checks, and nothing after the last of them.
Experiment with_checks(Experiment experiment, const std::vector<int>& checks) {
  for (Action& action : experiment) {
    if (action.check >= 0 && !std::ranges::binary_search(checks, action.check)) action.check = -1;
  }
  while (!experiment.empty() && experiment.back().check < 0) experiment.pop_back();
  return experiment;
}

std::vector<int> all_but(const std::vector<int>& checks, const std::vector<int>& others) {
  std::vector<int> rest;
  std::ranges::set_difference(checks, others, std::back_inserter(rest));
  return rest;
}

// A wrong error can spoil the state, and a wrong state the colours, but not the other way round.
int furthest_upstream(const Experiment& experiment, const std::vector<int>& checks) {
  std::pair<CheckKind, int> best = {CheckKind::Colour, checks.front()};
  for (const Action& action : experiment) {
    if (!std::ranges::binary_search(checks, action.check)) continue;
    if (const CheckKind check_kind = check_kind_of({action}); check_kind > best.first)
      best = {check_kind, action.check};
  }
  return best.second;
}

// Nor can a slight error, or one in alpha alone, account for a check that is wholly wrong.
Trial most_telling_check(Lab& lab, const Experiment& experiment, Freshness freshness) {
  const std::vector<int> checks = checks_of(experiment);
  Trial trial = lab.run(up_to(experiment, furthest_upstream(experiment, checks)), freshness);
  if (!trial.failed() || trial.outcome.effect >= Effect::WrongColour || checks.size() == 1)
    return trial;
  const auto worse = lab.failing_checks(experiment, freshness, trial.outcome.effect);
  if (!worse || worse->empty()) return trial;
  Trial other = lab.run(up_to(experiment, furthest_upstream(experiment, *worse)), freshness);
  const bool is_alike = check_kind_of(other.experiment) == check_kind_of(trial.experiment);
  return other.failed() && is_alike ? other : trial;
}

// Any term may carry a bug of a feature. But where there is none, the term is what is wrong.
Traits other_ways_out_of(const Traits& trigger) {
  using enum Trait;
  const bool is_of_a_term = trigger.has(Lit) && Traits::between(Light, OffCentre).has(trigger);
  return trigger - Traits::between(Light, is_of_a_term ? Diffuse : AmbientAndDiffuse) - SetTwice;
}

bool is_of_initial_state(const WriteUp& write_up) {
  const std::optional<Trigger> trigger = trigger_called(write_up.finding.name);
  return trigger && trigger->traits.has(Trait::Initial);
}

void add(Diagnosis& diagnosis, const WriteUp& write_up, const std::vector<int>& checks) {
  auto& all = diagnosis.explanations;
  auto same = std::ranges::find(all, write_up.finding.name,
                                [](const Explanation& each) { return each.write_up.finding.name; });
  if (same == all.end()) same = all.insert(all.end(), {write_up});
  same->checks.insert(same->checks.end(), checks.begin(), checks.end());
}

bool is_met_at_another_check(const Diagnosis& diagnosis, const Bug& bug, int check) {
  return std::ranges::any_of(diagnosis.explanations, [&](const Explanation& each) {
    return each.write_up.finding.name == bug.write_up.finding.name && each.checks.back() != check;
  });
}

struct Remainder {
  Experiment experiment;
  Prediction prediction;
};

std::optional<Remainder> remainder_without(const Traits& trigger, const Experiment& experiment,
                                           const Capabilities& capabilities) {
  const std::vector<Trait> traits = (trigger - Trait::SetTwice).list();
  for (auto trait = traits.rbegin(); trait != traits.rend(); ++trait) {
    std::optional<Experiment> rest = without(*trait, experiment, capabilities);
    if (!rest) continue;
    Prediction prediction = predict_all(*rest, capabilities);
    if (prediction.is_defined) return Remainder{std::move(*rest), std::move(prediction)};
  }
  return std::nullopt;
}

std::optional<Remainder> remainder_of(const Experiment& rest, const Capabilities& capabilities) {
  return Remainder{rest, predict_all(rest, capabilities)};
}

std::optional<std::vector<int>> failing_checks_of(const std::optional<Remainder>& rest, Lab& lab,
                                                  Freshness freshness) {
  return rest ? lab.failing_checks(rest->experiment, rest->prediction, freshness) : std::nullopt;
}

}  // namespace

std::optional<Experiment> without_trigger(const Traits& trigger, const Experiment& experiment,
                                          const Capabilities& capabilities) {
  std::optional<Remainder> rest = remainder_without(trigger, experiment, capabilities);
  return rest ? std::optional(std::move(rest->experiment)) : std::nullopt;
}

Diagnosis Diagnostician::diagnose(const Incident& incident,
                                  std::span<const std::string> known_deaths) {
  unrepeated_.clear();
  is_finding_masked_bugs_ = false;
  Diagnosis diagnosis;
  try {
    const std::optional<Experiment> whole =
        incident.needs_history ? with_history(lab_, incident.experiment, incident.history)
                               : incident.experiment;
    if (!whole)
      return {.undiagnosed = "it does not repeat, even after the earlier cases of its context"};
    diagnosis.shows_after_its_history = incident.needs_history;
    if (checks_of(*whole).empty()) {
      explain_death(*whole, known_deaths, diagnosis);
    } else {
      explain_in_its_contexts(*whole, diagnosis);
    }
    diagnosis.shows_in_a_new_context = !incident.needs_history && !diagnosis.explanations.empty();
    // Some or all of a case's checks may fail only for what its context did before.
    if (diagnosis.undiagnosed == does_not_repeat && !incident.needs_history &&
        !unrepeated_.empty()) {
      const Diagnosis more = diagnose({std::exchange(unrepeated_, {}), incident.history, true}, {});
      for (const Explanation& each : more.explanations) add(diagnosis, each.write_up, each.checks);
      diagnosis.undiagnosed = more.undiagnosed;
      diagnosis.shows_after_its_history = more.shows_after_its_history;
    }
  } catch (const OutOfBudget& spent) {
    diagnosis.undiagnosed = spent.what();
  }
  return diagnosis;
}

// A second context is a new one, so the first must be too. That is dear, and most bugs need
// neither.
void Diagnostician::explain_in_its_contexts(const Experiment& experiment, Diagnosis& diagnosis) {
  const bool makes_a_context = std::ranges::any_of(experiment, [](const Action& action) {
    return action.is(Op::NewSharedContext) || action.is(Op::NewThreadContext);
  });
  if (!makes_a_context) return explain_checks(experiment, Freshness::Lab, diagnosis);
  std::vector<int> rest = checks_of(experiment);
  const auto alone = without(Trait::Contexts, experiment, lab_.capabilities());
  const auto failing = alone ? lab_.failing_checks(*alone, Freshness::Lab) : std::nullopt;
  if (failing && !failing->empty()) {
    explain_checks(with_checks(*alone, *failing), Freshness::Lab, diagnosis);
    rest = all_but(rest, *failing);
  }
  if (!rest.empty()) explain_checks(with_checks(experiment, rest), Freshness::New, diagnosis);
}

void Diagnostician::explain_checks(Experiment experiment, Freshness freshness,
                                   Diagnosis& diagnosis) {
  // A driver compiles each draw of a long experiment anew, for each trigger that is taken out.
  std::vector<int> pending = checks_of(experiment);
  if (Experiment shorter = without_draws_far_from_its_checks(experiment);
      shorter.size() + worth_leaving_out < experiment.size() &&
      lab_.failing_checks(shorter, freshness) == pending) {
    experiment = std::move(shorter);
  } else {
    pending = lab_.failing_checks(experiment, freshness).value_or(std::vector<int>());
  }
  const std::vector<int> passing = all_but(checks_of(experiment), pending);
  if (!passing.empty())
    retry_in_new_contexts(with_checks(experiment, passing), freshness, diagnosis);

  explain_confirmed_checks(with_checks(std::move(experiment), pending), freshness, diagnosis);
}

void Diagnostician::explain_confirmed_checks(Experiment experiment, Freshness freshness,
                                             Diagnosis& diagnosis) {
  std::vector<int> pending = checks_of(experiment);
  std::vector<std::pair<int, Traits>> met;
  std::vector<Traits> searched_behind;
  const WorkaroundScope scope(lab_);
  while (!pending.empty()) {
    const Experiment open = with_checks(experiment, pending);
    const Trial trial = most_telling_check(lab_, open, freshness);
    const int check = trial.experiment.back().check;
    std::optional<Bug> bug = trial.failed() ? remembered_bug(trial, freshness) : std::nullopt;
    if (trial.failed() && !bug) bug = shrink_and_name(trial, freshness);
    // These checks have an explanation already, so the search ends where it gets dear.
    if (is_finding_masked_bugs_ && (!bug || is_met_at_another_check(diagnosis, *bug, check)))
      return;
    if (!bug) return retry_in_new_contexts(open, freshness, diagnosis);

    if (bug->workaround.any()) {
      experiment = work_around(*bug, check, open, freshness, diagnosis);
      pending = checks_of(experiment);
      continue;
    }

    const bool is_back = std::ranges::count(met, std::pair(check, bug->trigger)) != 0;
    // Where all lights are in use, changing their places leaves the bad one in.
    const auto rest =
        is_back && bug->light ? remainder_of(without_light(open, *bug->light), lab_.capabilities())
        : is_of_initial_state(bug->write_up)
            ? remainder_of(with_defaults_set(open, lab_.profile()), lab_.capabilities())
            : remainder_without(bug->trigger, open, lab_.capabilities());
    const auto still_failing = failing_checks_of(rest, lab_, freshness);
    std::vector<int> explained =
        still_failing ? all_but(pending, *still_failing) : std::vector{check};
    add(diagnosis, bug->write_up, explained);
    add(diagnosis, bug->write_up, {check});
    if (!explained.empty() && std::ranges::count(searched_behind, bug->trigger) == 0) {
      searched_behind.push_back(bug->trigger);
      find_masked_bugs(*bug, with_checks(experiment, explained), freshness, diagnosis);
    }
    if (still_failing) experiment = rest->experiment;
    // Else shrinking would drop the defaults, and slip back to this bug for every other check.
    if (is_of_initial_state(bug->write_up) && is_new(freshness)) freshness = Freshness::NewAndReset;
    pending = all_but(pending, explained);
    // The check may hold another bug too, unless it is the same trigger that comes back.
    if (is_back) std::erase(pending, check);
    met.emplace_back(check, bug->trigger);
  }
}

Experiment Diagnostician::work_around(const Bug& bug, int check, const Experiment& experiment,
                                      Freshness freshness, Diagnosis& diagnosis) {
  lab_.workarounds() |= bug.workaround;
  const Experiment treated = applying(lab_.workarounds(), experiment, lab_.profile());
  // Then the case does not have this bug, and shrinking has slipped to it.
  if (treated == experiment) return experiment;
  const auto still_failing = lab_.failing_checks(treated, freshness);
  if (!still_failing) return experiment;
  add(diagnosis, bug.write_up, all_but(checks_of(experiment), *still_failing));
  add(diagnosis, bug.write_up, {check});
  return with_checks(treated, *still_failing);
}

// Taking one part of a trigger out may have taken another bug's trigger with it. What still fails
// when another part is taken out instead is not this bug. In new contexts that search is too dear.
void Diagnostician::find_masked_bugs(const Bug& bug, const Experiment& explained,
                                     Freshness freshness, Diagnosis& diagnosis) {
  if (is_finding_masked_bugs_ || remembers_ || is_new(freshness)) return;
  for (const Trait trait : other_ways_out_of(bug.trigger).list()) {
    const auto rest = remainder_without(trait, explained, lab_.capabilities());
    const auto failing = failing_checks_of(rest, lab_, freshness);
    if (!failing || failing->empty()) continue;
    Diagnosis more;
    is_finding_masked_bugs_ = true;
    explain_confirmed_checks(with_checks(rest->experiment, *failing), freshness, more);
    is_finding_masked_bugs_ = false;
    for (const Explanation& each : more.explanations) add(diagnosis, each.write_up, each.checks);
  }
}

void Diagnostician::retry_in_new_contexts(Experiment experiment, Freshness tried,
                                          Diagnosis& diagnosis) {
  if (!is_new(tried)) return explain_checks(std::move(experiment), Freshness::New, diagnosis);
  diagnosis.undiagnosed = does_not_repeat;
  unrepeated_ = std::move(experiment);
}

void Diagnostician::explain_death(Experiment experiment, std::span<const std::string> known,
                                  Diagnosis& diagnosis) {
  const Traits traits = predict(experiment, lab_.capabilities()).traits;
  const auto survives_without = [&](const Traits& trigger) {
    const auto rest = without_trigger(trigger, experiment, lab_.capabilities());
    if (rest) experiment = *rest;
    return !rest || !lab_.run(experiment, Freshness::New).failed();
  };
  for (const std::string& name : known) {
    const std::optional<Trigger> trigger = trigger_called(name);
    if (!trigger || !traits.has(trigger->traits)) continue;
    const auto rest = without_trigger(trigger->traits, experiment, lab_.capabilities());
    if (rest && !lab_.run(*rest, Freshness::New).failed())
      return add(diagnosis, {{.name = name}}, {});
  }
  for (int round = 0; round < most_deaths_in_a_case; ++round) {
    const Trial trial = lab_.run(experiment, Freshness::New);
    const std::optional<Bug> bug =
        trial.failed() ? shrink_and_name(trial, Freshness::New) : std::nullopt;
    if (!bug) break;
    const std::size_t before = diagnosis.explanations.size();
    add(diagnosis, bug->write_up, {});
    if (diagnosis.explanations.size() == before || survives_without(bug->trigger)) return;
  }
  diagnosis.undiagnosed =
      diagnosis.explanations.empty() ? does_not_repeat : "it holds too many bugs";
}

std::optional<Bug> Diagnostician::remembered_bug(const Trial& trial, Freshness freshness) {
  for (const Bug& bug : remembered_) {
    const Traits needed = bug.trigger - Traits::with_role(Role::Circumstance);
    if ((bug.workaround & lab_.workarounds()).any()) continue;
    if (bug.effect != trial.outcome.effect || !trial.traits().has(needed)) continue;
    const auto rest = without_trigger(bug.trigger, trial.experiment, lab_.capabilities());
    if (rest && !try_instead(lab_, *rest, trial, freshness).failed()) return bug;
  }
  return std::nullopt;
}

std::optional<Bug> Diagnostician::shrink_and_name(Trial trial, Freshness freshness) {
  std::optional<Bug> bug = finder_.bug_in(std::move(trial), freshness);
  if (bug && remembers_) {
    const auto is_plainer = [&](const Bug& other) {
      return other.trigger.is_plainer_than(bug->trigger);
    };
    remembered_.insert(std::ranges::find_if(remembered_, is_plainer), *bug);
  }
  return bug;
}

}  // namespace lightcts::harness::diagnosis
