#include "harness/diagnosis/naming/cause.hpp"

#include "harness/diagnosis/naming/as_if.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/state_queries.hpp"

namespace lightcts::harness::diagnosis {
namespace {

Experiment queries_of_all_state(const reference::Profile& profile) {
  std::vector<Call> calls = state_queries(profile);
  calls.pop_back();  // glGetError
  for (const Subject& subject : all_subjects()) {
    const Traits others = {Trait::Color, Trait::Normal, Trait::FirstVertex, Trait::Clamping};
    if (others.has(subject.topic) && profile.has(subject.feature))
      calls.push_back(query_for(subject, 0));
  }
  return changing(experiment_of(calls), [](Action& query) { query.feeds_the_reference = true; });
}

/// A wrong answer to a query that, given to the reference as the state, yields the wrong colour.
std::optional<Trial> state_behind(Lab& lab, const Trial& colour, Freshness freshness) {
  if (colour.kind() != CheckKind::Colour || colour.prediction.seen_primitives.empty()) return {};
  const auto draw = colour.experiment.begin() +
                    static_cast<std::ptrdiff_t>(colour.prediction.seen_primitives.back().action);
  const Experiment start(colour.experiment.begin(), draw),
      queries = queries_of_all_state(lab.profile());
  const Experiment asking = joined(joined(start, queries), {draw, colour.experiment.end()});
  const Prediction right = predict(asking, lab.capabilities());
  const std::optional<Answers> answers =
      right.is_defined ? lab.answers(asking, freshness) : std::nullopt;
  if (!answers) return {};

  Answers wrong(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const std::vector<double>& answer = (*answers)[i];
    const bool is_refused = answer.front() == reference::untouched;
    if (!is_refused && judge(queries[i].call, right.expected[i], answer).effect != Effect::None)
      wrong[i] = answer;
  }
  const auto yields_the_colour = [&](const Answers& state) {
    return foretells(asking.back().call, predict(asking, lab.capabilities(), state).expected.back(),
                     colour.observed);
  };
  if (!yields_the_colour(wrong)) return {};
  for (std::size_t i = 0; i < queries.size(); ++i) {
    if (std::exchange(wrong[i], {}).empty() || yields_the_colour(wrong)) continue;
    Trial state = lab.run(joined(start, {{.call = queries[i].call, .check = asking.back().check}}),
                          freshness);
    return state.failed() ? std::optional(state) : std::nullopt;
  }
  return {};
}

/// A list that sets state and draws cannot be asked in between. So it is asked afterwards, and the
/// reference gets the answer in the place of what was set.
std::optional<Trial> state_after(Lab& lab, const Trial& colour, Freshness freshness) {
  if (colour.kind() != CheckKind::Colour || !colour.traits().has(Trait::List) ||
      colour.traits().has_tag(tag::Size))
    return {};
  for (std::size_t place = colour.experiment.size() - 1; place-- > 0;) {
    const Action& setter = colour.experiment[place];
    const Subject* const subject = setter.is_query() ? nullptr : subject_in(setter);
    if (!subject || !subject->parameter()) continue;
    Experiment calls = colour.experiment;
    calls.back().call = query_for(*subject, target_of(setter.call), GL_FLOAT);
    Trial state = lab.run(calls, freshness);
    if (!state.failed()) continue;
    calls = colour.experiment;
    calls[place].call = with_values(setter.call, state.observed);
    if (foretells(calls.back().call, predict(calls, lab.capabilities()).expected.back(),
                  colour.observed))
      return state;
  }
  return {};
}

/// Every call that is left is needed for the wrong state, so a wrong error of theirs is about it.
/// For a colour, that holds only of a setter that the driver should have refused, and of a
/// query of the raster colour that gave none.
std::optional<Trial> error_behind(Lab& lab, const Trial& state, Freshness freshness) {
  const bool takes_a_mistake = state.kind() == CheckKind::Colour &&
                               state.traits().has_tag(tag::Mistake) &&
                               !state.traits().has(Trait::Query);
  const bool is_unanswered =
      state.kind() == CheckKind::Colour && state.experiment.back().is(Op::GetFloatv) &&
      std::ranges::count(state.observed, reference::untouched) == std::ssize(state.observed);
  if (state.kind() != CheckKind::State && !takes_a_mistake && !is_unanswered) return {};
  Experiment asking = state.experiment;
  const int check = std::exchange(asking.back().check, -1);
  const auto last = std::find_if(asking.rbegin(), asking.rend(), [](const Action& action) {
    return action.is(Op::Begin) || action.is(Op::End);
  });
  if (last != asking.rend() && last->is(Op::Begin)) asking.push_back({{Op::End}});
  Trial error = lab.run(joined(asking, {{.call = {Op::GetError}, .check = check}}), freshness);
  return error.failed() && (!takes_a_mistake || error.outcome.effect == Effect::MissingError)
             ? std::optional(error)
             : std::nullopt;
}

}  // namespace

Trial cause_of(Lab& lab, Trial minimum, Freshness freshness) {
  for (const auto behind : {state_behind, state_after, error_behind}) {
    std::optional<Trial> cause = behind(lab, minimum, freshness);
    if (!cause) continue;
    minimum = std::move(*cause);
    shrink(lab, minimum, freshness);
  }
  return minimum;
}

}  // namespace lightcts::harness::diagnosis
