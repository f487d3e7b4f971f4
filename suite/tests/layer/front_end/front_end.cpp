#include "suite/tests/layer/front_end/front_end.hpp"

#include "suite/tests/layer/shim/strings.hpp"

namespace lightcts::layer {
namespace {

bool is_legal_in_primitive(const Call& call) {
  using enum Command;
  return call.is(End, Vertex3f, Vertex4f, Normal3f, Normal3b, Normal3s, Normal3i, Normal3x, Color3f,
                 Color4f, Color4ub, Color4b, Color4s, Color4i, Color4x, SecondaryColor3f, Materialf,
                 Materiali, Materialx, Materialfv, Materialiv, Materialxv, EvalCoord1f,
                 ArrayElement, CallList, CallLists, EvalCoord2f) ||
         call.is_between(Normal3bv, VertexAttribP4uiv) || call.is_between(EvalCoord1d, EvalPoint2);
}

}  // namespace

bool FrontEnd::knows(const Description* row) const {
  return row && (es ? row->in_es : version >= row->since || offers(row->extension));
}

FrontEnd& gl() { return *current_context()->front_end; }

void attach_front_end(Context& context) {
  if (context.front_end || context.core || !setup().own_lighting) return;
  const FrontEnd* sharer = context.shares_with ? context.shares_with->front_end.get() : nullptr;
  context.front_end = std::make_shared<FrontEnd>(
      FrontEnd{.es = context.es,
               .version = reported_version(),
               .state = initial_state(),
               .objects = sharer ? sharer->objects : std::make_shared<Objects>()});
  bent(Initial{gl().state});
}

void run(Call& call) {
  gl().running = call.command;
  if (bent(Running{call, gl().primitive && !is_legal_in_primitive(call)}).refused) {
    return raise_error(GL_INVALID_OPERATION);
  }
  if (call.done) return;
  if (const auto plain_calls = capture_form(call)) return plain_calls();
  if (run_vertex_command(call) || run_evaluator_command(call) || run_setting(call) ||
      run_query(call) || run_array_command(call) || run_list_command(call) ||
      run_attribute_command(call)) {
    return;
  }
  if (call.is(Command::BindFramebuffer)) gl().bindings[GL_FRAMEBUFFER] = call.name(1);
  forward(call);
  collect_real_errors();
}

void run_plain(Command command, std::initializer_list<double> numbers) {
  Call call{command};
  int position = 0;
  for (const double number : numbers) call[position++] = number;
  run(call);
}

void raise_error(GLenum error) {
  const Raising raising = bent(Raising{error, gl().errors.empty()});
  if (raising.kept) gl().errors.push_back(raising.error);
}

void collect_real_errors() {
  if (const GLenum error = real().GetError()) raise_error(error);
}

void write(Write change) {
  if (!bent(change).skipped && gl().state.has(change.slot)) gl().state[change.slot] = change.value;
}

void track_colour() {
  for (const Slot slot : tracked_slots(gl().state)) {
    write({slot, gl().state[GL_CURRENT_COLOR], Cause::Tracking});
  }
}

void set_current(GLenum name, Vec value, Cause cause) {
  write({name, value, cause});
  if (name == GL_CURRENT_COLOR) track_colour();
}

}  // namespace lightcts::layer
