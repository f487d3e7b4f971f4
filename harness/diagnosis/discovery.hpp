// From one failure that nothing explains to a bug: repeat it, shrink it, and write it up.
#pragma once

#include <deque>
#include <map>

#include "harness/diagnosis/experiments/history.hpp"
#include "harness/diagnosis/naming/write_up.hpp"

namespace lightcts::harness::diagnosis {

/// One way in which a finding shows.
struct Bug {
  std::string finding;
  CheckKind kind;
  Effect effect;
  Traits trigger;
  std::optional<AsIf> as_if;

  bool is_alike(const Trial& failure) const {
    return failure.kind() == kind && shows_the_same(failure.outcome.effect, effect);
  }
  /// Only a target other than RGBA8 is a trait of calls.
  bool is_within(const Trial& trial, const Traits& ignored = {}) const {
    return trial.traits().has(trigger - Trait::Rgba8 - ignored);
  }
};

struct Discovery {
  Bug bug;
  bool needs_history = false;
};

class Discoverer {
 public:
  Discoverer(Lab& lab, Blame blame) : lab_(lab), blame_(blame) {}

  /// Empty if no context repeats the failure. Throws OutOfBudget.
  std::optional<Discovery> bug_in(const Trial& failure, const History& history,
                                  const std::deque<Bug>& known);

  /// Those of the findings that are new since the last call.
  std::vector<WriteUp> take_write_ups() { return std::exchange(write_ups_, {}); }

 private:
  struct Shrunk {
    Trial trial;
    Freshness freshness;
    bool needs_history = false;
  };

  std::optional<Shrunk> shrunk(const Trial& failure, const History& history);
  Traits setting_of(const Trial& minimum, Freshness freshness);

  Lab& lab_;
  Blame blame_;
  std::map<std::string, bool> is_stable_;  // by finding
  std::vector<WriteUp> write_ups_;
};

}  // namespace lightcts::harness::diagnosis
