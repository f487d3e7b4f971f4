// Calls that can be played again, in whole or changed, to the driver and to the reference.
#pragma once

#include <functional>
#include <utility>

#include "harness/gl/gl.hpp"
#include "results/findings/traits.hpp"

namespace lightcts::harness::diagnosis {

using results::Role;
using results::Trait;
using results::Traits;
namespace tag = results::tag;

/// What a check looks at.
enum class CheckKind { Colour, State, Error, Survival };

CheckKind check_kind_of(const Call& query);

struct Action {
  Call call;
  Guard guard = Guard::None;
  Sweep sweep;
  std::optional<Surface> opens;      // in place of a call: makes a target and sets its projection
  int check = -1;                    // a query that is judged: later ones have higher numbers
  bool feeds_the_reference = false;  // a query whose answer the reference takes for the truth

  bool operator==(const Action&) const = default;
  bool is(Op op) const { return !opens && call.op == op; }
  bool is_query() const;
};

/// While one is shrunk, its last action is its only check. One that kills the driver has none.
using Experiment = std::vector<Action>;

/// The answers to an experiment's checks and adopted queries, in order.
using Answers = std::vector<std::vector<double>>;

CheckKind check_kind_of(const Experiment& experiment);
std::uint64_t hash_of(const Experiment& experiment);

/// With no checks. A step's place in `trace` is left in `places`, if that is given.
Experiment experiment_of(const Trace& trace, std::vector<std::size_t>* places = nullptr);

/// The calls that `body` makes, with no driver behind them.
Experiment rehearse(const Capabilities& capabilities, const std::function<void(Gl&)>& body);

/// Up to and with the check called `check`, which is then the only one.
Experiment up_to(const Experiment& experiment, int check);

Experiment without_run(Experiment experiment, std::size_t first, std::size_t end);
Experiment joined(Experiment first, const Experiment& second);
Experiment experiment_of(const std::vector<Call>& calls);

/// With `target` for each that it opens, and its pixels read as suits that.
Experiment in_target(Experiment experiment, Target target);

template <class Predicate>
Experiment dropping(Experiment experiment, Predicate is_dropped) {
  std::erase_if(experiment, is_dropped);
  return experiment;
}

template <class Change>
Experiment changing(Experiment experiment, Change change) {
  for (Action& action : experiment) change(action);
  return experiment;
}

/// Turns the actions of one experiment into the steps that a driver takes.
class TargetCalls {
 public:
  /// The harness's own calls for an action that opens a target.
  std::vector<Call> opening(const Surface& surface, const reference::Profile& profile);
  /// The first of those, which leave the window bound. They are given only once.
  std::vector<Call> closing();
  /// The same for what must come before any other action.
  std::vector<Call> preceding(const Call& call);

 private:
  int name_ = 1000;  // above those of any case
  std::optional<Offscreen> offscreen_;
};

}  // namespace lightcts::harness::diagnosis
