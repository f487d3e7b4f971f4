#include "harness/diagnosis/naming/write_up.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/calls/plan.hpp"
#include "harness/calls/writer.hpp"
#include "harness/diagnosis/naming/gl_names.hpp"
#include "harness/diagnosis/naming/title.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using results::Symptom;

constexpr std::size_t most_neighbours = 2;
constexpr std::size_t most_calls_in_a_neighbour = 2;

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

std::vector<std::string> lines_not_in(std::vector<std::string> lines,
                                      const std::vector<std::string>& others) {
  for (const std::string& other : others) {
    if (const auto found = std::ranges::find(lines, other); found != lines.end())
      lines.erase(found);
  }
  std::erase_if(lines, [](const std::string& line) { return line.starts_with("glReadPixels"); });
  return lines;
}

/// A few calls that the driver gets right in the place of others, or that it is right without.
std::vector<std::string> neighbours_of(Lab& lab, const Trial& shown, const Traits& trigger,
                                       Freshness freshness) {
  const std::vector<std::string> wrong = lines_of(steps_of(shown));
  std::vector<std::string> texts;
  const std::vector<Trait> traits = (trigger - Traits::tagged(tag::Basis)).list();
  for (auto trait = traits.rbegin(); trait != traits.rend() && texts.size() < most_neighbours;
       ++trait) {
    std::optional<Experiment> rest = without(*trait, shown.experiment, lab.capabilities());
    const Trial right = rest ? lab.run_instead(std::move(*rest), shown, freshness) : Trial();
    if (!right.passed()) continue;
    const std::vector<std::string> lines = lines_of(steps_of(right));
    const std::vector<std::string> added = lines_not_in(lines, wrong),
                                   dropped = lines_not_in(wrong, lines);
    // That nothing goes wrong without the call that goes wrong is no news.
    if (added.empty() && shown.kind() != CheckKind::Colour) continue;
    const std::vector<std::string>& told = added.empty() ? dropped : added;
    const std::string text =
        fmt::format("{} {}", added.empty() ? "without" : "with", fmt::join(told, " and "));
    if (!told.empty() && told.size() <= most_calls_in_a_neighbour &&
        std::ranges::count(texts, text) == 0)
      texts.push_back(text);
  }
  return texts;
}

Symptom symptom_of(const Step& check) {
  const CheckKind kind = check_kind_of(check.call);
  return kind == CheckKind::Colour  ? Symptom::Color
         : kind == CheckKind::State ? Symptom::State
                                    : Symptom::Error;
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

WriteUp write_up(Lab& lab, const Trial& minimum, const Trigger& trigger, Freshness freshness,
                 Blame blame) {
  const Traits needed =
      (trigger.traits & minimum.traits()) - Traits{Trait::Oblique, Trait::OffCentre};
  const std::optional<AsIf> as_if = as_if_for(lab, minimum, needed, freshness);
  results::Finding finding{.name = results::name_of(trigger),
                           .symptom = trigger.symptom,
                           .summary = title_for(minimum, trigger.traits, as_if, lab.profile()),
                           .rule = std::string(blame(trigger, lab.profile()).id)};
  if (as_if) {
    finding.as_if = as_if->meaning;
    const auto calls = std::span(minimum.experiment).first(as_if->place ? *as_if->place + 1 : 0);
    finding.marked = static_cast<int>(
        std::ranges::count_if(calls, [](const Action& action) { return !action.opens; }));
  } else if (minimum.kind() != CheckKind::Survival) {
    finding.right = neighbours_of(lab, minimum, trigger.traits, freshness);
  }
  const Trial again = lab.run_in_a_new_process(minimum.experiment);
  finding.is_unstable = !shows_the_same(minimum.outcome.effect, again.outcome.effect);
  return with_evidence(std::move(finding), steps_of(minimum, lab.profile()), lab.profile());
}

std::string name_as_stated(const Step& check, const Rule& rule) {
  return name_of(symptom_of(check), rule);
}

WriteUp write_up_as_stated(Lab& lab, const Trace& steps, const Rule& rule) {
  const reference::Profile& profile = lab.profile();
  const Step& check = steps.back();
  Trace kept;
  std::ranges::copy_if(steps, std::back_inserter(kept), [&](const Step& step) {
    return &step == &check || !step.is_query() || step.call.op == Op::GetError ||
           step.call.op == Op::RenderMode || (check.pairing != 0 && step.pairing == check.pairing);
  });
  Experiment again = experiment_of(kept);
  again.back().check = 0;
  Step repeated = check;
  const std::optional<Answers> answers = lab.answers(again, std::nullopt);
  if (answers) repeated.observed = answers->back();
  const std::string read = what_a_shader_reads(experiment_of(steps), profile);
  const std::string title = check.call.op == Op::GetProgramiv
                                ? fmt::format("A shader{}{} does not compile and link.",
                                              read.empty() ? "" : " that reads ", read)
                                : fmt::format("{} gives what breaks {}.",
                                              reference::command(check.call.op).name, rule.id);
  return with_evidence({.name = name_as_stated(check, rule),
                        .symptom = symptom_of(check),
                        .summary = title,
                        .rule = std::string(rule.id),
                        .is_unstable = !answers || repeated.is_right()},
                       kept, profile, true);
}

}  // namespace lightcts::harness::diagnosis
