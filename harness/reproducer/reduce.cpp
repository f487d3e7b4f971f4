#include "harness/reproducer/reduce.hpp"

#include "harness/reproducer/slicing.hpp"

namespace lightcts::harness {
namespace {

bool keeps_its_expectation(const Trace& steps, const reference::TargetFormat& target,
                           const reference::Profile& profile) {
  reference::Machine machine(profile);
  machine.set_target(target);
  reference::Expected now;
  for (const Step& step : steps) {
    if (!step.sweep) now = machine.apply(step.call);
  }
  const reference::Expected& before = steps.back().expected;
  const auto same = [](Interval a, Interval b) {
    return a.is_undefined() ? b.is_undefined() : a.low == b.low && a.high == b.high;
  };
  return now.errors == before.errors && std::ranges::equal(now.values, before.values, same);
}

/// Puts what the driver gives now into the last step, and says whether that is wrong.
bool still_fails(Trace& steps, ContextPool& contexts) {
  contexts.run(Freshness::Reset, [&](Gl& gl) {
    for (const Step& step : steps) {
      if (step.sweep) {
        gl.driver().execute_sweep(step.call, step.sweep);
      } else {
        steps.back().observed = gl.driver().execute(step.call, step.guard);
      }
    }
  });
  return !steps.back().is_right();
}

}  // namespace

Trace reduce(std::span<const Step> steps, const reference::TargetFormat& target,
             ContextPool& contexts) {
  Trace best(steps.begin(), steps.end());
  const bool has_one_context = std::none_of(steps.begin(), steps.end(), [](const Step& step) {
    return reference::is_window_system(step.call.op);
  });
  if (!has_one_context) return best;
  const Capabilities& capabilities = contexts.capabilities();
  const auto take_if_it_fails = [&](Trace shorter, bool is_sure_to_mean_the_same = false) {
    const bool takes = weight_of(shorter) < weight_of(best) &&
                       (is_sure_to_mean_the_same ||
                        keeps_its_expectation(shorter, target, capabilities.profile)) &&
                       still_fails(shorter, contexts);
    if (takes) best = std::move(shorter);
    return takes;
  };
  for (const std::size_t rounds : {1, 3, 8}) {
    if (take_if_it_fails(without_middle_rounds(best, rounds))) break;
  }
  take_if_it_fails(without_earlier_queries(best, capabilities), true);
  for (const auto slice : {since_errors_were_read, without_other_draws,
                           without_overwritten_settings, without_unrelated_settings}) {
    take_if_it_fails(slice(best, capabilities));
  }
  return best;
}

}  // namespace lightcts::harness
