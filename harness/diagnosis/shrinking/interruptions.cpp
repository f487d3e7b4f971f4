#include "harness/diagnosis/shrinking/interruptions.hpp"

namespace lightcts::harness::diagnosis {
namespace {

bool handles_a_program(const Action& action) {
  const bool is_switch = action.is(Op::Enable) || action.is(Op::Disable);
  return is_one_of(action.call.op, Sort::Shader, Sort::Program, Sort::ArbProgram) ||
         (is_switch && (action.call.enum_at(0) == GL_VERTEX_PROGRAM_ARB ||
                        action.call.enum_at(0) == GL_FRAGMENT_PROGRAM_ARB));
}

/// Without each run of actions from one that `begins` to the next that `ends`.
template <class Begins, class Ends>
Experiment without_spans(const Experiment& experiment, Begins begins, Ends ends) {
  Experiment rest;
  bool is_inside = false;
  for (const Action& action : experiment) {
    is_inside = is_inside || begins(action);
    if (!is_inside) rest.push_back(action);
    is_inside = is_inside && !ends(action);
  }
  return rest;
}

Experiment in_the_last_target(const Experiment& experiment) {
  const auto opens = [](const Action& action) { return action.opens.has_value(); };
  const auto last = std::find_if(experiment.rbegin(), experiment.rend(), opens);
  if (last == experiment.rend()) return experiment;
  const auto is_earlier_read = [&](const Action& action) {
    return action.is(Op::ReadPixels) && action.check < 0;
  };
  return joined({*last}, dropping(dropping(experiment, opens), is_earlier_read));
}

/// A pixel that only a bitmap can have drawn is seen as the raster colour.
Experiment without_pixel_operations(const Experiment& experiment) {
  const bool has_primitives = std::ranges::any_of(experiment, [](const Action& action) {
    return action.is(Op::Begin) || reference::is_array_draw(action.call.op);
  });
  Experiment rest =
      dropping(experiment, [](const Action& action) { return is_a(action.call.op, Sort::Pixels); });
  if (has_primitives || rest == experiment) return rest;
  return changing(rest, [](Action& action) {
    if (action.is(Op::ReadPixels)) action.call = {Op::GetFloatv, {GL_CURRENT_RASTER_COLOR, 4}};
  });
}

}  // namespace

std::optional<Experiment> without_interruption(Trait trait, const Experiment& experiment) {
  const auto is_op = [](Op op) { return [op](const Action& action) { return action.is(op); }; };
  switch (trait) {
    case Trait::SecondUnit:
      return without_spans(experiment, is_op(Op::ActiveTexture), [](const Action& action) {
        return action.is(Op::ActiveTexture) && action.call.enum_at(0) == GL_TEXTURE0;
      });
    case Trait::AfterSelection:
      return without_spans(experiment, is_op(Op::SelectBuffer), [](const Action& action) {
        return action.is(Op::RenderMode) && action.is_query();
      });
    case Trait::FragmentProgram:
    case Trait::AfterProgram:
      return dropping(experiment, handles_a_program);
    case Trait::AfterTarget:
      return in_the_last_target(experiment);
    case Trait::AfterPixels:
      return without_pixel_operations(experiment);
    case Trait::AfterFlush:
      return dropping(dropping(experiment, is_op(Op::Flush)), is_op(Op::SwapBuffers));
    default:
      return std::nullopt;
  }
}

}  // namespace lightcts::harness::diagnosis
