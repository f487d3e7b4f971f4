// GL_COLOR_MATERIAL. Each case is seen once by queries alone and once by draws alone.
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

struct Tracked {
  std::string name;  // "BackEmission_Drawn"
  GLenum face, mode;
  bool is_drawn;
  Apis apis;
};

std::vector<Tracked> tracked_properties() {
  constexpr NamedEnum faces[] = {{"Both", both}, {"Front", GL_FRONT}, {"Back", GL_BACK}};
  constexpr NamedEnum modes[] = {{"AmbientAndDiffuse", GL_AMBIENT_AND_DIFFUSE},
                                 {"Ambient", GL_AMBIENT},
                                 {"Diffuse", GL_DIFFUSE},
                                 {"Specular", GL_SPECULAR},
                                 {"Emission", GL_EMISSION}};
  std::vector<Tracked> rows;
  for (const NamedEnum& face : faces) {
    for (const NamedEnum& mode : modes) {
      const bool is_es_mode = face.value == both && mode.value == GL_AMBIENT_AND_DIFFUSE;
      for (const bool is_drawn : {false, true}) {
        rows.push_back(
            {std::string(face.name) + std::string(mode.name) + (is_drawn ? "_Drawn" : "_Queried"),
             face.value, mode.value, is_drawn, is_es_mode ? Apis::Both : Apis::GlOnly});
      }
    }
  }
  return rows;
}

// Queried cases leave lighting off, since tracking does not need it.
void start_tracked(Gl& gl, const Tracked& tracked) {
  set_unlike_materials(gl);
  if (!gl.is_es()) gl.ColorMaterial(tracked.face, tracked.mode);
  if (!tracked.is_drawn) return;
  use_default_target(gl);
  gl.Enable(GL_LIGHTING);
  gl.Enable(GL_LIGHT0);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, grey(0.1));
  for (const GLenum term : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR})
    gl.Lightfv(GL_LIGHT0, term, grey(0.2));
  if (!gl.is_es()) set_two_sided(gl);
}

void check_materials(Gl& gl, const Tracked& tracked) {
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    if (tracked.is_drawn) {
      gl.Normal3f(0, 0, face == GL_FRONT ? 1 : -1);
      draw(gl, facet_at(gl, {}, face == GL_FRONT ? GL_CCW : GL_CW));
      check(read_pixel(gl, pixel_at({})));
      continue;
    }
    for (const GLenum pname : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION})
      check(gl.GetMaterialfv(face, pname));
  }
}

CASE_FOR_EACH(Tracking, FollowsTheColor, tracked_properties(), rule::tracking_follows) {
  start_tracked(gl, row);
  gl.Enable(GL_COLOR_MATERIAL);
  for (const double level : {0.1, 0.4}) {
    gl.Color4f(level, 0.3, 0.05, 1);
    check_materials(gl, row);
  }
}

CASE_FOR_EACH(Tracking, CopiesWhenEnabled, tracked_properties(), rule::tracking_at_once) {
  start_tracked(gl, row);
  gl.Color4f(0.1, 0.3, 0.05, 1);
  check_materials(gl, row);
  gl.Enable(GL_COLOR_MATERIAL);
  check_materials(gl, row);
}

CASE_FOR_EACH(Tracking, CopiesWhenMoved, tracked_properties(), rule::tracking_at_once, gl_only) {
  start_tracked(gl, row);
  gl.ColorMaterial(GL_FRONT, row.mode == GL_SPECULAR ? GL_AMBIENT : GL_SPECULAR);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0.1, 0.3, 0.05, 1);
  gl.ColorMaterial(row.face, row.mode);
  check_materials(gl, row);
}

CASE_FOR_EACH(Tracking, LastsAfterItEnds, tracked_properties(), rule::tracking_lasts) {
  start_tracked(gl, row);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0.1, 0.3, 0.05, 1);
  gl.Disable(GL_COLOR_MATERIAL);
  gl.Color4f(0.4, 0, 0.4, 1);
  check_materials(gl, row);
}

CASE_FOR_EACH(Tracking, OverridesMaterial, tracked_properties(), rule::tracking_wins) {
  start_tracked(gl, row);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0.1, 0.3, 0.05, 1);
  for (const GLenum pname : {GL_AMBIENT_AND_DIFFUSE, GL_SPECULAR, GL_EMISSION})
    gl.Materialfv(both, pname, {0.4, 0, 0.45, 1});
  check_materials(gl, row);
}

const Values tracked_red = {1, 0, 0, 1};
const Values material_green = {0, 1, 0, 1};

void start_tracking_red(Gl& gl) {
  start_white(gl);
  settle(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(1, 0, 0, 1);
}

void draw_dot_with_green_material(Gl& gl) {
  gl.Begin(GL_POINTS);
  gl.Materialfv(both, GL_DIFFUSE, material_green);
  gl.Vertex3f(0, 0, 0);
  gl.End();
}

// A driver that still has the material queued may let it land on top of the tracked colour.
CASE(Tracking, ReplacesAMaterialSetJustBefore, rule::tracking_at_once) {
  start_white(gl);
  gl.Color4f(1, 0, 0, 1);
  gl.Materialfv(both, GL_DIFFUSE, material_green);
  gl.Enable(GL_COLOR_MATERIAL);
  check(probe(gl), tracked_red);
}

// A driver that only substitutes the colour while tracking is on has nothing to keep.
CASE(Tracking, LastsThoughNoColorWasGiven, rule::tracking_lasts) {
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Disable(GL_COLOR_MATERIAL);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {1, 1, 1, 1});
}

CASE(Tracking, KeepsAColorSetJustBeforeItMoves, rule::tracking_lasts, gl_only) {
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(1, 0, 0, 1);
  gl.ColorMaterial(both, GL_EMISSION);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), tracked_red);
}

// GL_CURRENT_BIT saves no material, so tracking alone has a claim on it.
CASE(Tracking, FollowsAColorRestoredByAPop, rule::tracking_follows, gl_only) {
  start_tracking_red(gl);
  gl.PushAttrib(GL_CURRENT_BIT);
  gl.Color4f(0, 1, 0, 1);
  settle(gl);
  gl.PopAttrib();
  check(probe(gl), tracked_red);
}

CASE(Tracking, ReplacesTheMaterialForGood, rule::tracking_lasts, rule::tracking_wins) {
  start_tracking_red(gl);
  gl.Materialfv(both, GL_DIFFUSE, material_green);
  gl.Disable(GL_COLOR_MATERIAL);
  gl.Color4f(0, 0, 1, 1);
  check(probe(gl), tracked_red);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), tracked_red);
}

CASE(Tracking, CoversAmbientAsWellAsDiffuse, rule::tracking_follows) {
  start_tracking_red(gl);
  gl.Disable(GL_LIGHT0);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, grey(1));
  check(probe(gl), tracked_red);
}

CASE(Tracking, GivesEachVertexItsOwnColor, rule::tracking_follows) {
  start_tracking_red(gl);
  draw(gl,
       {.mode = GL_POINTS, .positions = {0, 0, 0, 1, 0, 0}, .colours = {1, 0, 0, 1, 0, 1, 0, 1}});
  check(read_pixel(gl, pixel_at({0, 0})), {1, 0, 0});
  check(read_pixel(gl, pixel_at({1, 0})), {0, 1, 0});
}

CASE(Tracking, CopiesAlphaAndAnyRange, rule::tracking_follows, gl_only) {
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(2, -0.5, 0.25, 0.375);
  check(gl.GetMaterialfv(GL_BACK, GL_AMBIENT), {2, -0.5, 0.25, 0.375});
}

CASE(Tracking, ThreeComponentsMeanAlpha1, rule::tracking_follows, rule::alpha, gl_only) {
  start_tracking_red(gl);
  gl.Color4f(0, 0, 0, 0.25);
  gl.Begin(GL_POINTS);
  gl.Color3f(0.2, 0, 0);
  gl.Vertex3f(0, 0, 0);
  gl.Color3f(0, 0.4, 0);
  gl.Vertex3f(1, 0, 0);
  gl.End();
  check(read_pixel(gl, pixel_at({0, 0})), {0.2, 0, 0, 1});
  check(read_pixel(gl, pixel_at({1, 0})), {0, 0.4, 0, 1});
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {0, 0.4, 0, 1});
}

CASE(Tracking, OverridesMaterialBetweenVertices, rule::tracking_wins, gl_only) {
  start_tracking_red(gl);
  draw_dot_with_green_material(gl);
  check(read_pixel(gl, pixel_at({})), tracked_red);
}

CASE(Tracking, OverridesMaterialFromAList, rule::tracking_wins, gl_only) {
  compile(gl, 1, [&] { gl.Materialfv(both, GL_DIFFUSE, material_green); });
  start_tracking_red(gl);
  gl.CallList(1);
  check(probe(gl), tracked_red);
}

CASE(Tracking, OverridesMaterialBetweenVerticesOfAList, rule::tracking_wins, gl_only) {
  compile(gl, 1, [&] { draw_dot_with_green_material(gl); });
  start_tracking_red(gl);
  gl.CallList(1);
  check(read_pixel(gl, pixel_at({})), tracked_red);
}

// Tracking is on while the list is compiled, and off when it runs.
CASE(Tracking, DoesNotDropMaterialFromAList, rule::list_equivalent, rule::tracking_wins) {
  start_tracking_red(gl);
  compile(gl, 1, [&] { gl.Materialfv(both, GL_DIFFUSE, material_green); });
  gl.Disable(GL_COLOR_MATERIAL);
  gl.CallList(1);
  check(probe(gl), material_green);
}

CASE(Tracking, FollowsTheLastColorOfAList, rule::tracking_follows, gl_only) {
  compile(gl, 1, [&] {
    draw(gl,
         {.mode = GL_POINTS, .positions = {0, 0, 0, 1, 0, 0}, .colours = {0, 0, 1, 1, 0, 1, 0, 1}});
  });
  start_tracking_red(gl);
  gl.CallList(1);
  gl.Disable(GL_COLOR_MATERIAL);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), {0, 1, 0, 1});
}

void draw_evaluated_dot(Gl& gl) {
  gl.send(Op::Map1f, {GL_MAP1_VERTEX_3, 0, 1, 3, 1}, {0, 0, 0});
  gl.send(Op::Map1f, {GL_MAP1_COLOR_4, 0, 1, 4, 1}, {0.2, 0.4, 0.6, 1});
  gl.Enable(GL_MAP1_VERTEX_3);
  gl.Enable(GL_MAP1_COLOR_4);
  gl.Begin(GL_POINTS);
  gl.send(Op::EvalCoord1f, {0.5});
  gl.End();
}

CASE(Tracking, EvaluatedColorLightsItsVertex, rule::tracking_evaluator) {
  start_tracking_red(gl);
  settle(gl);
  draw_evaluated_dot(gl);
  check(read_pixel(gl, pixel_at({})), {0.2, 0.4, 0.6});
}

CASE(Tracking, EvaluatorKeepsAColorSetJustBefore, rule::tracking_evaluator) {
  gl.Materialfv(both, GL_DIFFUSE, material_green);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(1, 0, 0, 1);
  draw_evaluated_dot(gl);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), tracked_red);
  check(gl.GetFloatv(GL_CURRENT_COLOR), tracked_red);
}

CASE(Tracking, EvaluatedColorLeavesNoTrace, rule::tracking_evaluator) {
  start_tracking_red(gl);
  draw_evaluated_dot(gl);
  check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE), tracked_red);
  check(gl.GetFloatv(GL_CURRENT_COLOR), tracked_red);
  check(probe(gl), tracked_red);
}

}  // namespace
}  // namespace lightcts::suite
