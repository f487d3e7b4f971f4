#include "harness/diagnosis/experiments/bench.hpp"

#include "harness/check/target.hpp"
#include "reference/forms/families.hpp"

namespace lightcts::harness::diagnosis {
namespace {

bool is_a_draw(const Action& action) {
  return action.is(Op::Begin) || action.is(Op::RasterPos3f) ||
         reference::is_array_draw(action.call.op) ||
         reference::family_of(action.call.op) != reference::Family::None;
}

// A driver may hold on to the state of its last draw, which would let one experiment reach into the
// next. The point is outside the view.
void draw_in_the_initial_state(Driver& driver, const Lacks& lacks) {
  const Call calls[] = {{Op::VertexPointer, {3, GL_FLOAT, 0}, {4, 4, 0}, GL_FLOAT},
                        {Op::EnableClientState, {GL_VERTEX_ARRAY}},
                        {Op::DrawArrays, {GL_POINTS, 0, 1}},
                        {Op::DisableClientState, {GL_VERTEX_ARRAY}}};
  if (std::ranges::any_of(calls, [&](const Call& call) { return lacks.bars(call); })) return;
  for (const Call& call : calls) driver.execute(call);
}

}  // namespace

std::vector<Promised> play(const Experiment& experiment, Freshness freshness, Recorder& context) {
  std::vector<Promised> answers;
  Driver& driver = context.driver();
  TargetCalls target_calls;
  const bool draws = std::ranges::any_of(experiment, is_a_draw);
  if (draws && freshness == Freshness::Lab) draw_in_the_initial_state(driver, context.lacks());
  for (const Action& action : experiment) {
    context.flight().begin_action();
    if (action.opens) {
      for (const Call& call : target_calls.closing()) driver.execute(call);
      if (action.opens->target == Target::Window && !driver.owns_window())
        throw Skip(std::string(needs_own_window));
      for (const Call& call : target_calls.opening(*action.opens, context.profile()))
        driver.execute(call);
    } else if (action.sweep) {
      driver.execute_sweep(action.call, action.sweep);
    } else {
      for (const Call& call : target_calls.preceding(action.call)) driver.execute(call);
      Promised answer = driver.post(action.call, action.guard);
      if (action.check >= 0 || action.feeds_the_reference) answers.push_back(std::move(answer));
    }
  }
  // A driver that puts its drawing off must not die in the next experiment instead.
  if (draws && !experiment.back().is(Op::ReadPixels)) driver.post_if_exported({Op::Finish});
  // The harness ends that draw, and a death there is not of the experiment's calls alone.
  if (driver.is_mid_draw()) context.flight().begin_action();
  return answers;
}

}  // namespace lightcts::harness::diagnosis
