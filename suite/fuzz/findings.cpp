// Bugs that random sequences found in real drivers, and that no other case shows.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

const Values olive = {0.5, 0.625, 0.125, 1};

template <class Calls>
void within_points(Gl& gl, Calls calls) {
  gl.Begin(GL_POINTS);
  calls();
  gl.End();
}

// A driver that gathers a list's vertices may not expect there to be none.
CASE(EmptyPrimitive, InAListSetsItsMaterial, rule::list_equivalent, rule::per_vertex_material) {
  compile(gl, 1, [&] { within_points(gl, [&] { gl.Materialfv(both, GL_DIFFUSE, olive); }); });
  gl.CallList(1);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), olive);
}

CASE(EmptyPrimitive, InAListSetsItsNormal, rule::list_equivalent) {
  compile(gl, 1, [&] { within_points(gl, [&] { gl.Normal3f(0.6, 0, 0.8); }); });
  gl.CallList(1);
  check(gl.GetFloatv(GL_CURRENT_NORMAL), {0.6, 0, 0.8});
}

// The next three need a context that has never compiled a vertex.
CASE(EmptyPrimitive, InAListMayCallAnother, rule::list_equivalent, fresh_context) {
  compile(gl, 2, [&] { within_points(gl, [&] { gl.CallList(1); }); });
  compile(gl, 1, [&] { gl.Materialfv(both, GL_DIFFUSE, olive); });
  gl.CallList(2);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), olive);
}

// One vertex makes no line, and is dropped.
CASE(EmptyPrimitive, InAListMayComeBeforeACall, rule::list_equivalent, fresh_context) {
  compile(gl, 2, [&] {
    gl.Begin(GL_LINES);
    gl.Vertex3f(0, 0, 0);
    gl.Color4f(0.25, 0.5, 0.75, 1);
    gl.End();
    gl.CallList(1);
  });
  gl.CallList(2);
  check(gl.GetFloatv(GL_CURRENT_COLOR), {0.25, 0.5, 0.75, 1});
}

CASE(EmptyPrimitive, InAListMayBeAnUnfinishedPolygon, rule::list_equivalent, fresh_context) {
  compile(gl, 1, [&] {
    gl.Begin(GL_POLYGON);
    gl.Vertex3f(0, 0, 0);
    gl.End();
  });
  check(gl.GetError());
  gl.CallList(1);
  check_error(gl, GL_NO_ERROR);
}

CASE(OpenList, HasDrawnWhatItExecuted, rule::list_compile, rule::list_queries) {
  start_white(gl);
  gl.NewList(1, GL_COMPILE_AND_EXECUTE);
  check(probe(gl), grey(1));
  gl.EndList();
}

// A driver that puts the primitive off may then run its glBegin and not its glEnd.
CASE(OpenList, HasEndedItsPrimitive, rule::list_compile, rule::list_queries, fresh_context) {
  gl.NewList(1, GL_COMPILE_AND_EXECUTE);
  within_points(gl, [&] {
    gl.Vertex3f(0, 0, 0);
    gl.Color4f(0.25, 0.5, 0.75, 1);
  });
  check_error(gl, GL_NO_ERROR);
  gl.Normal3f(0.6, 0, 0.8);
  check_error(gl, GL_NO_ERROR);
  gl.EndList();
}

// A driver rewrites the vertices that it has queued when one comes with more values than they have.
CASE(GrowingVertex, KeepsTheVertexBeforeAMaterial, rule::per_vertex_material, fresh_context) {
  use_default_target(gl);
  within_points(gl, [&] {
    gl.Vertex3f(1, 0, 0);
    gl.Materialf(both, GL_SHININESS, 0);
  });
  within_points(gl, [&] {
    gl.Vertex3f(-2, 3, 0);
    gl.Materialfv(both, GL_AMBIENT, olive);
  });
  check(read_pixel(gl, pixel_at({-2, 3})), grey(1));
}

CASE(GrowingVertex, KeepsTheAlphaBeforeAColor3, rule::route_immediate) {
  use_default_target(gl);
  gl.Color4f(1, 1, 1, 0.25);
  gl.Begin(GL_TRIANGLES);
  gl.Vertex3f(-2, -1, 0);
  gl.Vertex3f(2, -1, 0);
  gl.Color3f(1, 1, 1);
  gl.Vertex3f(0, 3, 0);
  gl.End();
  check(read_pixel(gl, pixel_at({})));
}

CASE(GrowingVertex, HasAlpha1AfterEachColor3, rule::route_immediate) {
  for (int i = 0; i < 2; ++i) {
    gl.Color4f(1, 1, 1, 0.25);
    gl.Color3f(0.5, 0.5, 0.5);
  }
  check(gl.GetFloatv(GL_CURRENT_COLOR), grey(0.5));
}

CASE(RasterColor, IsClampedWithLightingOff, rule::raster_color, rule::lighting_off) {
  use_default_target(gl);
  gl.Color4f(2, -1, 0.5, 1);
  gl.RasterPos3f(0, 0, 0);
  check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR), {1, 0, 0.5, 1});
}

// The light is in front of the surface, and the half vector behind it. 0 to the power 0 is 1.
CASE(RasterColor, HasAWholeHighlightAtShininess0, rule::raster_color, rule::zero_power) {
  start_white(gl);
  make_shiny(gl, 0);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0.6, 0, -0.8, 0});
  gl.Normal3f(0, 0, -1);
  gl.RasterPos3f(0, 0, 0);
  check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR), grey(1));
}

// The inner pop restores no light, and so must not make the driver forget that one has changed.
CASE(Attrib, UndoesALightSetWithinAnInnerPush, rule::attrib_lighting) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.PushAttrib(GL_POLYGON_BIT);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
  gl.PopAttrib();
  gl.PopAttrib();
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF), {180});
}

// The colour comes with each vertex, so the driver cannot multiply it by the light beforehand.
CASE(Tracking, FollowsAColorArrayInTheBackSpecular, rule::tracking_follows, rule::two_side,
     gl_only) {
  start_white(gl);
  make_shiny(gl, 1);
  set_two_sided(gl);
  gl.ColorMaterial(GL_BACK, GL_SPECULAR);
  settle(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Normal3f(0, 0, -1);
  Mesh facet = facet_at(gl, {}, GL_CW);
  for (int i = 0; i < 3; ++i) facet.colours.insert(facet.colours.end(), olive.begin(), olive.end());
  draw(gl, facet, Route::Arrays);
  check(read_pixel(gl, pixel_at({})), olive);
}

}  // namespace
}  // namespace lightcts::suite
