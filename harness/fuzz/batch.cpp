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
  const auto trial = [&](const Sequence& sequence, bool in_fresh_context) {
    Outcome outcome;
    const auto body = [&](Gl& gl) { outcome = play(gl, sequence); };
    last = contexts.run(in_fresh_context ? Freshness::New : Freshness::Reset, body).trace;
    return outcome;
  };
  const Outcome outcome = trial(calls, true);
  if (!outcome.mismatches.empty()) {
    const Mismatch& first = outcome.mismatches.front();
    if (trial(shrink_for_fresh_context(calls, first, trial), true).find(first.symptom)) {
      return steps_showing(last, first.symptom);
    }
  }
  return {steps.begin(), steps.end()};
}

}  // namespace lightcts::harness::fuzz
