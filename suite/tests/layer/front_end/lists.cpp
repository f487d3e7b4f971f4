// Display lists.
#include <algorithm>

#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

constexpr int max_list_nesting = 64;

bool is_compiled(const Call& call) {
  using enum Command;
  if (call.is_between(BufferSubData, PrimitiveRestartIndex) ||
      call.is_between(InterleavedArrays, DisableVertexArrayEXT) ||
      call.is(SecondaryColorPointer, GenerateMipmap, Flush, SelectBuffer,
              RenderbufferStorageMultisample)) {
    return false;
  }
  return !call.is(GetLightfv, GetLightiv, GetLightxv, GetMaterialfv, GetMaterialiv, GetMaterialxv,
                  GetBooleanv, GetIntegerv, GetFloatv, GetDoublev, GetFixedv, IsEnabled, GetError,
                  EnableClientState, DisableClientState, VertexPointer, NormalPointer, ColorPointer,
                  GenBuffers, DeleteBuffers, BindBuffer, BufferData, NewList, EndList, DeleteLists,
                  Finish, ReadPixels, FeedbackBuffer, RenderMode, GenFramebuffers,
                  DeleteFramebuffers, BindFramebuffer, GenRenderbuffers, DeleteRenderbuffers,
                  BindRenderbuffer, RenderbufferStorage, FramebufferRenderbuffer,
                  CheckFramebufferStatus, CreateShader, DeleteShader, ShaderSource, CompileShader,
                  CreateProgram, DeleteProgram, AttachShader, LinkProgram, GetProgramiv,
                  GenProgramsARB, DeleteProgramsARB);
}

/// Has the real driver copy what the call points to, into a list of its own.
std::function<void()> capture_in_real_list(Call call) {
  const GLuint name = LAYER_REAL(GenLists)(1);
  real().NewList(name, GL_COMPILE);
  forward(call);
  real().EndList();
  return [name] {
    if (gl().primitive) return raise_error(GL_INVALID_OPERATION);
    real().CallList(name);
    collect_real_errors();
  };
}

std::function<void()> capture(const Call& call, bool copies_values) {
  using enum Command;
  if (auto draw = capture_arrays(call)) return draw;
  if (auto plain_calls = capture_form(call)) return plain_calls;
  const bool has_pointer = std::ranges::any_of(call.arguments, &Argument::pointer);
  if (has_pointer && !call.is_between(Lightf, LightModelxv)) return capture_in_real_list(call);
  const int last = call.arguments[1].pointer ? 1 : 2;
  const char* bytes = call.pointer<char>(last);
  std::vector<char> values(bytes, bytes + (copies_values ? bytes_read_by_setting(call) : 0));
  return [call, last, values]() mutable {
    Call again = call;
    if (!values.empty()) again.arguments[last].pointer = values.data();
    run(again);
  };
}

void open_list(const Call& call) {
  if (call[0] == 0) return raise_error(GL_INVALID_VALUE);
  if (call[1] != GL_COMPILE && call[1] != GL_COMPILE_AND_EXECUTE) {
    return raise_error(GL_INVALID_ENUM);
  }
  if (gl().open_list) return raise_error(GL_INVALID_OPERATION);
  gl().open_list = OpenList{call.name(0), call[1] == GL_COMPILE_AND_EXECUTE};
}

void close_list() {
  if (!gl().open_list) return raise_error(GL_INVALID_OPERATION);
  gl().objects->lists[gl().open_list->name] = std::move(gl().open_list->steps);
  gl().open_list.reset();
}

void call_list(GLuint name) {
  const auto found = gl().objects->lists.find(name);
  if (found == gl().objects->lists.end() || gl().list_depth >= max_list_nesting) return;
  ++gl().list_depth;
  for (const auto& step : found->second) step();
  --gl().list_depth;
}

void delete_lists(double first, double count) {
  if (count < 0) return raise_error(GL_INVALID_VALUE);
  std::erase_if(gl().objects->lists, [&](const auto& list) {
    return list.first >= first && list.first < first + count;
  });
}

}  // namespace

void accept(Call& call) {
  if (!gl().open_list) return run(call);
  const bool compiled = is_compiled(call);
  const Compiling step = bent(Compiling{call, compiled, !compiled || gl().open_list->executes});
  if (step.recorded) gl().open_list->steps.push_back(capture(call, step.copies_values));
  if (step.executed) run(call);
}

bool run_list_command(Call& call) {
  using enum Command;
  if (call.is(NewList)) open_list(call);
  if (call.is(EndList)) close_list();
  if (call.is(CallList)) call_list(call.name(0));
  if (call.is(DeleteLists)) delete_lists(call[0], call[1]);
  return call.is(NewList, EndList, CallList, DeleteLists);
}

}  // namespace lightcts::layer
