#include "harness/diagnosis/naming/cause.hpp"

#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/state_queries.hpp"

namespace lightcts::harness::diagnosis {
namespace {

Experiment adopted_queries(const reference::Profile& profile) {
  std::vector<Call> calls = state_queries(profile);
  calls.pop_back();  // glGetError
  for (const Subject& subject : all_subjects()) {
    const Traits others = {Trait::Color, Trait::Normal, Trait::FirstVertex, Trait::Clamping};
    if (others.has(subject.topic) && profile.has(subject.feature))
      calls.push_back(query_for(subject, 0));
  }
  return changing(experiment_of(calls), [](Action& query) { query.feeds_the_reference = true; });
}

bool are_alike(const reference::Expected& a, const reference::Expected& b) {
  return std::ranges::equal(a.values, b.values, [](Interval x, Interval y) {
    return x.is_undefined() ? y.is_undefined() : x.low == y.low && x.high == y.high;
  });
}

/// In place of its check, a query of each thing that the experiment sets or tracks.
std::vector<Experiment> asking_what_is_set(const Trial& colour) {
  std::vector<Call> queries;
  for (const Action& action : colour.experiment) {
    const Subject* subject = action.opens || action.is_query() ? nullptr : subject_of(action.call);
    if (subject && !subject->samples.empty())
      queries.push_back(query_for(*subject, target_of(action.call)));
  }
  for (const double pname : {GL_DIFFUSE, GL_AMBIENT, GL_SPECULAR, GL_EMISSION}) {
    if (colour.traits().has(Trait::Tracking))
      queries.push_back({Op::GetMaterialfv, {GL_FRONT, pname, 4}});
  }
  std::vector<Experiment> all;
  for (const Call& query : queries) {
    Experiment& asking = all.emplace_back(colour.experiment);
    asking.back().check = -1;
    asking.push_back({.call = query, .check = colour.experiment.back().check});
  }
  return all;
}

/// With a legal call of the same command for the one in a list that must be refused.
std::vector<Experiment> with_a_legal_call(const Trial& error) {
  const auto opening = std::ranges::find_if(
      error.experiment, [](const Action& action) { return action.is(Op::NewList); });
  const auto refused = std::find_if(opening, error.experiment.end(), [](const Action& action) {
    return action.call.op <= Op::Disable;
  });
  std::vector<Experiment> all;
  if (refused == error.experiment.end()) return all;
  const Subject* const own = subject_of(refused->call);
  for (const Subject& subject : all_subjects()) {
    if (subject.samples.empty() || (!all.empty() && &subject != own)) continue;
    const GLenum target =
        subject.group == reference::Group::Material ? GL_FRONT_AND_BACK : GL_LIGHT0;
    const Call legal = setter_for(subject, target, subject.samples[0], form_of(refused->call));
    if (legal.op != refused->call.op) continue;
    const Experiment list = {*opening, {legal}, {{Op::EndList}}};
    const Action check{.call = query_for(subject, target), .check = error.experiment.back().check};
    all = {joined(list, {check}),
           joined(list, {{{Op::CallList, {opening->call.arguments[0]}}}, check})};
  }
  return all;
}

/// What a guard page turns into a crash shows without one in the values that are written.
std::vector<Experiment> with_canaries(const Trial& death) {
  Experiment asking = death.experiment;
  Action& query = asking.back();
  if (query.call.output_count() == 0) return {};
  query.call.arguments[reference::command(query.call.op).arguments().size() - 1] = 8;
  query = {.call = query.call, .check = 0};
  return {asking};
}

}  // namespace

std::optional<Trial> state_behind(Lab& lab, const Trial& colour, Freshness freshness) {
  // A switch that starts on can make other state wrong.
  const bool is_of_the_start = check_kind_of(colour.experiment) == CheckKind::State &&
                               is_new(freshness) && colour.traits().has(Trait::Material);
  if (!is_of_the_start && (check_kind_of(colour.experiment) != CheckKind::Colour ||
                           colour.prediction.seen_primitives.empty()))
    return {};
  const auto draw = colour.experiment.begin() +
                    static_cast<std::ptrdiff_t>(
                        is_of_the_start ? 0 : colour.prediction.seen_primitives.back().action);
  const Experiment start(colour.experiment.begin(), draw);
  const Experiment queries = dropping(adopted_queries(lab.profile()), [&](const Action& query) {
    return is_of_the_start && !query.is(Op::IsEnabled);
  });
  const Experiment asking = joined(joined(start, queries), {draw, colour.experiment.end()});
  const Prediction right = predict(asking, lab.capabilities());
  const std::optional<Answers> answers =
      right.is_defined ? lab.answers(asking, freshness) : std::nullopt;
  if (!answers) return {};

  const auto is_wrong = [&](const Prediction& prediction, std::size_t place) {
    const Call& query = (place < queries.size() ? queries[place] : asking.back()).call;
    return judge(query, prediction.expected[place], (*answers)[place]).effect != Effect::None;
  };
  Answers wrong(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    if (is_wrong(right, i)) wrong[i] = (*answers)[i];
  }
  if (wrong == Answers(queries.size()) || !is_wrong(right, queries.size()) ||
      is_wrong(predict(asking, lab.capabilities(), wrong), queries.size())) {
    return {};
  }
  for (std::size_t i = 0; i < queries.size(); ++i) {
    if (wrong[i].empty()) continue;
    Answers one(queries.size());
    one[i] = wrong[i];
    if (are_alike(predict(asking, lab.capabilities(), one).expected.back(), right.expected.back()))
      continue;
    Trial state = lab.run(joined(start, {{.call = queries[i].call, .check = asking.back().check}}),
                          freshness);
    if (state.failed()) return state;
  }
  return {};
}

std::optional<Trial> state_on_the_route(Lab& lab, const Trial& minimum, Freshness freshness) {
  using enum Trait;
  const Traits ways_in = {List,         Push,          BetweenVertices, Integer,  Fixed,
                          IntegerColor, IntegerNormal, Color3,          Contexts, Tracking};
  const Traits anchors = minimum.traits() & ways_in;
  const CheckKind check_kind = check_kind_of(minimum.experiment);
  std::vector<Experiment> all;
  if (check_kind == CheckKind::Colour && !anchors.empty()) all = asking_what_is_set(minimum);
  if (minimum.outcome.effect == Effect::MissingError && anchors.has(List))
    all = with_a_legal_call(minimum);
  if (check_kind == CheckKind::Survival && minimum.traits().has({Guard, Query}))
    all = with_canaries(minimum);
  for (Experiment& asking : all) {
    Trial state = lab.run(std::move(asking), freshness);
    if (!state.failed()) continue;
    shrink(lab, state, freshness);
    if (state.traits().has_any(anchors) || state.outcome.effect == Effect::WrongCount) return state;
  }
  return {};
}

std::optional<Trial> error_behind(Lab& lab, const Trial& minimum, Freshness freshness) {
  const CheckKind check_kind = check_kind_of(minimum.experiment);
  if (check_kind != CheckKind::State && check_kind != CheckKind::Colour) return {};
  Experiment asking = minimum.experiment;
  const int check = std::exchange(asking.back().check, -1);
  const auto is_bracket = [](const Action& action) {
    return action.is(Op::Begin) || action.is(Op::End);
  };
  const auto last = std::find_if(asking.rbegin(), asking.rend(), is_bracket);
  if (last != asking.rend() && last->is(Op::Begin)) asking.push_back({{Op::End}});
  Trial error = lab.run(joined(asking, {{.call = {Op::GetError}, .check = check}}), freshness);
  if (!error.failed()) return {};
  shrink(lab, error, freshness);
  // An error that the rest of the calls give as well is another bug's.
  const Traits refusals = minimum.traits() & Traits::between(Trait::BadValue, Trait::Underflow);
  const Traits common = (minimum.traits() & error.traits()) -
                        Traits{Trait::Light, Trait::Material, Trait::OtherLight};
  const bool is_the_same = refusals.empty() ? !common.empty() : error.traits().has_any(refusals);
  return is_the_same ? std::optional(std::move(error)) : std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
