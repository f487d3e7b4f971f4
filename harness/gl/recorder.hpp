// One call goes to two places, the driver and the reference, and is recorded. Recording adds no GL
// call of its own: a stray query or flush can hide a bug.
#pragma once

#include <set>

#include "harness/gl/capabilities.hpp"
#include "harness/gl/flight_record.hpp"
#include "results/folder/picture.hpp"

namespace lightcts::harness {

class Recorder;

/// A query that has been made. It counts for nothing until it is passed to `check`.
class Seen {
 public:
  Seen(Recorder& recorder, Trace& trace, std::size_t index)
      : recorder_(&recorder), trace_(&trace), index_(index) {}

  /// Its answer may still be on the way.
  Step& step() const { return (*trace_)[index_]; }
  /// With its answer. Throws Skip if the driver lacks the command.
  Step& answered() const;
  std::size_t index() const { return index_; }
  double operator[](std::size_t value) const { return answered().observed.at(value); }

 private:
  Recorder* recorder_;
  Trace* trace_;
  std::size_t index_;
};

/// What one run of a case left behind.
struct Recording {
  Trace trace;
  reference::TargetFormat target;      // the one drawn to last
  std::optional<Offscreen> offscreen;  // the same, unless it is the window
  bool involves_other_state = false;   // a failure counts only if the calls are right unlit
  bool only_warns = false;             // an extension that the driver lists contradicts the rule
  std::optional<results::PixelComparison> pattern;
  std::size_t place_of_pattern = 0;           // the step that stands for it
  std::vector<std::string> missing_commands;  // which is a failure with no call to show for it
  Trace unanswered;                           // the queries that the driver lacks
  std::set<std::string> done_without;         // what it lacks, and the case has gone round
  std::string note;                           // goes at the start of the result's message
};

class Recorder {
 public:
  Recorder(Driver& driver, const Capabilities& capabilities,
           FlightRecorder flight = FlightRecorder());

  /// Throws Skip if the context lacks the command, unless that only asks.
  Seen issue(Call call, Guard guard = Guard::None);
  /// For a call that a case is not about: another with its effect will do.
  void issue_or_stand_in(Call call);
  /// The same, for the calls that open a target, which failure messages leave out.
  Seen issue_setup(Call call);
  /// Returns the first value of the sweep that the driver did not refuse.
  std::optional<GLenum> issue_sweep(Call call, Sweep sweep);
  std::vector<std::uint8_t> read_image();

  /// Waits for every answer, and puts each into its step.
  void settle();
  /// The same, once the wait is over.
  void take_answers();

  const Lacks& lacks() const { return capabilities_.lacks; }
  /// Throws Skip, naming the feature, if the context lacks it.
  void require(Feature feature) const;
  bool has(Feature feature) const { return profile().has(feature); }
  bool is_es() const { return profile().is_es(); }
  const reference::Profile& profile() const { return capabilities_.profile; }

  /// GL_LIGHT0 and all the others that the driver has.
  std::vector<GLenum> lights() const;
  /// The first of `count`.
  int new_object_name(int count = 1) { return (last_object_name_ += count) - count + 1; }

  const Capabilities& capabilities() const { return capabilities_; }
  FlightRecorder& flight() { return flight_; }
  Driver& driver() { return driver_; }
  reference::Machine& machine() { return machine_; }
  Recording& recording() { return recording_; }

  /// Checks from here on count for this cell of the report's grid.
  void set_subject(GLenum light, GLenum pname) { subject_ = {light, pname}; }

 private:
  Seen perform(Step step);

  Driver& driver_;
  const Capabilities& capabilities_;
  FlightRecorder flight_;
  reference::Machine machine_;
  Recording recording_;
  std::vector<std::pair<std::size_t, Promised>> awaited_;  // by step
  LightParameter subject_;
  int last_object_name_ = 0;
};

/// The whole target, as bytes.
Call read_image_call(WindowSize size = {});

}  // namespace lightcts::harness
