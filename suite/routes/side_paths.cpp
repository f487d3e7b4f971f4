// Rules that hold on the main path, tried again where a driver has other code for them.
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

struct ArrayRoute {
  std::string_view name;
  Route route;
  const Rule* rule;
};

constexpr ArrayRoute array_routes[] = {
    {"Arrays", Route::Arrays, &rule::route_arrays},
    {"Indexed", Route::Indexed, &rule::route_arrays},
    {"Buffers", Route::Buffers, &rule::route_buffers},
    {"IndexedBuffers", Route::IndexedBuffers, &rule::route_buffers},
};

// From (4, 0, -3) the eye is along (-0.8, 0, 0.6). An infinite viewer would give white.
CASE_FOR_EACH(SidePath, LocalViewer, array_routes, rule::local_viewer, gl_only) {
  start_white(gl);
  make_shiny(gl, 4);
  gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  draw(gl, dot_at(gl, {4, 0, -3}), row.route);
  check(read_pixel(gl, pixel_at({4, 0, -3})), grey(0.64));
}

// Up to version 4.0 the current normal is indeterminate here.
CASE(SidePath, ArraysLeaveTheCurrentNormal, rule::route_arrays, gl_only) {
  if (!gl.profile().desktop_since(43)) throw Skip("needs OpenGL 4.3");
  start_white(gl);
  gl.Normal3f(0, 0.6, 0.8);
  draw(gl, {.mode = GL_POINTS, .positions = {2, 0, 0}, .normals = {0, 0, 0.25}}, Route::Arrays);
  check_within(probe(gl), {{202, 206}});
}

CASE(SidePath, ListedLightsUseTheMatrixOfTheCallInEitherType, rule::list_matrix) {
  compile(gl, 1, [&] {
    gl.Lightiv(GL_LIGHT1, GL_POSITION, {1, 1, 1, 1});
    gl.Lightfv(GL_LIGHT1, GL_SPOT_DIRECTION, {1, 1, 1});
  });
  gl.Scalef(2, 4, 8);
  gl.CallList(1);
  check(gl.GetLightfv(GL_LIGHT1, GL_POSITION), {2, 4, 8, 1});
  check(gl.GetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION), {2, 4, 8});
}

CASE(SidePath, CoreProfileLacksTheEnableQuery, rule::core_removed) {
  gl.send(Op::NewCoreContext, {});
  gl.send(Op::IsEnabled, {GL_LIGHTING});
  demand_error(gl, GL_INVALID_ENUM);
}

struct ListedScalar {
  std::string_view name;
  Call call;
};

const ListedScalar listed_scalars[] = {
    {"Lightf", {Op::Lightf, {GL_LIGHT0, GL_AMBIENT, 0.5}}},
    {"Materialf", {Op::Materialf, {GL_FRONT, GL_EMISSION, 0.5}}},
    {"LightModelf", {Op::LightModelf, {GL_LIGHT_MODEL_AMBIENT, 0.5}}},
};

CASE_FOR_EACH(SidePath, ListedScalarCallRefusesSeveralValues, listed_scalars, rule::error_scalar,
              rule::list_errors, gl_only) {
  compile(gl, 1, [&] { gl.issue(row.call); });
  gl.GetError();
  gl.CallList(1);
  check_error(gl, GL_INVALID_ENUM);
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
