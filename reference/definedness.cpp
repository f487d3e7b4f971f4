#include "reference/definedness.hpp"

namespace lightcts::reference {
namespace {

std::size_t least_stack_depth(const State& state, const Profile& profile) {
  if (state.matrix_mode != GL_MODELVIEW) return 2;
  return profile.is_es() ? 16 : 32;
}

// A core context need not export the commands that it has removed.
bool is_in_the_core_profile(Op op) {
  return op == Op::Enable || op == Op::Disable || op == Op::Finish ||
         is_among(op, Op::GetBooleanv, Op::GetError);
}

}  // namespace

bool has_defined_effect(const Call& call, const State& state, const Arrays& arrays,
                        const Profile& profile) {
  if (state.is_core) return is_in_the_core_profile(call.op);
  const bool inside = state.between_begin_and_end;
  if (is_among(call.op, Op::EnableClientState, Op::ColorPointer)) return !inside;
  switch (call.op) {
    case Op::Vertex3f:
    case Op::Vertex4f:
    case Op::EvalCoord1f:
      return inside;
    case Op::ArrayElement:
      return inside && arrays.suffice_for(call);
    case Op::DrawArrays:
    case Op::DrawElements:
      return arrays.suffice_for(call);
    case Op::BufferData:
      return arrays.may_fill(call.enum_at(0));
    case Op::FeedbackBuffer:
      return !state.is_in_feedback;
    case Op::PushMatrix:
      return state.matrix_stack().size() < least_stack_depth(state, profile);
    case Op::RenderMode:
      return call.enum_at(0) == GL_RENDER || state.has_feedback_buffer;
    default:
      return true;
  }
}

}  // namespace lightcts::reference
