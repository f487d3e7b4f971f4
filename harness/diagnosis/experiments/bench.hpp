// Where experiments meet the driver: in this process, or in a worker that may die of them.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/gl/context_pool.hpp"

namespace lightcts::harness::diagnosis {

struct Played {
  enum class End { Answered, Skipped, Crashed, Hung };

  End end = End::Answered;
  Answers answers;
  std::size_t actions_begun = 0;  // when the driver died

  bool died() const { return end == End::Crashed || end == End::Hung; }
};

class Bench {
 public:
  virtual ~Bench() = default;

  virtual const Capabilities& capabilities() = 0;
  virtual Played play(const Experiment& experiment, Freshness freshness) = 0;
  /// As the first thing that a new process does, where there are processes to start.
  virtual Played play_afresh(const Experiment& experiment) {
    return play(experiment, Freshness::New);
  }
};

/// In a context that is in its initial state. Throws Skip.
std::vector<Promised> play(const Experiment& experiment, Freshness freshness, Recorder& context);

}  // namespace lightcts::harness::diagnosis
