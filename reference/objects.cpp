#include "reference/objects.hpp"

namespace lightcts::reference {

int Objects::steps_of(int name) const {
  const auto found = objects_.find(name);
  return found == objects_.end() ? -1 : found->second.steps;
}

bool Objects::are_ready_for(const Call& call, const State& state) const {
  const std::string_view letters = command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] != 'n' || call.int_at(i) == 0) continue;
    const auto maker = makers_.find(call.int_at(i));
    if (maker == makers_.end() || maker->second != maker_of(call.op, i)) return false;
  }
  const bool is_for_vertices = call.arguments[0] == GL_VERTEX_PROGRAM_ARB;
  switch (call.op) {
    case Op::CompileShader:
    case Op::LinkProgram:
      return steps_of(call.int_at(0)) == 1;
    case Op::AttachShader:
      // A geometry shader needs a vertex shader before it.
      return steps_of(call.int_at(1)) == 2 &&
             (objects_.at(call.int_at(1)).program.shader != Shader::GeometryShowsAMix ||
              steps_of(call.int_at(0)) == 1);
    case Op::UseProgram:
    case Op::GetProgramiv:
      return call.int_at(0) == 0 || steps_of(call.int_at(0)) == 2;
    case Op::ProgramStringARB:
      return (is_for_vertices ? state.bound_arb_program : state.bound_arb_fragment_program) != 0;
    case Op::Enable:
      if (call.enum_at(0) == GL_FRAGMENT_PROGRAM_ARB) return state.arb_fragment_program != nullptr;
      return !is_for_vertices || state.arb_program != nullptr;
    default:
      return true;
  }
}

void Objects::apply(const Call& call, State& state, const Profile& profile) {
  const Command& row = command(call.op);
  if (row.returns_name() || row.signature.ends_with('G')) {
    const int name = call.int_at(row.returns_name() ? row.arguments().size() : 1);
    objects_[name] = {};
    makers_[name] = call.op;
  }
  const auto shared = [](const Program& known) { return std::make_shared<Program>(known); };
  const bool is_for_vertices = call.arguments[0] == GL_VERTEX_PROGRAM_ARB;
  int& bound = is_for_vertices ? state.bound_arb_program : state.bound_arb_fragment_program;
  auto& program = is_for_vertices ? state.arb_program : state.arb_fragment_program;
  switch (call.op) {
    case Op::ShaderSource:
      objects_[call.int_at(0)] = {recognise(Language::Glsl, call.data, profile.max_lights), 1};
      break;
    case Op::AttachShader:
      objects_[call.int_at(0)] = {objects_[call.int_at(1)].program, 1};
      break;
    case Op::CompileShader:
    case Op::LinkProgram:
      objects_[call.int_at(0)].steps = 2;
      break;
    case Op::UseProgram:
      state.shader = call.int_at(0) == 0 ? nullptr : shared(objects_[call.int_at(0)].program);
      break;
    case Op::BindProgramARB:
      bound = call.int_at(1);
      program = steps_of(bound) == 2 ? shared(objects_[bound].program) : nullptr;
      break;
    case Op::ProgramStringARB:
      objects_[bound] = {recognise(Language::Arb, call.data, profile.max_lights), 2};
      program = shared(objects_[bound].program);
      break;
    default:
      break;
  }
}

}  // namespace lightcts::reference
