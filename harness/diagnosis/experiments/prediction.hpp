// What the reference says of an experiment, with no driver: what may come back, and what it is
// about.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/diagnosis/traits/drawn_primitive.hpp"

namespace lightcts::harness::diagnosis {

struct Prediction {
  bool is_defined = false;  // if not, nothing may be concluded from what the driver does
  std::vector<reference::Expected> expected;  // one for each answer
  Traits traits;
  std::vector<SeenPrimitive> seen_primitives;  // the primitives that the last check sees
  double cancellation = 1;                     // see cancellation_in
  /// The states of the first draw and of the one before that which is seen, if there are such.
  std::vector<std::shared_ptr<const reference::State>> earlier_states;
  std::optional<std::size_t> drawn_after;  // the number of primitives, after the last of those
};

/// `answers` are needed only if a query is adopted.
Prediction predict(const Experiment& experiment, const Capabilities& capabilities,
                   const Answers& answers = {});

/// For many checks, or none: no one of them is the subject of the traits.
Prediction predict_all(const Experiment& experiment, const Capabilities& capabilities);

/// With each check that reads outside the target moved to the last primitive before it.
Experiment aimed(Experiment experiment, const Capabilities& capabilities);

/// Like `predict`, but if the last check reads a pixel where nothing is drawn, it is first moved to
/// the primitive that has `drawn_after` others after it. So a check follows a vertex that a change
/// has moved.
Prediction aim_and_predict(Experiment& experiment, const Capabilities& capabilities,
                           std::optional<std::size_t> drawn_after);

}  // namespace lightcts::harness::diagnosis
