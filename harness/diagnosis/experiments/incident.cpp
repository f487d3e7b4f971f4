#include "harness/diagnosis/experiments/incident.hpp"

#include <set>

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t checks_for_a_step = 4;

struct Query {
  Call call;
  std::vector<double> answer;
};

/// A few of the wrong pixels of a rectangle, evenly spread.
template <class Channel, class IsWrong>
void add_wrong_pixels(const reference::Rect& area, const std::vector<Channel>& observed,
                      IsWrong is_wrong, std::vector<Query>& queries) {
  std::vector<int> wrong;
  for (int i = 0; i < area.width * area.height; ++i) {
    if (is_wrong(4 * i) || is_wrong(4 * i + 1) || is_wrong(4 * i + 2) || is_wrong(4 * i + 3))
      wrong.push_back(i);
  }
  const std::size_t most = std::min(checks_for_a_step - queries.size(), wrong.size());
  for (std::size_t i = 0; i < most; ++i) {
    const int pixel = wrong[(2 * i + 1) * wrong.size() / (2 * most)];
    const auto first = observed.begin() + 4L * pixel;
    queries.push_back(
        {read_pixel_call({area.x + pixel % area.width, area.y + pixel / area.width}, false),
         {first, first + 4}});
  }
}

/// The queries that stand for a failed step.
std::vector<Query> queries_for(const Step& step, const results::PixelComparison* pattern) {
  const Call& call = step.call;
  std::vector<Query> queries;
  if (call.op == Op::ReadPixels && call.output_count() > 4) {
    add_wrong_pixels(
        {call.int_at(0), call.int_at(1), call.int_at(2), call.int_at(3)}, step.observed,
        [&](int i) { return !step.expected.values[i].contains(step.observed[i]); }, queries);
  } else {
    queries = {{call, step.observed}};
  }
  if (!pattern) return queries;
  add_wrong_pixels(
      {0, 0, pattern->width, pattern->height}, pattern->observed,
      [&](int i) {
        return pattern->observed[i] < pattern->low[i] || pattern->observed[i] > pattern->high[i];
      },
      queries);
  return queries;
}

}  // namespace

std::vector<int> Failures::checks() const {
  std::vector<int> all;
  all.reserve(answers.size());
  for (const auto& [check, answer] : answers) all.push_back(check);
  return all;
}

void Failures::forget(const std::vector<int>& checks) {
  for (const int check : checks) answers.erase(check);
  for (Action& action : experiment) {
    if (action.check >= 0 && !answers.contains(action.check)) action.check = -1;
  }
  while (!experiment.empty() && experiment.back().check < 0) experiment.pop_back();
}

Failures Failures::of_kind(CheckKind kind) const {
  std::vector<int> others;
  for (const Action& action : experiment) {
    if (action.check >= 0 && check_kind_of(action.call) != kind) others.push_back(action.check);
  }
  Failures some = *this;
  some.forget(others);
  return some;
}

Trial Failures::first(const Capabilities& capabilities) const {
  const auto& [check, answer] = *answers.begin();
  Trial trial{.experiment = up_to(experiment, check), .observed = answer, .is_answered = true};
  trial.prediction = predict(trial.experiment, capabilities);
  trial.outcome = judge(trial.experiment.back().call, trial.prediction.expected.back(), answer,
                        trial.prediction.cancellation);
  return trial;
}

std::optional<Failures> failures_in(Experiment experiment, const Answers& answers,
                                    const Capabilities& capabilities) {
  const Prediction prediction = predict_all(experiment, capabilities);
  if (!prediction.is_defined || answers.size() != prediction.expected.size()) return std::nullopt;
  Failures failures{std::move(experiment)};
  std::size_t place = 0;
  for (const Action& action : failures.experiment) {
    if (action.check < 0) continue;
    if (judge(action.call, prediction.expected[place], answers[place]).effect != Effect::None)
      failures.answers[action.check] = answers[place];
    ++place;
  }
  failures.forget({});
  return failures;
}

Failures failures_in(const Recording& recording, const Capabilities& capabilities) {
  const Trace& trace = recording.trace;
  // Of two answers that should be alike, either may be the wrong one.
  std::set<std::size_t> failed_pairs;
  for (const Step& step : trace) {
    if (step.has_failed() && step.pairing != 0) failed_pairs.insert(step.pairing);
  }
  std::vector<std::size_t> places;
  const Experiment calls = experiment_of(trace, &places);
  Experiment experiment;
  Answers answers;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    const Step& step = trace[places[i]];
    if (!step.has_failed() && !failed_pairs.contains(step.pairing)) {
      experiment.push_back(calls[i]);
      continue;
    }
    const bool is_pattern = recording.pattern && places[i] == recording.place_of_pattern;
    auto check = static_cast<int>(places[i] * checks_for_a_step);
    for (Query& query : queries_for(step, is_pattern ? &*recording.pattern : nullptr)) {
      experiment.push_back({.call = std::move(query.call), .guard = step.guard, .check = check++});
      answers.push_back(std::move(query.answer));
    }
  }
  return failures_in(std::move(experiment), answers, capabilities).value_or(Failures());
}

std::size_t place_of(int check) { return static_cast<std::size_t>(check) / checks_for_a_step; }

}  // namespace lightcts::harness::diagnosis
