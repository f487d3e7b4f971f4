// A query may bring a driver's state up to date, and clear the flag that the next draw relies on.
#include "suite/support/command_rows.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

CASE_FOR_EACH(ChangeThenDraw, WithAQuery, every_getter(), rule::takes_effect) {
  start_command(gl, row.op);
  const GLenum target = row.group == Group::Light ? GL_LIGHT0 : GL_FRONT;
  check_in_between(gl, {[&] {
                     for (const Pname& pname : pnames(row.group)) {
                       if (gl.has(pname.feature)) gl.query(row.op, target, pname.pname);
                     }
                   }});
}

}  // namespace
}  // namespace lightcts::suite
