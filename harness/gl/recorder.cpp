#include "harness/gl/recorder.hpp"

#include <numeric>
#include <utility>

#include "harness/gl/features.hpp"

namespace lightcts::harness {
namespace {

// So that the reference starts from the very number that the driver gets.
void round_to_floats(Call& call) {
  const std::string_view letters = reference::command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] == 'f') call.arguments[i] = static_cast<float>(call.arguments[i]);
  }
  if (call.element_type() != GL_FLOAT) return;
  for (double& value : call.data) value = static_cast<float>(value);
}

}  // namespace

Step& Seen::answered() const {
  if (trace_ == &recorder_->recording().unanswered)
    throw skip_for_lack_of(recorder_->lacks().name_for(step().call));
  recorder_->settle();
  return step();
}

Recorder::Recorder(Driver& driver, const Capabilities& capabilities, FlightRecorder flight)
    : driver_(driver),
      capabilities_(capabilities),
      flight_(flight),
      machine_(capabilities.profile) {
  flight_.start(capabilities.profile);
  recording_.trace.reserve(256);
}

Seen Recorder::issue(Call call, Guard guard) {
  return perform({.call = std::move(call), .guard = guard});
}

void Recorder::issue_or_stand_in(Call call) {
  const bool is_promised = has(reference::command(call.op).feature);
  if (auto other = is_promised && lacks().bars(call) ? lacks().stand_in_for(call) : std::nullopt) {
    recording_.done_without.insert(lacks().name_for(call));
    call = std::move(*other);
  }
  issue(std::move(call));
}

Seen Recorder::issue_setup(Call call) {
  return perform({.call = std::move(call), .is_setup = true});
}

Seen Recorder::perform(Step step) {
  require(reference::command(step.call.op).feature);
  round_to_floats(step.call);
  const bool is_light_query = is_a(step.call.op, Sort::GetLight);
  step.subject =
      is_light_query ? LightParameter{step.call.enum_at(0), step.call.enum_at(1)} : subject_;
  // Any other call that is barred makes the driver throw.
  const bool is_unanswered =
      lacks().bars(step.call) &&
      (reference::is_a_state_query(step.call.op) || step.call.op == Op::GetError);
  const reference::PendingErrors errors = machine_.errors();
  step.expected = machine_.apply(step.call);
  // A wrong call is there for its error, and a driver that reports none may not survive it.
  if (machine_.errors().required && machine_.errors() != errors &&
      (is_unanswered || lacks().bars(Op::GetError)))
    throw skip_for_lack_of(lacks().name_for(is_unanswered ? step.call : Call{Op::GetError}));

  Trace& trace = is_unanswered ? recording_.unanswered : recording_.trace;
  if (!is_unanswered) {
    flight_.record(step);
    if (driver_.answers_at_once() || !step.is_query()) {
      step.observed = driver_.execute(step.call, step.guard);
    } else {
      awaited_.emplace_back(trace.size(), driver_.post(step.call, step.guard));
    }
  }
  trace.push_back(std::move(step));
  return {*this, trace, trace.size() - 1};
}

void Recorder::settle() {
  if (!awaited_.empty()) driver_.wait();
  take_answers();
}

void Recorder::take_answers() {
  for (const auto& [place, answer] : std::exchange(awaited_, {}))
    recording_.trace[place].observed = std::move(*answer);
}

// The reference sits this out: every one of these calls must fail and leave no trace.
std::optional<GLenum> Recorder::issue_sweep(Call call, Sweep sweep) {
  require(reference::command(call.op).feature);
  for (const Call& needed : {call, Call{Op::GetError}}) {
    if (lacks().bars(needed)) throw skip_for_lack_of(lacks().name_for(needed));
  }
  Step step{.call = std::move(call), .sweep = sweep};
  flight_.record(step);
  const std::optional<GLenum> offender = driver_.execute_sweep(step.call, sweep);
  if (offender) step.sweep.last = *offender;
  recording_.trace.push_back(std::move(step));
  return offender;
}

std::vector<std::uint8_t> Recorder::read_image() {
  const Step step{.call = read_image_call()};
  if (lacks().bars(step.call)) throw skip_for_lack_of(lacks().name_for(step.call));
  flight_.record(step);
  return driver_.read_image(step.call);
}

void Recorder::require(Feature feature) const {
  if (!has(feature)) throw Skip("needs " + std::string(feature_name(feature)));
}

std::vector<GLenum> Recorder::lights() const {
  std::vector<GLenum> all(profile().max_lights);
  std::iota(all.begin(), all.end(), GL_LIGHT0);
  return all;
}

Call read_image_call(WindowSize size) {
  const double width = size.width, height = size.height;
  return {Op::ReadPixels,
          {0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, 4 * width * height},
          {},
          GL_UNSIGNED_BYTE};
}

}  // namespace lightcts::harness
