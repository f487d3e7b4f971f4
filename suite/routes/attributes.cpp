// glPushAttrib and glPopAttrib: each group restores its own lighting state, and no other.
#include "harness/gl/state_queries.hpp"
#include "suite/support/changes.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

struct AttributeGroup {
  std::string_view name;
  GLbitfield bits;
  const Rule* rule = &rule::attrib_others;
};

constexpr AttributeGroup attribute_groups[] = {
    {"Lighting", GL_LIGHTING_BIT, &rule::attrib_lighting},
    {"Enable", GL_ENABLE_BIT, &rule::attrib_enable},
    {"All", GL_ALL_ATTRIB_BITS, &rule::attrib_lighting},
    {"Transform", GL_TRANSFORM_BIT},
    {"Current", GL_CURRENT_BIT},
    {"Fog", GL_FOG_BIT},
    {"Point", GL_POINT_BIT},
    {"Line", GL_LINE_BIT},
    {"Polygon", GL_POLYGON_BIT},
    {"PolygonStipple", GL_POLYGON_STIPPLE_BIT},
    {"PixelMode", GL_PIXEL_MODE_BIT},
    {"DepthBuffer", GL_DEPTH_BUFFER_BIT},
    {"AccumBuffer", GL_ACCUM_BUFFER_BIT},
    {"StencilBuffer", GL_STENCIL_BUFFER_BIT},
    {"Viewport", GL_VIEWPORT_BIT},
    {"ColorBuffer", GL_COLOR_BUFFER_BIT},
    {"Hint", GL_HINT_BIT},
    {"Eval", GL_EVAL_BIT},
    {"List", GL_LIST_BIT},
    {"Texture", GL_TEXTURE_BIT},
    {"Scissor", GL_SCISSOR_BIT},
};

// Tracking is left out: it would move the materials too. It has cases of its own below.
void set_all_state(Gl& gl, unsigned seed) {
  const bool odd = seed % 2 != 0;
  scramble(gl, seed);
  for (const GLenum capability : lighting_capabilities(gl.profile())) {
    if (capability == GL_COLOR_MATERIAL) continue;
    (capability + seed) % 2 != 0 ? gl.Enable(capability) : gl.Disable(capability);
  }
  gl.ColorMaterial(odd ? GL_FRONT : GL_BACK, odd ? GL_EMISSION : GL_SPECULAR);
  gl.ShadeModel(odd ? GL_FLAT : GL_SMOOTH);
  gl.Normal3f(0.25 * seed, 0.5, -0.75);
  gl.Color4f(0.25 * seed, 0.5, 0.75, 0.125);
}

CASE_FOR_EACH(Attrib, RestoresItsOwnState, attribute_groups) {
  for (const unsigned seed : {0, 1}) {
    set_all_state(gl, seed);
    gl.PushAttrib(row.bits);
    check_all_state(gl);
    set_all_state(gl, seed + 1);
    check_all_state(gl);
    gl.PopAttrib();
    check_all_state(gl);
    check(gl.GetFloatv(GL_CURRENT_NORMAL));
    check(gl.GetFloatv(GL_CURRENT_COLOR));
  }
}

/// Each change with each group that saves it, and the rule of that group.
std::vector<Change> saved_changes() {
  std::vector<Change> rows;
  for (const Change& change : all_changes()) {
    for (const AttributeGroup& group : attribute_groups) {
      if (group.bits == GL_ALL_ATTRIB_BITS || !(change.groups & group.bits)) continue;
      Change& row = rows.emplace_back(change);
      row.name += "_" + std::string(group.name) + "Bit";
      row.groups = group.bits;
      row.rule = group.rule;
    }
  }
  return rows;
}

// A pop may restore what is queried and miss what is drawn with, or skip a group it thinks clean.
CASE_FOR_EACH(Attrib, PopIsDrawnWith, saved_changes(), rule::takes_effect, gl_only) {
  start_changing(gl, row);
  int place = 0;
  for (const bool draws_between : {true, false}) {
    gl.PushAttrib(row.groups);
    row.set(gl, true);
    if (draws_between) draw_facet(gl, row, place++);
    gl.PopAttrib();
    draw_facet(gl, row, place++);
  }
  check_places(gl, place);
}

// A change that comes by another way may not mark its group as changed.
CASE_FOR_EACH(Attrib, PopUndoesAList, saved_changes(), rule::takes_effect, gl_only) {
  start_changing(gl, row);
  compile(gl, 1, [&] { row.set(gl, true); });
  settle(gl);
  gl.PushAttrib(row.groups);
  gl.CallList(1);
  check(read_pixel(gl, draw_facet(gl, row, 0)));
  gl.PopAttrib();
  check(read_pixel(gl, draw_facet(gl, row, 1)));
}

CASE_FOR_EACH(Attrib, NestedPopsRestoreInTurn, saved_changes(), gl_only) {
  start_changing(gl, row);
  gl.PushAttrib(row.groups);
  row.set(gl, true);
  settle(gl);
  gl.PushAttrib(GL_HINT_BIT);
  gl.PushAttrib(row.groups);
  gl.PopAttrib();
  gl.PopAttrib();
  draw_facet(gl, row, 0);
  gl.PopAttrib();
  draw_facet(gl, row, 1);
  check_places(gl, 2);
}

// A driver that still has the new value queued may let it land on top of the restored one.
CASE(Attrib, UndoesAMaterialSetJustBefore, rule::attrib_lighting) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Materialfv(both, GL_DIFFUSE, {0, 1, 0, 1});
  gl.PopAttrib();
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {0.8, 0.8, 0.8, 1});
}

CASE(Attrib, UndoesANormalSetJustBefore, rule::attrib_others) {
  gl.PushAttrib(GL_CURRENT_BIT);
  gl.Normal3f(1, 0, 0);
  gl.PopAttrib();
  gl.Enable(GL_LIGHTING);
  check(gl.GetFloatv(GL_CURRENT_NORMAL), {0, 0, 1});
}

// A driver that notes which groups have changed must not lose the note with the inner push.
CASE(Attrib, UndoesAMaterialSetJustBeforeAnotherPush, rule::attrib_lighting) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Materialfv(both, GL_DIFFUSE, {0, 1, 0, 1});
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE);
  gl.PopAttrib();
  gl.PopAttrib();
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {0.8, 0.8, 0.8, 1});
}

CASE(Attrib, RestoredLightShinesAgain, rule::attrib_lighting) {
  start_white(gl);
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Disable(GL_LIGHT0);
  check(probe(gl), grey(0));
  gl.PopAttrib();
  check(probe(gl), grey(1));
}

CASE(Attrib, PopDoesNotTransformAgain, rule::attrib_eye_space) {
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {1, 0, 0});
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 1});
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Translatef(1, 2, 3);
  gl.Rotatef(90, 0, 0, 1);
  gl.Lightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
  gl.PopAttrib();
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION), {1, 0, 0});
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {1, 2, 3, 1});
}

CASE(Attrib, PopUnderAMatrixRestoresEveryLight, rule::attrib_eye_space) {
  gl.Scalef(2, 3, 4);
  scramble(gl);
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Scalef(1, 0, 5);
  scramble(gl, 1);
  gl.PopAttrib();
  for (const GLenum light : gl.lights()) {
    check(gl.GetLightfv(light, GL_POSITION));
    check(gl.GetLightfv(light, GL_SPOT_DIRECTION));
  }
}

// Restoring the mode while tracking is still on would copy red into the diffuse.
CASE(Attrib, PopDoesNotLeakTheTrackedColor, rule::attrib_lighting) {
  gl.Materialfv(both, GL_DIFFUSE, grey(1));
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.ColorMaterial(both, GL_EMISSION);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color3f(1, 0, 0);
  gl.PopAttrib();
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {1, 1, 1, 1});
  check_all_state(gl);
}

constexpr AttributeGroup groups_with_tracking[] = {attribute_groups[0], attribute_groups[1]};

// What the tracked material is right after the pop is open, so a new colour comes first.
CASE_FOR_EACH(Attrib, RestoredTrackingFollowsTheColor, groups_with_tracking,
              rule::tracking_follows) {
  start_white(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.PushAttrib(row.bits);
  gl.Disable(GL_COLOR_MATERIAL);
  probe(gl);
  gl.PopAttrib();
  gl.Color3f(0.2, 0.4, 0.6);
  check(probe(gl), {0.2, 0.4, 0.6});
  check_all_state(gl);
}

CASE(Attrib, EnableBitLeavesTheTrackedColorBehind, rule::attrib_enable, rule::tracking_lasts) {
  gl.PushAttrib(GL_ENABLE_BIT);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color3f(0.2, 0.4, 0.6);
  gl.PopAttrib();
  gl.Color3f(1, 0, 0);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {0.2, 0.4, 0.6, 1});
}

CASE_FOR_EACH(Attrib, RestoresVertexClamping, groups_with_tracking) {
  gl.PushAttrib(row.bits);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
  gl.PopAttrib();
  check(gl.GetIntegerv(GL_CLAMP_VERTEX_COLOR), {GL_TRUE});
}

CASE(Attrib, RestoresTheProvokingVertex, rule::attrib_lighting) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.ProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
  gl.PopAttrib();
  check(gl.GetIntegerv(GL_PROVOKING_VERTEX), {GL_LAST_VERTEX_CONVENTION});
}

constexpr AttributeGroup groups_around_color_sum[] = {
    attribute_groups[0], attribute_groups[1], {"Fog", GL_FOG_BIT}};

CASE_FOR_EACH(Attrib, ColorSumBelongsToFogAndEnable, groups_around_color_sum) {
  gl.require(Feature::SecondaryColor);
  gl.PushAttrib(row.bits);
  gl.Enable(GL_COLOR_SUM);
  gl.PopAttrib();
  check(gl.IsEnabled(GL_COLOR_SUM), {row.bits == GL_LIGHTING_BIT ? 1.0 : 0.0});
}

CASE(Attrib, EnableBitRestoresProgramTwoSide, rule::attrib_enable) {
  gl.require(Feature::Glsl);
  gl.PushAttrib(GL_ENABLE_BIT);
  gl.Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
  gl.PopAttrib();
  check(gl.IsEnabled(GL_VERTEX_PROGRAM_TWO_SIDE), {GL_FALSE});
}

CASE(Attrib, StackHoldsItsDepth, rule::attrib_depth) {
  check_within(gl.GetIntegerv(GL_MAX_ATTRIB_STACK_DEPTH), {{16, 2147483647}});
  for (int level = 0; level < 16; ++level) {
    gl.Lightf(GL_LIGHT2, GL_SPOT_EXPONENT, level);
    gl.PushAttrib(GL_LIGHTING_BIT);
  }
  for (double level = 15; level >= 0; --level) {
    gl.PopAttrib();
    check(gl.GetLightfv(GL_LIGHT2, GL_SPOT_EXPONENT), {level});
  }
}

CASE(Attrib, OverflowSavesNothing, rule::attrib_depth) {
  for (int level = 0; level < gl.profile().max_attribute_depth; ++level)
    gl.PushAttrib(GL_LIGHTING_BIT);
  check_error(gl, GL_NO_ERROR);
  gl.Lightf(GL_LIGHT2, GL_SPOT_EXPONENT, 5);
  gl.PushAttrib(GL_LIGHTING_BIT);
  check_error(gl, GL_STACK_OVERFLOW);
  gl.PopAttrib();
  check(gl.GetLightfv(GL_LIGHT2, GL_SPOT_EXPONENT), {0});
}

CASE(Attrib, UnderflowRestoresNothing, rule::attrib_depth) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.PopAttrib();
  scramble(gl);
  gl.PopAttrib();
  check_error(gl, GL_STACK_UNDERFLOW);
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
