// The way of a call through the layer.
#include "suite/tests/layer/front_end/front_end.hpp"
#include "suite/tests/layer/shim/context.hpp"
#include "suite/tests/layer/shim/strings.hpp"

namespace lightcts::layer {
namespace {

void hand_on(Call& call) { current_context()->front_end ? accept(call) : forward(call); }

void hand_on_shader(Call call) {
  const ProgramText source = bent(ProgramText{*call.pointer<const char*>(2)});
  const char* start = source.text.c_str();
  call.arguments[2].pointer = &start;
  hand_on(call);
}

void hand_on_arb_program(Call call) {
  ProgramText source = bent(ProgramText{std::string(call.pointer<char>(3), call.integer(2))});
  call[2] = static_cast<double>(source.text.size());
  call.arguments[3].pointer = source.text.data();
  hand_on(call);
}

void hand_on_any(Call& call) {
  if (call.is(Command::ShaderSource)) return hand_on_shader(call);
  if (call.is(Command::ProgramStringARB)) return hand_on_arb_program(call);
  hand_on(call);
}

}  // namespace

void ProgramText::replace(const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

void serve(Call& call) {
  if (!current_context()) return forward(call);
  bent(Before{call});
  if (!call.done) answer_about_strings(call);
  if (!call.done) hand_on_any(call);
  bent(After{call});
}

}  // namespace lightcts::layer
