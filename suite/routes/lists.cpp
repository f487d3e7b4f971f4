// Lighting commands in display lists.
#include "suite/support/changes.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

/// Sets every pname that the command takes, on every target.
void set_everything_with(Gl& gl, const Command& setter, unsigned seed) {
  for (const Pname& pname : pnames(setter.group)) {
    if (!gl.has(pname.feature) || (setter.is_scalar && pname.count > 1)) continue;
    for (const GLenum target : targets(gl, setter.group)) {
      gl.set(setter.op, target, pname.pname,
             encoded(sample_values(pname, seed + target), pname, setter.type));
    }
  }
}

void set_modes_and_enables(Gl& gl) {
  gl.ColorMaterial(GL_BACK, GL_SPECULAR);
  gl.ShadeModel(GL_FLAT);
  for (const GLenum capability : {GL_LIGHTING, GL_LIGHT5, GL_NORMALIZE, GL_COLOR_MATERIAL})
    gl.Enable(capability);
}

CASE_FOR_EACH(List, CompilingSetsNothing, all_setters(), rule::list_compile, gl_only) {
  compile(gl, 1, [&] { set_everything_with(gl, row, 0); });
  check_all_state(gl);
}

// The harness overwrites the memory behind a pointer as soon as the call returns.
CASE_FOR_EACH(List, CallingSetsTheCompiledValues, all_setters(), rule::list_copies,
              rule::list_equivalent, gl_only) {
  compile(gl, 1, [&] { set_everything_with(gl, row, 0); });
  gl.CallList(1);
  check_all_state(gl);
  scramble(gl, 5);
  gl.CallList(1);
  check_all_state(gl);
}

CASE_FOR_EACH(List, CompileAndExecuteDoesBoth, all_setters(), rule::list_compile, gl_only) {
  gl.NewList(1, GL_COMPILE_AND_EXECUTE);
  set_everything_with(gl, row, 0);
  gl.EndList();
  check_all_state(gl);
  scramble(gl, 5);
  gl.CallList(1);
  check_all_state(gl);
}

// When compiled, each call repeats the state that is in force, and so looks redundant.
CASE_FOR_EACH(List, KeepsCallsThatLookRedundant, vector_forms(all_setters()), rule::list_equivalent,
              gl_only) {
  set_everything_with(gl, row, 0);
  compile(gl, 1, [&] { set_everything_with(gl, row, 0); });
  scramble(gl, 5);
  gl.CallList(1);
  check_all_state(gl);
}

CASE(List, HoldsModesAndEnables, rule::list_compile) {
  compile(gl, 1, [&] { set_modes_and_enables(gl); });
  check_all_state(gl);
  gl.CallList(1);
  check_all_state(gl);
}

CASE(List, HoldsPushAndPop, rule::list_compile, rule::attrib_lighting) {
  compile(gl, 1, [&] { gl.PushAttrib(GL_LIGHTING_BIT); });
  compile(gl, 2, [&] { gl.PopAttrib(); });
  check(gl.GetIntegerv(GL_ATTRIB_STACK_DEPTH), {0});
  gl.CallList(1);
  scramble(gl);
  gl.CallList(2);
  check_all_state(gl);
}

CASE(List, KeepsValuesNotPointers, rule::list_copies) {
  start_white(gl);
  compile(gl, 1, [&] { gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0, 0, 1}); });
  gl.Lightfv(GL_LIGHT1, GL_DIFFUSE, {0, 1, 0, 1});
  gl.CallList(1);
  check(probe(gl), {1, 0, 0});
}

CASE(List, QueriesRunAtOnce, rule::list_queries) {
  scramble(gl);
  compile(gl, 1, [&] {
    gl.Lightf(GL_LIGHT0, GL_SPOT_EXPONENT, 99);
    gl.Materialfv(both, GL_DIFFUSE, grey(0.5));
    check_all_state(gl);
    check(gl.GetLightiv(GL_LIGHT1, GL_DIFFUSE));
    check(gl.query(Op::GetMaterialiv, GL_FRONT, GL_DIFFUSE));
  });
}

// If the bad queries were listed, calling the list would raise their error again.
CASE(List, HoldsNoQueries, rule::list_queries) {
  compile(gl, 1, [&] {
    gl.GetLightfv(GL_LIGHT0, GL_EMISSION);
    gl.GetMaterialfv(GL_FRONT, GL_POSITION);
  });
  check_error(gl, GL_INVALID_ENUM);
  gl.CallList(1);
  check_error(gl, GL_NO_ERROR);
}

CASE(List, PositionAndDirectionUseTheMatrixOfTheCall, rule::list_matrix) {
  gl.Scalef(9, 9, 9);
  compile(gl, 1, [&] {
    gl.Lightfv(GL_LIGHT1, GL_POSITION, {1, 1, 1, 1});
    gl.Lightiv(GL_LIGHT1, GL_SPOT_DIRECTION, {1, 1, 1});
  });
  for (const double x : {2, 3}) {
    gl.LoadIdentity();
    gl.Translatef(5, 6, 7);
    gl.Scalef(x, 4, 8);
    gl.CallList(1);
    check(gl.GetLightfv(GL_LIGHT1, GL_POSITION), {5 + x, 10, 15, 1});
    check(gl.GetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION), {x, 4, 8});
  }
}

// The normal becomes (1, 0, 0.25), whatever length it had when it was compiled.
CASE(List, NormalUsesTheMatrixOfTheCall, rule::list_matrix, rule::normal_normalize) {
  start_white(gl);
  gl.Enable(GL_NORMALIZE);
  compile(gl, 1, [&] {
    draw(gl, {.mode = GL_POINTS, .positions = {0, 0, 0}, .normals = {1, 0, 1}});
  });
  gl.Scalef(1, 1, 4);
  gl.CallList(1);
  check(read_pixel(gl, pixel_at({})), grey(0.2425));
}

CASE_FOR_EACH(List, ChangeBetweenDraws, all_changes(), rule::list_equivalent, gl_only) {
  start_changing(gl, row);
  compile(gl, 1, [&] { row.set(gl, true); });
  compile(gl, 2, [&] { row.set(gl, false); });
  draw_facet(gl, row, 0);
  gl.CallList(1);
  draw_facet(gl, row, 1);
  gl.CallList(2);
  draw_facet(gl, row, 2);
  check_places(gl, 3);
}

// Drivers merge the draws of a list, and must not merge across the change.
CASE_FOR_EACH(List, ChangeAndDrawsInOneList, all_changes(), rule::list_equivalent, gl_only) {
  start_changing(gl, row);
  compile(gl, 1, [&] {
    for (const int place : {0, 1, 2}) {
      if (place > 0) row.set(gl, place == 1);
      draw_facet(gl, row, place);
    }
  });
  gl.CallList(1);
  check_places(gl, 3);
}

// A listed draw is lit with the state of each call, not that of its compilation or its first call.
CASE_FOR_EACH(List, DrawSeesALaterChange, all_changes(), rule::list_equivalent, gl_only) {
  start_changing(gl, row);
  compile(gl, 1, [&] { draw_facet(gl, row); });
  for (const bool changed : {false, true, false}) {
    row.set(gl, changed);
    gl.CallList(1);
    check_places(gl, 1);
  }
}

CASE_FOR_EACH(List, ChangeIsCompiledAndExecuted, all_changes(), rule::list_compile, gl_only) {
  start_changing(gl, row);
  draw_facet(gl, row, 0);
  gl.NewList(1, GL_COMPILE_AND_EXECUTE);
  row.set(gl, true);
  gl.EndList();
  draw_facet(gl, row, 1);
  row.set(gl, false);
  draw_facet(gl, row, 2);
  gl.CallList(1);
  draw_facet(gl, row, 3);
  check_places(gl, 4);
}

// A driver that answers queries from a copy of its own must follow every list that is called.
CASE_FOR_EACH(List, ChangeInANestedList, all_changes(), rule::list_equivalent, gl_only) {
  start_changing(gl, row);
  compile(gl, 1, [&] { gl.CallList(2); });
  compile(gl, 2, [&] { gl.CallList(3); });
  for (const int place : {0, 1}) {
    compile(gl, 3, [&] { row.set(gl, place == 0); });
    gl.CallList(1);
    check(read_pixel(gl, draw_facet(gl, row, place)));
    check_all_state(gl);
  }
}

struct NamedRoute {
  std::string_view name;
  Route route;
};

constexpr NamedRoute listed_routes[] = {{"Immediate", Route::Immediate},
                                        {"Arrays", Route::Arrays},
                                        {"ArrayElement", Route::ArrayElement},
                                        {"Indexed", Route::Indexed},
                                        {"Buffers", Route::IndexedBuffers}};

// A list must keep what the state of its compilation has no use for.
CASE_FOR_EACH(List, DrawnInStateThatItNeverSaw, listed_routes, rule::list_equivalent, gl_only) {
  start_white(gl);
  Mesh facet = facet_at(gl, {}, GL_CCW);
  facet.normals = {0.3, 0, 0.4, 0.3, 0, 0.4, 0.3, 0, 0.4};
  facet.colours = {0.9, 0.2, 0.4, 1, 0.9, 0.2, 0.4, 1, 0.9, 0.2, 0.4, 1};
  const std::vector<GLenum> states[] = {
      {}, {GL_LIGHTING}, {GL_LIGHTING, GL_NORMALIZE}, {GL_LIGHTING, GL_COLOR_MATERIAL}};
  const auto enter = [&](const std::vector<GLenum>& on) {
    for (const GLenum each : {GL_LIGHTING, GL_NORMALIZE, GL_COLOR_MATERIAL}) gl.Disable(each);
    gl.Normal3f(0, 0, 1);
    gl.Color4f(0.1, 0.8, 0.1, 1);
    gl.Materialfv(both, GL_AMBIENT_AND_DIFFUSE, {0.5, 0.6, 0.7, 1});
    settle(gl);
    for (const GLenum each : on) gl.Enable(each);
  };
  for (const auto& at_compilation : states) {
    enter(at_compilation);
    compile(gl, 1, [&] { draw(gl, facet, row.route); });
    for (const auto& at_the_call : states) {
      enter(at_the_call);
      gl.CallList(1);
      check(read_pixel(gl, pixel_at({})));
    }
  }
}

// After the inner list, the outer one can no longer know what the material is.
CASE(List, RepeatsAMaterialAfterANestedList, rule::list_equivalent) {
  compile(gl, 2, [&] { gl.Materialfv(both, GL_DIFFUSE, {0, 1, 0, 1}); });
  compile(gl, 1, [&] {
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
    gl.CallList(2);
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
  });
  gl.CallList(1);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {1, 0, 0, 1});
}

CASE(List, RepeatsAMaterialAfterAPop, rule::list_equivalent, rule::attrib_lighting) {
  compile(gl, 1, [&] {
    gl.PushAttrib(GL_LIGHTING_BIT);
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
    gl.PopAttrib();
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
  });
  gl.CallList(1);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {1, 0, 0, 1});
}

CASE(List, RepeatsAShadeModelAfterAPop, rule::list_equivalent, rule::attrib_lighting) {
  compile(gl, 1, [&] {
    gl.PushAttrib(GL_LIGHTING_BIT);
    gl.ShadeModel(GL_FLAT);
    gl.PopAttrib();
    gl.ShadeModel(GL_FLAT);
  });
  gl.CallList(1);
  check(gl.GetIntegerv(GL_SHADE_MODEL), {GL_FLAT});
}

CASE(List, RepeatsAMaterialAfterTracking, rule::list_equivalent, rule::tracking_lasts) {
  compile(gl, 1, [&] {
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
    gl.Enable(GL_COLOR_MATERIAL);
    gl.Disable(GL_COLOR_MATERIAL);
    gl.Materialfv(both, GL_DIFFUSE, {1, 0, 0, 1});
  });
  gl.CallList(1);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {1, 0, 0, 1});
}

CASE(List, OfAMaterialIsCalledBetweenVertices, rule::list_equivalent, rule::per_vertex_material) {
  start_white(gl);
  compile(gl, 1, [&] { gl.Materialfv(both, GL_DIFFUSE, {0, 1, 0, 1}); });
  gl.Begin(GL_POINTS);
  gl.Vertex3f(0, 0, 0);
  gl.CallList(1);
  gl.Vertex3f(1, 0, 0);
  gl.End();
  check(read_pixel(gl, pixel_at({0, 0})), {1, 1, 1});
  check(read_pixel(gl, pixel_at({1, 0})), {0, 1, 0});
}

CASE(List, EitherTypeUsesTheMatrixOfTheCall, rule::list_matrix) {
  compile(gl, 1, [&] {
    gl.Lightiv(GL_LIGHT1, GL_POSITION, {1, 1, 1, 1});
    gl.Lightfv(GL_LIGHT1, GL_SPOT_DIRECTION, {1, 1, 1});
  });
  gl.Scalef(2, 4, 8);
  gl.CallList(1);
  check(gl.GetLightfv(GL_LIGHT1, GL_POSITION), {2, 4, 8, 1});
  check(gl.GetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION), {2, 4, 8});
}

}  // namespace
}  // namespace lightcts::suite
