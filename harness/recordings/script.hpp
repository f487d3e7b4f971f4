// The lines that test a program's draws, as they are written: in parts, each for a new context.
#pragma once

#include "harness/calls/line.hpp"
#include "harness/recordings/draws.hpp"

namespace lightcts::harness::recordings {

class Script {
 public:
  explicit Script(const reference::Profile& profile) : profile_(profile) {}

  /// Starts a part if there is none, or this one is long enough, and says whether it did.
  bool start_part_if_due();

  /// Listed calls that follow one another share a list, which is compiled as the part starts.
  void add(Numbered made, bool is_listed = false);

  /// Reads the watched pixel, and says whether the specification fixes its colour.
  bool look(std::int64_t number);

  /// What the lines so far have made it.
  const reference::State& state() const { return machine_->state(); }

  calls::Lines finish();

 private:
  void end_list();
  void end_part();

  reference::Profile profile_;
  std::optional<reference::Machine> machine_;
  calls::Lines whole_, compiling_, drawing_;
  int lists_ = 0;
  bool is_in_a_list_ = false;
};

}  // namespace lightcts::harness::recordings
