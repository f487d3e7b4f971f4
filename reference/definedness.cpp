#include "reference/definedness.hpp"

namespace lightcts::reference {
namespace {

std::size_t stack_depth(const State& state, const Profile& profile) {
  if (state.matrix_mode == GL_TEXTURE) return 2;
  return state.matrix_mode == GL_MODELVIEW ? profile.max_modelview_depth
                                           : profile.max_projection_depth;
}

// A core context need not export the commands that it has removed.
bool is_in_the_core_profile(Op op) {
  return op == Op::Enable || op == Op::Disable || op == Op::Finish ||
         is_one_of(op, Sort::GetState, Sort::Question);
}

}  // namespace

bool has_defined_effect(const Call& call, const State& state, const Arrays& arrays,
                        const Profile& profile) {
  if (state.is_core) return is_in_the_core_profile(call.op);
  const bool inside = state.between_begin_and_end;
  if (call.op == Op::ArrayElement) return inside && arrays.allow(call);
  if (is_array_draw(call.op)) return arrays.allow(call);
  if (is_one_of(call.op, Sort::ArraySwitch, Sort::Pointer, Sort::ArrayDraw, Sort::Buffer,
                Sort::ArrayState))
    return !inside && arrays.allow(call);
  // The second texture unit's matrices are not modelled.
  if (is_one_of(call.op, Sort::MatrixChange, Sort::MatrixStack) &&
      state.matrix_mode == GL_TEXTURE && state.other.active_unit != 0) {
    return false;
  }
  switch (call.op) {
    case Op::Vertex3f:
    case Op::Vertex4f:
    case Op::EvalCoord1f:
    case Op::EvalCoord2f:
      return inside;
    case Op::FeedbackBuffer:
    case Op::SelectBuffer:
      return !state.is_in_feedback;
    case Op::PushMatrix:
      return state.matrix_stack().size() < stack_depth(state, profile);
    case Op::RenderMode:
      return call.enum_at(0) == GL_RENDER ||
             (call.enum_at(0) == GL_SELECT ? state.has_select_buffer : state.feedback_room > 0);
    default:
      return true;
  }
}

}  // namespace lightcts::reference
