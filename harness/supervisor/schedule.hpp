// Decides which worker runs what next.
//
// A group stays with one worker, since its cases need the same shaders and a driver compiles those
// once in each process. Only when no group is left does an idle worker take over half of another's.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// The cases that one process had run before another: the first `count` of all that it ran.
struct History {
  std::shared_ptr<const std::vector<std::string>> log;
  std::size_t count = 0;

  std::vector<std::string> cases() const;
};

struct Task {
  std::string name;
  std::string group;
  std::vector<std::string> rules;  // for the result, should the worker die
  bool needs_new_context = false;
};

using Batch = std::deque<const Task*>;

class Schedule {
 public:
  /// The tasks of a group are neighbours in `tasks`, which must outlive the schedule.
  Schedule(std::span<const Task> tasks, std::size_t workers);

  /// Tasks of one group, in their given order. Empty if nothing is left to hand out.
  Batch take(std::size_t worker);

  /// Returns the end of the worker's last batch, which it did not get to.
  void give_back(std::size_t worker, const Batch& rest);

 private:
  Batch next_share();

  std::deque<Batch> unclaimed_;
  std::vector<Batch> claimed_;  // by worker
  std::size_t left_;
};

}  // namespace lightcts::harness
