// The attribute stack. The real driver's runs beside it, for the state that is not the layer's.
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

void push_attributes(GLbitfield mask) {
  if (std::ssize(gl().attribute_stack) >= real_integer(GL_MAX_ATTRIB_STACK_DEPTH)) {
    return raise_error(GL_STACK_OVERFLOW);
  }
  gl().attribute_stack.push_back({mask, gl().state});
  real().PushAttrib(mask);
}

void pop_attributes() {
  if (gl().attribute_stack.empty()) return raise_error(GL_STACK_UNDERFLOW);
  const auto& [mask, saved] = gl().attribute_stack.back();
  for (const auto& [slot, value] : saved.values) {
    write({slot, value, Cause::Pop, (describe(slot).saved_by & mask) == 0, mask});
  }
  track_colour();
  gl().attribute_stack.pop_back();
  real().PopAttrib();
}

}  // namespace

bool run_attribute_command(Call& call) {
  if (call.is(Command::PushAttrib)) push_attributes(call.name(0));
  if (call.is(Command::PopAttrib)) pop_attributes();
  return call.is(Command::PushAttrib, Command::PopAttrib);
}

}  // namespace lightcts::layer
