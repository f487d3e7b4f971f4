#include "harness/cases/unanswered.hpp"

namespace lightcts::harness {

// Any case ends by asking for errors, and one that looks at colours is about them.
void require_what_it_is_about(Recording& recording, const Lacks& lacks) {
  const bool has_checks = std::ranges::any_of(recording.trace, [](const Step& step) {
    return step.is_checked && step.call.op != Op::GetError;
  });
  const bool has_colours = std::ranges::any_of(recording.trace, [](const Step& step) {
    return step.is_checked && is_one_of(step.call.op, Op::ReadPixels, Op::RenderMode);
  });
  for (const Step& step : recording.unanswered) {
    if (!step.is_checked) continue;
    const bool is_spared =
        step.call.op == Op::GetError ? has_checks && !step.expected.errors.required : has_colours;
    if (!is_spared) throw skip_for_lack_of(lacks.name_for(step.call));
    recording.done_without.insert(lacks.name_for(step.call));
  }
}

}  // namespace lightcts::harness
