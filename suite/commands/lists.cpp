// The commands that call display lists.
#include "suite/support/command_rows.hpp"

namespace lightcts::suite {
namespace {

constexpr GLuint first_called = 270;  // more than a byte holds

struct NameType {
  GLenum type;
  int base;
  std::size_t bytes = 1;
};

constexpr NameType name_types[] = {
    {GL_BYTE, 280},     {GL_UNSIGNED_BYTE, 100}, {GL_SHORT, 1000}, {GL_UNSIGNED_SHORT, 3},
    {GL_INT, 70000},    {GL_UNSIGNED_INT, 0},    {GL_FLOAT, 7},    {GL_2_BYTES, 5, 2},
    {GL_3_BYTES, 5, 3}, {GL_4_BYTES, 5, 4}};

Call calling(const NameType& names, std::initializer_list<int> lists) {
  Call call{Op::CallLists,
            {static_cast<double>(lists.size()), 1.0 * names.type},
            {},
            names.bytes > 1 ? GLenum{GL_UNSIGNED_BYTE} : names.type};
  for (const int list : lists) {
    const int offset = static_cast<int>(first_called) + list - names.base;
    for (std::size_t i = names.bytes; i-- > 0;)
      call.data.push_back(names.bytes == 1 ? offset : offset >> 8 * i & 255);
  }
  return call;
}

// Each list must find the state that the one before it left: a light, a matrix, then a normal.
CASE_FOR_EACH(Command, List,
              (std::vector{row_for(Op::CallList), row_for(Op::CallLists), row_for(Op::ListBase)}),
              rule::command_forms, rule::list_equivalent) {
  start_command(gl, row.op);
  compile(gl, first_called, [&] { draw_dot(gl), gl.Translatef(1, 0, 0); });
  compile(gl, first_called + 1, [&] { gl.Lightfv(GL_LIGHT0, GL_POSITION, {-1, 0, 2, 1}); });
  compile(gl, first_called + 2, [&] { gl.Scalef(1, 1, 2); });
  compile(gl, first_called + 3, [&] { gl.Normal3f(0.3, 0.2, 1.5); });
  const std::initializer_list<int> order = {0, 1, 0, 2, 0, 3, 0};
  for (const NameType& names :
       std::span(name_types).first(row.op == Op::CallLists ? std::size(name_types) : 1)) {
    const auto calls = [&] {
      gl.LoadIdentity();
      gl.Normal3f(0, 0, 0.75);
      gl.Lightfv(GL_LIGHT0, GL_POSITION, {4, 2, 6, 1});
      if (row.op != Op::CallList)
        gl.send(Op::ListBase, {1.0 * names.base}), gl.issue(calling(names, order));
      for (const int list : row.op == Op::CallList ? order : std::initializer_list<int>())
        gl.CallList(first_called + list);
    };
    check_directly_and_listed(gl, row.op, calls, [&] {
      for (const double x : {0, 1, 2, 3}) check(read_pixel(gl, pixel_at({x, 0})));
    });
  }
}

CASE(ChangeThenDraw, WithLists, rule::takes_effect, rule::list_equivalent, gl_only) {
  start_command(gl, Op::CallLists);
  compile(gl, first_called, [] {});
  compile(gl, first_called + 1, [&] { draw_dot(gl); });
  check_in_between(gl, {[&] { gl.issue(calling({GL_UNSIGNED_INT, 0}, {0, 1})); }});
}

}  // namespace
}  // namespace lightcts::suite
