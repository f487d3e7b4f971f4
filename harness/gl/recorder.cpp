#include "harness/gl/recorder.hpp"

#include <numeric>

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

Seen Recorder::issue_setup(Call call) {
  return perform({.call = std::move(call), .is_setup = true});
}

Seen Recorder::perform(Step step) {
  require(reference::command(step.call.op).feature);
  round_to_floats(step.call);
  const bool is_light_query = is_a(step.call.op, Sort::GetLight);
  step.subject =
      is_light_query ? LightParameter{step.call.enum_at(0), step.call.enum_at(1)} : subject_;
  flight_.record(step);
  step.observed = driver_.execute(step.call, step.guard);
  step.expected = machine_.apply(step.call);
  recording_.trace.push_back(std::move(step));
  return {recording_.trace, recording_.trace.size() - 1};
}

// The reference sits this out: every one of these calls must fail and leave no trace.
std::optional<GLenum> Recorder::issue_sweep(Call call, Sweep sweep) {
  require(reference::command(call.op).feature);
  Step step{.call = std::move(call), .sweep = sweep};
  flight_.record(step);
  const std::optional<GLenum> offender = driver_.execute_sweep(step.call, sweep);
  if (offender) step.sweep.last = *offender;
  recording_.trace.push_back(std::move(step));
  return offender;
}

std::vector<std::uint8_t> Recorder::read_image() {
  const Step step{.call = read_image_call()};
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

Call read_image_call() {
  return {Op::ReadPixels,
          {0, 0, surface_size, surface_size, GL_RGBA, GL_UNSIGNED_BYTE,
           4 * surface_size * surface_size},
          {},
          GL_UNSIGNED_BYTE};
}

}  // namespace lightcts::harness
