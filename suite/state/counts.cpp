// Exactly 1, 3 or 4 values pass through a pointer. Next to a guard page, one more is a crash.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

constexpr std::size_t with_canaries = 8;

template <class Visit>
void for_each_pname(Gl& gl, Group group, Visit visit) {
  for (const Pname& pname : pnames(group)) {
    if (gl.has(pname.feature)) visit(pname, targets(gl, group).back());
  }
}

CASE_FOR_EACH(Count, LeavesCanariesAlone, every_getter(), rule::count_written) {
  for_each_pname(gl, row.group, [&](const Pname& pname, GLenum target) {
    check_if_defined(
        gl.issue(Gl::query_call(row.op, query_target(target), pname.pname, with_canaries)));
  });
}

CASE_FOR_EACH(Count, WritesNextToGuardPages, every_getter(), rule::count_written) {
  for_each_pname(gl, row.group, [&](const Pname& pname, GLenum target) {
    for (const Guard guard : {Guard::PageAfter, Guard::PageBefore}) {
      check_if_defined(gl.issue(Gl::query_call(row.op, query_target(target), pname.pname), guard));
    }
  });
}

void check_guarded_reads(Gl& gl, const Command& setter, bool in_list) {
  for_each_pname(gl, setter.group, [&](const Pname& pname, GLenum target) {
    for (const Guard guard : {Guard::PageAfter, Guard::PageBefore}) {
      const Values values =
          encoded(sample_values(pname, static_cast<unsigned>(guard)), pname, setter.type);
      if (in_list) gl.NewList(1, GL_COMPILE_AND_EXECUTE);
      gl.issue(Gl::setter_call(setter.op, target, pname.pname, values), guard);
      if (in_list) gl.EndList();
      check(get_floats(gl, pname, target));
    }
  });
}

CASE_FOR_EACH(Count, ReadsNextToGuardPages, vector_forms(all_setters()), rule::count_read) {
  check_guarded_reads(gl, row, false);
}

CASE_FOR_EACH(Count, ReadsNextToGuardPagesIntoAList, vector_forms(all_setters()), rule::count_read,
              gl_only) {
  check_guarded_reads(gl, row, true);
}

}  // namespace
}  // namespace lightcts::suite
