#include "harness/diagnosis/experiments/incident.hpp"

#include <set>

namespace lightcts::harness::diagnosis {
namespace {

constexpr int checks_for_a_step = 4;

/// A few of the wrong pixels of a rectangle, evenly spread.
template <class IsWrong>
std::vector<Pixel> spread_of_pixels(const reference::Rect& area, std::size_t most,
                                    IsWrong is_wrong) {
  std::vector<Pixel> wrong, spread;
  for (int i = 0; i < area.width * area.height; ++i) {
    if (is_wrong(4 * i) || is_wrong(4 * i + 1) || is_wrong(4 * i + 2) || is_wrong(4 * i + 3)) {
      wrong.push_back({area.x + i % area.width, area.y + i / area.width});
    }
  }
  most = std::min(most, wrong.size());
  for (std::size_t i = 0; i < most; ++i)
    spread.push_back(wrong[(2 * i + 1) * wrong.size() / (2 * most)]);
  return spread;
}

/// The queries that stand for a failed step.
std::vector<Call> queries_for(const Step& step, const results::PixelComparison* pattern) {
  const Call& call = step.call;
  std::vector<Call> queries;
  std::vector<Pixel> pixels;
  if (call.op == Op::ReadPixels && call.output_count() > 4) {
    pixels = spread_of_pixels(
        {call.int_at(0), call.int_at(1), call.int_at(2), call.int_at(3)}, checks_for_a_step,
        [&](int i) { return !step.expected.values[i].contains(step.observed[i]); });
  } else {
    queries = {call};
  }
  if (pattern) {
    pixels = spread_of_pixels(
        {0, 0, pattern->width, pattern->height}, checks_for_a_step - 1, [&](int i) {
          return pattern->observed[i] < pattern->low[i] || pattern->observed[i] > pattern->high[i];
        });
  }
  for (const Pixel pixel : pixels) queries.push_back(read_pixel_call(pixel, false));
  return queries;
}

/// Those that the case failed, or compared with one that it failed, and that the reference refuses.
std::set<std::size_t> places_of_failures(const Trace& trace, Experiment experiment,
                                         const std::vector<std::size_t>& places,
                                         const Capabilities& capabilities) {
  std::set<std::size_t> failed_pairs, failures;
  for (const Step& step : trace) {
    if (step.has_failed() && step.pairing != 0) failed_pairs.insert(step.pairing);
  }
  for (std::size_t i = 0; i < experiment.size(); ++i) {
    const Step& step = trace[places[i]];
    if (step.has_failed() || failed_pairs.contains(step.pairing))
      experiment[i].check = static_cast<int>(places[i]);
  }
  const Prediction prediction = predict_all(experiment, capabilities);
  auto expected = prediction.expected.begin();
  for (const Action& action : experiment) {
    if (action.check < 0) continue;
    if (judge(action.call, *expected++, trace[action.check].observed).effect != Effect::None)
      failures.insert(action.check);
  }
  return failures;
}

}  // namespace

Experiment failed_experiment(const Recording& recording, const Capabilities& capabilities) {
  const Trace& trace = recording.trace;
  std::vector<std::size_t> places;
  const Experiment calls = experiment_of(trace, &places);
  const std::set<std::size_t> failures = places_of_failures(trace, calls, places, capabilities);
  Experiment experiment;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (!failures.contains(places[i])) {
      experiment.push_back(calls[i]);
      continue;
    }
    const bool is_pattern = recording.pattern && calls[i].is(Op::ReadPixels);
    int check = static_cast<int>(places[i]) * checks_for_a_step;
    for (Call& query : queries_for(trace[places[i]], is_pattern ? &*recording.pattern : nullptr)) {
      experiment.push_back({.call = std::move(query), .guard = calls[i].guard, .check = check++});
    }
  }
  return experiment;
}

std::size_t place_of(int check) { return static_cast<std::size_t>(check / checks_for_a_step); }

}  // namespace lightcts::harness::diagnosis
