#include "harness/gl/gl.hpp"

#include "reference/state/queries.hpp"

namespace lightcts::harness {
namespace {

// The light or face comes first if there is one, then the pname, then `last`.
Call addressed_call(Op op, double target, double pname, double last) {
  const bool has_target = reference::command(op).arguments().size() == 3;
  return has_target ? Call{op, {target, pname, last}} : Call{op, {pname, last}};
}

}  // namespace

Seen Gl::send(Op op, std::initializer_list<double> arguments, const Values& data, GLenum type) {
  Call call{.op = op, .data = data, .type = type};
  std::copy(arguments.begin(), arguments.end(), call.arguments.begin());
  return issue(std::move(call));
}

Call Gl::setter_call(Op op, GLenum target, GLenum pname, const Values& values) {
  const bool is_scalar = reference::command(op).element_type == GL_NONE;
  Call call = addressed_call(op, target, pname, is_scalar ? values.at(0) : 0);
  if (!is_scalar) call.data = values;
  return call;
}

Call Gl::query_call(Op op, GLenum target, GLenum pname, std::size_t count) {
  return addressed_call(op, target, pname,
                        static_cast<double>(count != 0 ? count : reference::value_count(pname)));
}

}  // namespace lightcts::harness
