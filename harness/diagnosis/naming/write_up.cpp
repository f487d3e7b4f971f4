#include "harness/diagnosis/naming/write_up.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/calls/plan.hpp"
#include "harness/calls/writer.hpp"
#include "harness/diagnosis/naming/canonical.hpp"
#include "harness/diagnosis/naming/cures.hpp"
#include "harness/diagnosis/naming/sentence.hpp"
#include "harness/diagnosis/shrinking/halving.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/reset.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"
#include "results/findings/findings.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using results::Symptom;

constexpr std::size_t most_neighbours = 3;
constexpr std::size_t most_calls_in_a_neighbour = 2;

Symptom symptom_of(const Outcome& outcome) {
  if (outcome.effect == Effect::Death) return outcome.is_hang ? Symptom::Hang : Symptom::Crash;
  if (outcome.effect == Effect::Imprecise) return Symptom::Precision;
  if (outcome.effect <= Effect::WrongColour) return Symptom::Color;
  return outcome.effect <= Effect::WrongCount ? Symptom::State : Symptom::Error;
}

Traits traits_of(const Outcome& outcome) {
  const Effect effect = outcome.effect;
  Traits traits;
  traits.add_if(effect == Effect::WrongAlpha || outcome.is_in_alpha_alone, Trait::Alpha);
  traits.add_if(effect == Effect::WrongCount, Trait::Count);
  traits.add_if(effect == Effect::SpuriousError, Trait::Refused);
  traits.add_if(effect == Effect::WrongError, Trait::WrongCode);
  return traits;
}

/// The profile bears only on the steps that are set-up.
Trace steps_of(const Trial& trial, const reference::Profile& profile = {}) {
  Trace steps;
  TargetCalls target_calls;
  for (const Action& action : trial.experiment) {
    if (!action.opens) {
      for (Call& call : target_calls.preceding(action.call))
        steps.push_back({.call = std::move(call), .is_setup = true});
      steps.push_back({.call = action.call, .guard = action.guard, .sweep = action.sweep});
      continue;
    }
    const std::size_t first = steps.size();
    for (Call& call : target_calls.opening(*action.opens, profile))
      steps.push_back({.call = std::move(call), .is_setup = true});
    steps[first].opens = action.opens;
  }
  if (check_kind_of(trial.experiment) == CheckKind::Survival) {
    if (!trial.prediction.seen_primitives.empty())
      steps.push_back({.call = {Op::Finish}, .is_setup = true});
  } else {
    steps.back().is_checked = true;
    steps.back().expected = trial.prediction.expected.back();
    steps.back().observed = trial.observed;
  }
  return steps;
}

std::vector<std::string> lines_of(const Trace& steps) {
  std::vector<std::string> lines;
  for (const Step& step : steps) {
    if (!step.is_setup) lines.push_back(call_text(step));
  }
  return lines;
}

// Calls that only keep a term out of the sum were needed to name the bug, but not to show it.
Trial without_spare_calls(Lab& lab, Trial shown, Freshness freshness) {
  if (shown.outcome.effect == Effect::Death || is_large(shown.traits())) return shown;
  const std::vector<Trait> traits = telling_traits(shown).list();
  const auto needs = [&](const Trial& trial) {
    return [&](Trait trait) { return right_without(lab, trait, trial, freshness).has_value(); };
  };
  const auto needed = std::find_if(traits.rbegin(), traits.rend(), needs(shown));
  for (std::size_t place = shown.experiment.size() - 1; place-- > 0 && needed != traits.rend();) {
    if (!subject_of(shown.experiment[place].call)) continue;
    Experiment shorter = shown.experiment;
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(place));
    Trial trial = try_instead(lab, std::move(shorter), shown, freshness);
    if (trial.outcome.effect == shown.outcome.effect && needs(trial)(*needed))
      shown = std::move(trial);
  }
  return shown;
}

// A reset hides a wrong initial value, which in a new context may in turn hide this bug.
Trial after_needed_defaults(Lab& lab, const Trial& form) {
  Experiment defaults = dropping(experiment_of(initial_settings(lab.profile())),
                                 [](const Action& action) { return !subject_of(action.call); });
  Trial shown = lab.run(joined(defaults, form.experiment), Freshness::New);
  if (!shows_the_same(form.outcome, shown.outcome)) return shown;
  drop_stretches([&] { return defaults.size(); }, [](std::size_t) { return true; },
                 [&](std::size_t first, std::size_t end, std::size_t /*length*/) {
                   Experiment fewer = without_run(defaults, first, end);
                   Trial trial = lab.run(joined(fewer, form.experiment), Freshness::New);
                   if (trial.outcome.effect != shown.outcome.effect) return false;
                   defaults = std::move(fewer);
                   shown = std::move(trial);
                   return true;
                 });
  return shown;
}

Trial in_a_new_context(Lab& lab, const Trial& form, Freshness freshness) {
  Trial shown = lab.run(without_spare_calls(lab, form, freshness).experiment, Freshness::New);
  if (shown.outcome.effect != form.outcome.effect) shown = lab.run(form.experiment, Freshness::New);
  if (shows_the_same(form.outcome, shown.outcome) || freshness == Freshness::New) return shown;
  return after_needed_defaults(lab, form);
}

std::vector<std::string> lines_not_in(std::vector<std::string> lines,
                                      const std::vector<std::string>& others) {
  for (const std::string& other : others) {
    if (const auto found = std::ranges::find(lines, other); found != lines.end())
      lines.erase(found);
  }
  std::erase_if(lines, [](const std::string& line) { return line.starts_with("glReadPixels"); });
  return lines;
}

std::string difference_text(const std::vector<std::string>& wrong, const Trial& right,
                            Trait trait) {
  const std::vector<std::string> lines = lines_of(steps_of(right));
  const std::vector<std::string> added = lines_not_in(lines, wrong),
                                 dropped = lines_not_in(wrong, lines);
  const std::vector<std::string>& told = added.empty() ? dropped : added;
  if (told.empty() || told.size() > most_calls_in_a_neighbour) return plain_way_of(trait);
  return fmt::format("{} {}", added.empty() ? "without" : "with", fmt::join(told, " and "));
}

std::vector<std::string> neighbours_of(Lab& lab, const Trial& shown, const Traits& trigger,
                                       Freshness freshness) {
  const std::vector<std::string> wrong = lines_of(steps_of(shown));
  std::vector<std::string> texts;
  std::vector<Trait> traits = trigger.scene().list();
  std::ranges::copy(trigger.route().list(), std::back_inserter(traits));
  for (auto trait = traits.rbegin(); trait != traits.rend() && texts.size() < most_neighbours;
       ++trait) {
    if (*trait <= Trait::LightOn && *trait >= Trait::Light && !texts.empty()) break;
    const std::optional<Trial> right = right_without(lab, *trait, shown, freshness);
    const std::string text = right ? difference_text(wrong, *right, *trait) : "";
    if (!text.empty() && std::ranges::count(texts, text) == 0) texts.push_back(text);
  }
  for (std::size_t place = shown.experiment.size() - 1;
       place-- > 0 && texts.empty() && place < 64;) {
    Experiment shorter = shown.experiment;
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(place));
    const Trial right = try_instead(lab, std::move(shorter), shown, freshness);
    if (right.prediction.is_defined && !right.failed() && !shown.experiment[place].opens) {
      texts.push_back("without " + call_text({shown.experiment[place].call}));
    }
  }
  return texts;
}

WriteUp with_evidence(results::Finding finding, const Trace& steps,
                      const reference::Profile& profile, bool is_as_stated = false) {
  finding.calls = lines_of(steps);
  if (steps.back().is_checked) {
    finding.expected = expected_text(steps.back());
    finding.observed = observed_text(steps.back());
  } else {
    finding.expected = "the calls to return";
    finding.observed = finding.symptom == Symptom::Hang ? "no answer" : "the end of the process";
  }
  std::string program = c_program(finding.name, steps, profile);
  calls::Lines lines = calls::lines_of_steps(steps);
  const calls::Plan plan = calls::plan_for(lines, profile);
  if (is_as_stated || plan.not_modelled || !plan.left_out.empty())
    calls::state_expectation(steps, lines);
  return {std::move(finding), std::move(program), std::move(lines)};
}

}  // namespace

std::optional<WriteUp> write_up(Lab& lab, const Trial& form, Freshness freshness, Blame blame) {
  const Trial shown = in_a_new_context(lab, form, freshness);
  if (!shows_the_same(form.outcome, shown.outcome)) return std::nullopt;

  const std::optional<Cure> cure = cure_for(lab, form, freshness);
  Trigger trigger{symptom_of(form.outcome), telling_traits(form) | traits_of(form.outcome),
                  check_kind_of(form.experiment)};
  if (cure) trigger.traits |= cure->trait;
  // ES has no other way to give vertices unlike colours.
  if (lab.profile().is_es() && trigger.traits.has(Trait::Gradient)) trigger.traits -= Trait::Arrays;
  trigger = as_named(trigger);
  results::Finding finding{.name = name_of(trigger),
                           .symptom = trigger.symptom,
                           .summary = sentence_for(trigger, shown),
                           .rule = std::string(blame(trigger, lab.profile()).id)};
  finding.right =
      cure ? std::vector{cure->text} : neighbours_of(lab, shown, telling_traits(form), freshness);
  return with_evidence(std::move(finding), steps_of(shown, lab.profile()), lab.profile());
}

WriteUp write_up_as_stated(const Trace& steps, const Rule& rule,
                           const reference::Profile& profile) {
  const Step& check = steps.back();
  const CheckKind check_kind = check_kind_of({{.call = check.call, .check = 0}});
  const Symptom symptom = check_kind == CheckKind::Colour  ? Symptom::Color
                          : check_kind == CheckKind::State ? Symptom::State
                                                           : Symptom::Error;
  Trace kept;
  std::ranges::copy_if(steps, std::back_inserter(kept), [&](const Step& step) {
    return &step == &check || !step.is_query() || step.call.op == Op::GetError ||
           step.call.op == Op::RenderMode || (check.pairing != 0 && step.pairing == check.pairing);
  });
  return with_evidence({.name = name_of(symptom, rule),
                        .symptom = symptom,
                        .summary = fmt::format("This does not hold: {}", rule.sentence),
                        .rule = std::string(rule.id)},
                       kept, profile, true);
}

}  // namespace lightcts::harness::diagnosis
