#include "harness/diagnosis/experiments/experiment.hpp"

#include <bit>
#include <utility>

#include "harness/check/target.hpp"

namespace lightcts::harness::diagnosis {
namespace {

class NoDriver final : public Driver {
 public:
  std::vector<double> execute(const Call& call, Guard /*guard*/) override {
    return std::vector<double>(call.output_count() +
                               (reference::command(call.op).returns_value() ? 1 : 0));
  }
  std::optional<GLenum> execute_sweep(Call /*call*/, Sweep /*sweep*/) override { return {}; }
  std::vector<std::uint8_t> read_image(const Call& call) override {
    return std::vector<std::uint8_t>(call.output_count());
  }
  bool owns_window() override { return true; }
};

}  // namespace

bool Action::is_query() const {
  if (opens || sweep) return false;
  if (call.op == Op::RenderMode) return call.enum_at(0) == GL_RENDER;
  return call.is_query();
}

CheckKind check_kind_of(const Call& query) {
  if (query.op == Op::GetError) return CheckKind::Error;
  if (query.op == Op::ReadPixels || query.op == Op::RenderMode) return CheckKind::Colour;
  const GLenum name = query.enum_at(0);
  const bool is_raster =
      name == GL_CURRENT_RASTER_COLOR || name == GL_CURRENT_RASTER_SECONDARY_COLOR;
  return is_raster ? CheckKind::Colour : CheckKind::State;
}

CheckKind check_kind_of(const Experiment& experiment) {
  const bool has_check = !experiment.empty() && experiment.back().check >= 0;
  return has_check ? check_kind_of(experiment.back().call) : CheckKind::Survival;
}

std::uint64_t hash_of(const Experiment& experiment) {
  std::uint64_t hash = experiment.size();
  const auto mix = [&](double number) {
    hash = (hash ^ std::bit_cast<std::uint64_t>(number + 0.0)) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 29;
  };
  for (const Action& action : experiment) {
    const Call& call = action.call;
    mix(static_cast<int>(call.op) + 1024.0 * call.type);
    mix(static_cast<int>(action.guard) + (action.check >= 0 ? 4 : 0) +
        (action.feeds_the_reference ? 8 : 0));
    if (action.sweep) mix(action.sweep.last);
    if (action.opens) mix(static_cast<int>(action.opens->target) + 8.0 * action.opens->size);
    for (const double argument : call.arguments) mix(argument);
    for (const double value : call.data) mix(value);
  }
  return hash;
}

Experiment experiment_of(const Trace& trace, std::vector<std::size_t>* places) {
  Experiment experiment;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const Step& step = trace[i];
    if (step.is_setup && !step.opens) continue;
    experiment.push_back(step.opens ? Action{.opens = step.opens}
                                    : Action{step.call, step.guard, step.sweep});
    if (places) places->push_back(i);
  }
  return experiment;
}

Experiment rehearse(const Capabilities& capabilities, const std::function<void(Gl&)>& body) {
  NoDriver nobody;
  Gl gl(nobody, capabilities);
  body(gl);
  return experiment_of(gl.recording().trace);
}

Experiment up_to(const Experiment& experiment, int check) {
  const auto last = std::ranges::find(experiment, check, &Action::check);
  Experiment start(experiment.begin(), last + 1);
  for (Action& action : std::span(start).first(start.size() - 1)) action.check = -1;
  return start;
}

Experiment without_run(Experiment experiment, std::size_t first, std::size_t end) {
  experiment.erase(experiment.begin() + static_cast<std::ptrdiff_t>(first),
                   experiment.begin() + static_cast<std::ptrdiff_t>(end));
  return experiment;
}

Experiment joined(Experiment first, const Experiment& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Experiment experiment_of(const std::vector<Call>& calls) {
  Experiment experiment;
  for (const Call& call : calls) experiment.push_back({call});
  return experiment;
}

Experiment in_target(Experiment experiment, Target target) {
  const GLenum type = target == Target::Float ? GL_FLOAT : GL_UNSIGNED_BYTE;
  return changing(std::move(experiment), [&](Action& action) {
    if (action.opens) action.opens->target = target;
    if (action.is(Op::ReadPixels)) action.call.arguments[5] = action.call.type = type;
  });
}

// A long history would pile up targets, so each takes the place of the one before.
std::vector<Call> TargetCalls::closing() {
  if (!offscreen_) return {};
  std::vector<Call> calls = std::exchange(offscreen_, std::nullopt)->deleting();
  calls.insert(calls.begin(), {Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}});
  return calls;
}

std::vector<Call> TargetCalls::opening(const Surface& surface, const reference::Profile& profile) {
  std::vector<Call> calls = closing();
  if (surface.target != Target::Window) {
    offscreen_ = {surface.target, name_, surface.size};
    std::ranges::move(offscreen_->making(), std::back_inserter(calls));
  }
  std::ranges::move(view_calls(surface, profile), std::back_inserter(calls));
  return calls;
}

std::vector<Call> TargetCalls::preceding(const Call& call) {
  if (reference::changes_context(call.op)) {
    offscreen_.reset();  // the other context may come back to its own
    name_ += Offscreen::name_count;
  }
  return call.op == Op::ReadPixels && offscreen_ ? offscreen_->resolving() : std::vector<Call>();
}

}  // namespace lightcts::harness::diagnosis
