// Every route by which vertices reach the driver, with each attribute varying or constant.

#include "suite/support/routes.hpp"
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

enum Varying : unsigned { Nothing = 0, Normals = 1, Colours = 2, Alphas = 4 };

void check_route(Gl& gl, Route route, unsigned varying, GLenum winding = GL_NONE) {
  Mesh mesh = mesh_of(gl, scene_samples(), winding);
  const std::size_t corners = winding == GL_NONE ? 1 : 3;
  if (!(varying & Normals)) mesh.normals.clear();
  for (std::size_t i = 0; (varying & Colours) && i < mesh.vertex_count(); ++i) {
    const std::size_t sample = i / corners;
    const double t = static_cast<double>(sample) / 16;
    mesh.colours.insert(mesh.colours.end(),
                        {0.2 + t, 0.9 - t, 0.5, (varying & Alphas) ? 1 - t : 1});
  }
  // Backwards, so that a driver must follow the indices.
  if (route == Route::Indexed || route == Route::IndexedBuffers || route == Route::ArrayElement) {
    for (std::size_t first = mesh.vertex_count(); first > 0; first -= corners) {
      for (std::size_t i = first - corners; i < first; ++i)
        mesh.indices.push_back(static_cast<double>(i));
    }
  }
  draw(gl, mesh, route);
  for (const Sample& sample : scene_samples()) check(read_pixel(gl, pixel_at(sample.eye)));
}

void start_route(Gl& gl) {
  start_scene(gl, gl.has(Feature::FloatTarget) ? View::Float : View::Offscreen);
  set_mixed_lights(gl, 0b1001);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.5, 0.4, 0.6, 1});
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.2, 0.1, 0.15, 1});
  gl.Rotatef(20, 1, 1, 0);
  gl.Scalef(1, 1.25, 1.5);
  gl.Normal3f(0.36, 0.48, 0.8);
  gl.Color4f(0.3, 0.7, 0.9, 1);
  settle(gl);
}

CASE_FOR_EACH(Route, WithNormals, routes) {
  start_route(gl);
  check_route(gl, row.route, Normals);
}

CASE_FOR_EACH(Route, WithTheCurrentNormalAndColor, routes, rule::tracking_follows) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Nothing);
}

CASE_FOR_EACH(Route, WithTrackedColors, routes, rule::tracking_follows) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours);
}

CASE_FOR_EACH(Route, WithTrackedAlphas, routes, rule::alpha) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours | Alphas);
}

CASE_FOR_EACH(Route, WithUntrackedColors, routes) {
  start_route(gl);
  check_route(gl, row.route, Colours);
  check_all_state(gl);
}

CASE_FOR_EACH(Route, WithNormalisedBackFaces, routes, rule::two_side) {
  start_route(gl);
  set_two_sided(gl);
  gl.Enable(GL_NORMALIZE);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours, GL_CW);
}

// The same values as before the arrays: a driver must not take them for redundant.
CASE(Route, FromArraysBackToCurrentValues, rule::route_arrays) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, Route::Arrays, Normals | Colours);
  gl.Normal3f(0.36, 0.48, 0.8);
  gl.Color4f(0.3, 0.7, 0.9, 1);
  check_route(gl, Route::Arrays, Nothing);
}

CASE(Route, ThreeComponentColorArrayHasAlpha1, rule::route_arrays, rule::alpha, gl_only) {
  start_white(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0, 0, 0, 0.25);
  gl.send(Op::ColorPointer, {3, GL_FLOAT, 0}, {0.2, 0.4, 0.6}, GL_FLOAT);
  gl.send(Op::EnableClientState, {GL_COLOR_ARRAY});
  draw(gl, dot_at(gl, {}), Route::Arrays);
  check(read_pixel(gl, pixel_at({})), {0.2, 0.4, 0.6, 1});
}

// From (4, 0, -3) the eye is along (-0.8, 0, 0.6). An infinite viewer would give white.
CASE_FOR_EACH(Route, WithALocalViewer, routes, rule::local_viewer, gl_only) {
  start_white(gl);
  make_shiny(gl, 4);
  gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  draw(gl, dot_at(gl, {4, 0, -3}), row.route);
  check(read_pixel(gl, pixel_at({4, 0, -3})), grey(0.64));
}

// Up to version 4.0 the current normal is indeterminate here.
CASE(Route, ArraysLeaveTheCurrentNormal, rule::route_arrays, gl_only) {
  if (!gl.profile().desktop_since(43)) throw Skip("needs OpenGL 4.3");
  start_white(gl);
  gl.Normal3f(0, 0.6, 0.8);
  draw(gl, {.mode = GL_POINTS, .positions = {2, 0, 0}, .normals = {0, 0, 0.25}}, Route::Arrays);
  check(probe(gl), grey(0.8));
}

}  // namespace
}  // namespace lightcts::suite
