#include "harness/diagnosis/naming/cures.hpp"

#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/reset.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using Remedy = std::optional<Experiment> (*)(const Trial&, const reference::Profile&);

Experiment inserted(const Experiment& experiment, std::size_t place, const Experiment& more) {
  const auto there = experiment.begin() + static_cast<std::ptrdiff_t>(place);
  return joined(joined({experiment.begin(), there}, more), {there, experiment.end()});
}

bool has_no_route(const Trial& trial) {
  using enum Trait;
  return (telling_traits(trial).route() - Traits{OtherLight, FloatTarget, Glsl, ArbProgram})
      .empty();
}

bool sets_what_is_checked(const Action& action, const Trial& trial) {
  const Call& check = trial.experiment.back().call;
  return !action.opens && !action.is_query() && subject_of(action.call) &&
         subject_of(action.call) == subject_of(check) && light_of(action.call) == light_of(check);
}

/// The place of the draw that is seen, or of a check of state.
std::size_t place_of_use(const Trial& trial) {
  return trial.prediction.seen_primitives.empty() ? trial.experiment.size() - 1
                                                  : trial.prediction.seen_primitives.back().action;
}

/// A value that differs from the setter's in every part.
Action detour_before(const Call& setter) {
  const Subject& subject = *subject_of(setter);
  Values values = subject.samples[values_of(setter) == subject.samples[0] ? 1 : 0];
  if (subject.topic == Trait::Position) values = {5, 6, 7, 1};
  if (values.size() == 4 && subject.topic != Trait::Position)
    values = {0.3125, 0.4375, 0.5625, 0.6875};
  return {setter_for(subject, target_of(setter), values)};
}

template <class Filter>
Experiment defaults_where(const reference::Profile& profile, Filter is_wanted) {
  Experiment defaults;
  for (const Action& setting : experiment_of(initial_settings(profile))) {
    const Subject* subject = subject_of(setting.call);
    if (!subject || !is_wanted(setting)) continue;
    if (subject->parameter()) defaults.push_back(detour_before(setting.call));
    defaults.push_back(setting);
  }
  return defaults;
}

std::optional<Experiment> setting_defaults(const Trial& trial, const reference::Profile& profile) {
  const bool is_colour = check_kind_of(trial.experiment) == CheckKind::Colour;
  const auto is_wanted = [&](const Action& action) {
    return is_colour || sets_what_is_checked(action, trial);
  };
  // A wrong initial state needs no call to show, and among calls any setter may cure by flushing.
  if (is_colour ? !has_no_route(trial) : trial.experiment.size() > 1) return {};
  return joined(defaults_where(profile, is_wanted), trial.experiment);
}

std::optional<Experiment> making_a_detour(const Trial& trial,
                                          const reference::Profile& /*profile*/) {
  const Experiment& all = trial.experiment;
  const auto last = std::find_if(all.rbegin(), all.rend(), [&](const Action& action) {
    return sets_what_is_checked(action, trial);
  });
  if (check_kind_of(all) != CheckKind::State || last == all.rend() ||
      !subject_of(last->call)->parameter() ||
      trial.traits().has_any(Traits::between(Trait::BadValue, Trait::Underflow) |
                             Trait::Tracking)) {
    return {};
  }
  return inserted(all, static_cast<std::size_t>(all.rend() - last - 1),
                  {detour_before(last->call)});
}

std::optional<Experiment> keeping_arrays(const Trial& trial,
                                         const reference::Profile& /*profile*/) {
  if (!trial.traits().has(Trait::List) || trial.traits().has(Trait::Guard)) return {};
  return changing(trial.experiment, [](Action& action) {
    if (!action.call.data.empty() && subject_of(action.call)) action.guard = Guard::Lasting;
  });
}

std::optional<Experiment> repeating_the_colour(const Trial& trial,
                                               const reference::Profile& /*profile*/) {
  if (!trial.traits().has(Trait::Tracking) || !has_no_route(trial)) return {};
  const std::size_t place = place_of_use(trial);
  Call colour{Op::Color4f, {1, 1, 1, 1}};
  for (const Action& action : std::span(trial.experiment).first(place)) {
    if (action.is(Op::Color4f)) colour = action.call;
  }
  return inserted(trial.experiment, place, {detour_before(colour), {colour}});
}

std::optional<Experiment> repeating_the_normal(const Trial& trial,
                                               const reference::Profile& /*profile*/) {
  const std::size_t place = place_of_use(trial);
  if (!trial.experiment[place].is(Op::Begin) || !has_no_route(trial)) return {};
  const reference::Current& current = trial.prediction.seen_primitives.back().state->current;
  const Values normal = middles(current.normal), colour = middles(current.colour);
  const Call given[] = {{Op::Normal3f, {normal[0], normal[1], normal[2]}},
                        {Op::Color4f, {colour[0], colour[1], colour[2], colour[3]}}};
  return inserted(inserted(trial.experiment, place + 1, {{given[0]}, {given[1]}}), place,
                  {{{Op::Normal3f, {0, 0.28, 0.96}}}, detour_before(given[1])});
}

std::optional<Experiment> repeating_the_settings(const Trial& trial,
                                                 const reference::Profile& /*profile*/) {
  if (check_kind_of(trial.experiment) != CheckKind::Colour || !has_no_route(trial) ||
      trial.traits().has_any({Trait::Matrix, Trait::SetUnderMatrix, Trait::Tracking})) {
    return {};
  }
  const std::size_t place = place_of_use(trial);
  Experiment again;
  for (const Action& action : std::span(trial.experiment).first(place)) {
    const Subject* subject = action.opens ? nullptr : subject_of(action.call);
    if (subject && subject->parameter())
      again.insert(again.end(), {detour_before(action.call), action});
  }
  return inserted(trial.experiment, place, again);
}

std::optional<Experiment> changing_the_target(const Trial& trial,
                                              const reference::Profile& profile) {
  const bool is_gross = trial.outcome.effect == Effect::WrongColour;
  if (!is_gross || !(trial.traits().route() - Trait::OtherLight).empty() ||
      !profile.has(Feature::FloatTarget) ||
      trial.traits().has_any({Trait::Clamping, Trait::Saturated, Trait::Dither})) {
    return {};
  }
  return in_target(trial.experiment, Target::Float);
}

struct Treatment {
  Trait trait;
  Remedy remedy;
  const char* text;
};

constexpr Treatment treatments[] = {
    {Trait::Pointer, keeping_arrays, "while the caller's array keeps its values"},
    {Trait::Initial, setting_defaults, "once the initial values have been set explicitly"},
    {Trait::Repeated, making_a_detour, "if a wholly different value is set just before"},
    {Trait::AtOnce, repeating_the_colour, "once glColor has been called again"},
    {Trait::CurrentValue, repeating_the_normal,
     "if the normal and the colour are given after glBegin, and not before"},
    {Trait::Stale, repeating_the_settings, "if the same parameters are set again before the draw"},
    {Trait::Rgba8, changing_the_target, "in a float target"},
};

}  // namespace

Experiment with_defaults_set(const Experiment& experiment, const reference::Profile& profile) {
  const Experiment defaults = defaults_where(profile, [](const Action&) { return true; });
  Experiment treated = defaults;
  for (const Action& action : experiment) {
    treated.push_back(action);
    if (action.is(Op::NewSharedContext) || action.is(Op::NewThreadContext))
      treated = joined(std::move(treated), defaults);
  }
  return treated;
}

std::optional<Cure> cure_for(Lab& lab, const Trial& minimum, Freshness freshness) {
  const CheckKind check_kind = check_kind_of(minimum.experiment);
  if (check_kind == CheckKind::Survival || is_large(minimum.traits())) return {};
  for (const Treatment& treatment : treatments) {
    if (check_kind == CheckKind::Error && treatment.trait != Trait::Pointer) continue;
    std::optional<Experiment> treated = treatment.remedy(minimum, lab.profile());
    if (!treated || *treated == minimum.experiment) continue;
    const Trial trial = lab.run(std::move(*treated), freshness);
    if (trial.prediction.is_defined && !trial.failed())
      return Cure{treatment.trait, treatment.text};
  }
  return {};
}

}  // namespace lightcts::harness::diagnosis
