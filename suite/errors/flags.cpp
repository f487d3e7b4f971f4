// How errors are kept and read.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

CASE(ErrorFlag, OutlastsGoodCalls, rule::error_flag) {
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
  gl.Materialf(both, GL_SHININESS, 5);
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF), {30});
  check_error(gl, GL_INVALID_VALUE);
  check_error(gl, GL_NO_ERROR);
}

// With several flags the second error may show too, and in any order.
CASE(ErrorFlag, KeepsTheFirstError, rule::error_flag) {
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
  gl.Lightf(GL_LIGHT0, GL_SHININESS, 1);
  check_error(gl, GL_INVALID_VALUE);
  gl.Lightf(GL_LIGHT0, GL_SHININESS, 1);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
  check_error(gl, GL_INVALID_ENUM);
}

CASE(ErrorFlag, TwoMistakesInOneCallGiveEitherError, rule::error_flag) {
  gl.Lightf(gl.lights().back() + 1, GL_SPOT_EXPONENT, -1);
  check(gl.GetError());
  check_all_state(gl);
}

CASE_FOR_EACH(ErrorFlag, FailedQueryWritesNothing, addressed_getters(), rule::error_no_effect) {
  const bool is_light = row.group == Group::Light;
  check(gl.issue(Gl::query_call(row.op, is_light ? GL_FRONT : GL_LIGHT0, GL_DIFFUSE, 8)));
  check(gl.issue(Gl::query_call(row.op, is_light ? GL_LIGHT0 : GL_FRONT, GL_LIGHTING, 8)));
  check_error(gl, GL_INVALID_ENUM);
}

}  // namespace
}  // namespace lightcts::suite
