// A driver that is the reference with some calls bent. It draws, into its window.
#pragma once

#include "harness/check/probe.hpp"
#include "harness/diagnosis/diagnosis.hpp"
#include "harness/gl/features.hpp"

namespace lightcts::harness::diagnosis {

struct Death {
  Played::End end = Played::End::Crashed;
};

/// May change the call, and may throw Death.
using Bend = std::function<void(Call&, const reference::State&)>;

class BentDriver : public Driver {
 public:
  BentDriver(const Capabilities& capabilities, const Bend& bend)
      : capabilities_(capabilities), machine_(capabilities.profile), bend_(bend) {}

  Values execute(const Call& call, Guard /*guard*/) override {
    Call bent = call;
    bend_(bent, machine_.state());
    const reference::Expected expected = machine_.apply(bent);
    if (call.op == Op::GetError)
      return expected.errors.required ? Values{GL_INVALID_ENUM} : Values();
    Values values(call.output_count(), reference::untouched);
    values.resize(std::max(values.size(), expected.values.size()));
    std::ranges::transform(expected.values, values.begin(), [&](Interval value) {
      return call.op == Op::ReadPixels ? std::round(value.middle()) : value.middle();
    });
    return values;
  }
  std::optional<GLenum> execute_sweep(Call /*call*/, Sweep /*sweep*/) override { return {}; }
  std::vector<std::uint8_t> read_image(const Call& /*call*/) override { return {}; }
  bool owns_window() override {
    machine_.set_target(capabilities_.format(Target::Window));
    return true;
  }

 private:
  const Capabilities& capabilities_;
  reference::Machine machine_;
  const Bend& bend_;
};

class FakeBench : public Bench {
 public:
  FakeBench() { capabilities_.formats[0].bits = {8, 8, 8, 8}; }

  const Capabilities& capabilities() override { return capabilities_; }

  Played play(const Experiment& experiment, Freshness freshness) override {
    ++experiments;
    BentDriver driver(capabilities_, bend);
    Gl gl(driver, capabilities_, FlightRecorder(memory_));
    try {
      Played played;
      for (const Promised& answer : diagnosis::play(experiment, freshness, gl))
        played.answers.push_back(*answer);
      return played;
    } catch (const Death& death) {
      return {.end = death.end, .actions_begun = read_actions_begun(memory_)};
    }
  }

  Played play_afresh(const Experiment& experiment) override {
    const Bend before = bend;
    if (is_right_in_a_new_process) bend = right;
    Played played = play(experiment, Freshness::New);
    bend = before;
    return played;
  }

  /// Runs a case, each query of which is a check.
  Incident incident_of(const std::function<void(Gl&)>& body) {
    BentDriver driver(capabilities_, bend);
    Gl gl(driver, capabilities_);
    body(gl);
    for (Step& step : gl.recording().trace) step.is_checked = step.is_query();
    return {failures_in(gl.recording(), capabilities_)};
  }

  const Bend right = [](Call&, const reference::State&) {};
  Bend bend = right;
  bool is_right_in_a_new_process = false;
  int experiments = 0;

 private:
  Capabilities capabilities_{.profile = profile_of(reference::Api::Gl, 11, "")};
  std::vector<std::byte> memory_ = std::vector<std::byte>(4096);
};

}  // namespace lightcts::harness::diagnosis
