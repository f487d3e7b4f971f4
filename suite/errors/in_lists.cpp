// A listed command raises its error when the list runs.
#include "suite/support/prelude.hpp"

namespace lightcts::suite {
namespace {

struct ListedMistake {
  std::string_view name;
  Call call;
  GLenum error;
};

const ListedMistake listed_mistakes[] = {
    {"Light", {Op::Lightf, {GL_LIGHT0 - 1, GL_SPOT_EXPONENT, 1}}, GL_INVALID_ENUM},
    {"LightPname", {Op::Lightfv, {GL_LIGHT0, GL_EMISSION}, {1, 1, 1, 1}}, GL_INVALID_ENUM},
    {"LightRange", {Op::Lightf, {GL_LIGHT0, GL_SPOT_CUTOFF, 100}}, GL_INVALID_VALUE},
    {"MaterialFace", {Op::Materialfv, {GL_LEFT, GL_DIFFUSE}, {1, 1, 1, 1}}, GL_INVALID_ENUM},
    {"MaterialPname", {Op::Materialfv, {GL_FRONT, GL_POSITION}, {1, 1, 1, 1}}, GL_INVALID_ENUM},
    {"MaterialRange", {Op::Materialf, {GL_FRONT, GL_SHININESS, -1}}, GL_INVALID_VALUE},
    {"ModelPname", {Op::LightModelfv, {GL_AMBIENT}, {1, 1, 1, 1}}, GL_INVALID_ENUM},
    {"ColorMaterial", {Op::ColorMaterial, {GL_FRONT, GL_SHININESS}}, GL_INVALID_ENUM},
    {"ShadeModel", {Op::ShadeModel, {GL_FILL}}, GL_INVALID_ENUM},
};

CASE_FOR_EACH(List, RaisesItsErrorWhenCalled, listed_mistakes, rule::list_errors) {
  compile(gl, 1, [&] { gl.issue(row.call); });
  gl.GetError();
  for (int time = 0; time < 2; ++time) {
    gl.CallList(1);
    check_error(gl, row.error);
  }
  check_all_state(gl);
}

CASE_FOR_EACH(List, RaisesItsErrorWhenCompiledAndExecuted, listed_mistakes, rule::list_errors) {
  gl.NewList(1, GL_COMPILE_AND_EXECUTE);
  gl.issue(row.call);
  gl.EndList();
  check_error(gl, row.error);
  check_all_state(gl);
}

CASE_FOR_EACH(List, RaisesNoErrorWhenOnlyCompiled, listed_mistakes, rule::list_compile_errors) {
  compile(gl, 1, [&] { gl.issue(row.call); });
  demand_error(gl, GL_NO_ERROR);
}

CASE(List, GoesOnAfterAnError, rule::list_errors) {
  compile(gl, 1, [&] {
    gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
    gl.Lightf(GL_LIGHT0, GL_SPOT_EXPONENT, 7);
  });
  gl.CallList(1);
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_EXPONENT), {7});
}

}  // namespace
}  // namespace lightcts::suite
