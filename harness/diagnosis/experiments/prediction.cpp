#include "harness/diagnosis/experiments/prediction.hpp"

#include "harness/diagnosis/traits/trait_collector.hpp"

namespace lightcts::harness::diagnosis {
namespace {

class Rehearsal {
 public:
  Rehearsal(CheckKind check_kind, const Capabilities& capabilities)
      : capabilities_(capabilities),
        collector_(capabilities.profile, check_kind),
        machine_(capabilities.profile, &collector_) {}

  TraitCollector& collector() { return collector_; }

  void play(const Action& action, bool is_last, const Answers& answers) {
    if (action.opens) return open(*action.opens);
    const reference::Command& command = reference::command(action.call.op);
    is_possible_ = is_possible_ && capabilities_.profile.has(command.feature);
    collector_.meets(action, is_last, machine_.is_compiling());
    reference::Expected expected = machine_.apply(action.call);
    if (action.sweep) machine_.apply({Op::GetError});
    if (action.check < 0 && !action.feeds_the_reference) return;
    const std::size_t place = prediction_.expected.size();
    if (action.feeds_the_reference && place < answers.size())
      machine_.adopt(action.call, answers[place]);
    prediction_.expected.push_back(std::move(expected));
  }

  Prediction finish() {
    collector_.conclude(machine_.state(), prediction_);
    prediction_.is_defined = prediction_.is_defined && is_possible_ && machine_.is_defined();
    return std::move(prediction_);
  }

 private:
  void open(const Surface& surface) {
    is_possible_ = is_possible_ && capabilities_.profile.has(feature_of(surface.target)) &&
                   !machine_.is_compiling() && !machine_.state().between_begin_and_end;
    machine_.set_target(capabilities_.format(surface.target));
    collector_.opens(surface, capabilities_);
    for (const Call& call : view_calls(surface, capabilities_.profile)) machine_.apply(call);
  }

  const Capabilities& capabilities_;
  TraitCollector collector_;
  reference::Machine machine_;
  Prediction prediction_;
  bool is_possible_ = true;
};

}  // namespace

Prediction predict(const Experiment& experiment, const Capabilities& capabilities,
                   const Answers& answers) {
  Rehearsal rehearsal(check_kind_of(experiment), capabilities);
  for (const Action& action : experiment) {
    rehearsal.play(action, &action == &experiment.back(), answers);
  }
  return rehearsal.finish();
}

Prediction predict_all(const Experiment& experiment, const Capabilities& capabilities) {
  Rehearsal rehearsal(CheckKind::Survival, capabilities);
  for (const Action& action : experiment) rehearsal.play(action, false, {});
  rehearsal.play({}, true, {});
  return rehearsal.finish();
}

Experiment aimed(Experiment experiment, const Capabilities& capabilities) {
  const auto is_astray = [](const Action& action) {
    return action.is(Op::ReadPixels) && action.call.int_at(0) < 0;
  };
  if (std::ranges::none_of(experiment, is_astray)) return experiment;
  Rehearsal rehearsal(CheckKind::Survival, capabilities);
  for (Action& action : experiment) {
    if (is_astray(action)) rehearsal.collector().aim(action.call, 0);
    rehearsal.play(action, false, {});
  }
  return dropping(std::move(experiment), is_astray);
}

Prediction aim_and_predict(Experiment& experiment, const Capabilities& capabilities,
                           std::optional<std::size_t> drawn_after) {
  Rehearsal rehearsal(check_kind_of(experiment), capabilities);
  for (Action& action : experiment) {
    const bool is_last = &action == &experiment.back();
    if (is_last && drawn_after && action.is(Op::ReadPixels))
      rehearsal.collector().aim(action.call, *drawn_after);
    rehearsal.play(action, is_last, {});
  }
  return rehearsal.finish();
}

}  // namespace lightcts::harness::diagnosis
