#include "harness/fuzz/batch.hpp"

#include "harness/fuzz/fence.hpp"
#include "harness/fuzz/generator.hpp"
#include "harness/fuzz/player.hpp"
#include "harness/fuzz/shrink.hpp"

namespace lightcts::harness::fuzz {

void check_theme(Gl& gl, Tags theme, std::size_t length) {
  constexpr std::uint64_t seed = 1;
  play(gl, themed_sequence(gl.profile().api, seed, theme, length));
}

Trace shrink_steps(std::span<const Step> steps, const reference::TargetFormat& /*target*/,
                   ContextPool& contexts) {
  Sequence calls;
  for (const Step& step : steps) {
    if (!step.is_setup) calls.push_back(step.call);
  }
  calls = fenced(calls);

  Trace last;
  const auto trial_in = [&](Freshness freshness) {
    return [&, freshness](const Sequence& sequence) {
      Outcome outcome;
      last = contexts.run(freshness, [&](Gl& gl) { outcome = play(gl, sequence); }).trace;
      return outcome;
    };
  };
  // A reused context is quicker, but only a fresh one is proof.
  for (const Freshness freshness : {Freshness::Reset, Freshness::New}) {
    const Outcome outcome = trial_in(freshness)(calls);
    if (outcome.mismatches.empty()) continue;
    const Mismatch& first = outcome.mismatches.front();
    if (trial_in(Freshness::New)(shrink(calls, first, trial_in(freshness))).find(first.symptom)) {
      return steps_showing(last, first.symptom);
    }
  }
  return {steps.begin(), steps.end()};
}

}  // namespace lightcts::harness::fuzz
