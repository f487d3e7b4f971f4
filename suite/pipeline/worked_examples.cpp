// Kinds of bug that real drivers have had, each with its colour as a literal. The tables of
// this folder cover the same ground, but there the reference is the only judge.
#include "suite/support/factor_settings.hpp"
#include "suite/support/programs.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

const Values pure_green = {0, 1, 0, 1};

void start_with_other_state(Gl& gl) {
  gl.recording().involves_other_state = true;
  start_white(gl);
}

void add_level(Gl& gl, std::string_view name) {
  gl.require(level_called(name).feature);
  change_combination(gl, {}, Combination(name));
}

struct LevelName {
  std::string_view name;
};

constexpr LevelName back_levels[] = {
    {"FragmentShader"}, {"FragmentProgram"}, {"IdlePlane"}, {"Culling"}};

// A driver that has lost two-sided lighting gives black.
CASE_FOR_EACH(Worked, BackIsLitWith, back_levels, rule::other_state, rule::two_side, gl_only) {
  start_with_other_state(gl);
  set_two_sided(gl);
  gl.Materialfv(GL_BACK, GL_DIFFUSE, pure_green);
  add_level(gl, row.name);
  gl.send(Op::CullFace, {GL_FRONT});
  gl.Normal3f(0, 0, -1);
  check(probe_back(gl), pure_green);
}

// The map needs the way to the eye. A highlight that used it too would be 0.64.
CASE(Worked, SphereMapKeepsTheViewerInfinite, rule::other_state, gl_only) {
  start_with_other_state(gl);
  make_shiny(gl, 4);
  add_level(gl, "Modulate");
  add_level(gl, "SphereMap");
  check(probe(gl, {4, 0, -3}), {1, 1, 0});
}

// Half of 0.5 + 0.25.
CASE(Worked, FogFadesBothColors, rule::other_state, rule::separate_specular) {
  start_with_other_state(gl);
  set_separate_specular(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.5));
  gl.Materialfv(both, GL_SPECULAR, grey(0.25));
  gl.Translatef(0, 0, -5);
  gl.Rotatef(90, 0, 1, 0);
  gl.Normal3f(-1, 0, 0);
  gl.send(Op::Fogf, {GL_FOG_MODE, GL_LINEAR});
  gl.send(Op::Fogf, {GL_FOG_END, 10});
  gl.Enable(GL_FOG);
  check(probe(gl, {0, 0, -5}), grey(0.375));
}

// The first unit has replaced the colour by then.
CASE(Worked, SecondUnitGetsTheLitColor, rule::other_state) {
  start_with_other_state(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.5));
  add_level(gl, "Combiner");
  check(probe(gl), grey(0.5));
}

CASE(Worked, SpriteHasItsHighlight, rule::other_state, rule::separate_specular) {
  start_with_other_state(gl);
  make_shiny(gl, 0);
  set_separate_specular(gl);
  add_level(gl, "Sprites");
  check(probe(gl), grey(1));
}

CASE(Worked, LocalViewerComesOnLast, rule::takes_effect, rule::local_viewer, gl_only) {
  start_white(gl);
  make_shiny(gl, 4);
  set_separate_specular(gl);
  set_two_sided(gl);
  check(probe(gl, {4, 0, -3}), grey(1));
  gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  check(probe(gl, {4, 0, -3}), grey(0.64));
}

CASE(Worked, LightChangesBeforeABitmap, rule::takes_effect, gl_only) {
  start_white(gl);
  check(probe(gl), grey(1));
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, pure_green);
  gl.send(Op::Bitmap, {1, 1}, {128, 0, 0, 0});
  check(probe(gl), pure_green);
}

CASE(Worked, FlatPatchFacesTheLight, rule::evaluators) {
  start_white(gl);
  gl.Normal3f(1, 0, 0);
  gl.send(Op::Map2f, {GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2},
          {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0});
  gl.Enable(GL_MAP2_VERTEX_3);
  gl.Enable(GL_AUTO_NORMAL);
  gl.Begin(GL_POINTS);
  gl.send(Op::EvalCoord2f, {0.5, 0.5});
  gl.End();
  check(read_pixel(gl, pixel_at({})), grey(1));
}

CASE(Worked, RectangleTakesTheCurrentNormal, rule::command_forms, gl_only) {
  start_white(gl);
  gl.Normal3f(0, 0, 0.5);
  gl.send(Op::Rectf, {-1, -1, 1, 1});
  check(read_pixel(gl, pixel_at({})), grey(0.5));
}

// By 60 degrees about y.
CASE(Worked, TransposedMatrixTurnsTheNormal, rule::command_forms, gl_only) {
  start_white(gl);
  gl.send(Op::MultTransposeMatrixf, {},
          {0.5, 0, 0.8660254, 0, 0, 1, 0, 0, -0.8660254, 0, 0.5, 0, 0, 0, 0, 1});
  check(probe(gl), grey(0.5));
}

CASE(Worked, NormalMatrixFollowsAScale, rule::glsl_state) {
  use_default_target(gl);
  use_shader(gl, reference::Shader::ShowsNormalMatrix);
  check(probe(gl), {0, 0, 1});
  gl.Scalef(1, 1, 2);
  check(probe(gl), {0, 0, 0.5});
}

CASE(Worked, NormalScaleWithLightingOff, rule::normal_scale) {
  use_default_target(gl);
  use_shader(gl, reference::Shader::ShowsNormalScale);
  gl.Enable(GL_RESCALE_NORMAL);
  gl.Scalef(0.5, 0.5, 0.5);
  check(probe(gl), {0.5, 0.5, 0.5});
}

// Cofactors that are not divided by the determinant turn it round.
CASE(Worked, MirroredNormalIsNormalised, rule::normal_normalize) {
  start_white(gl);
  gl.Enable(GL_NORMALIZE);
  gl.Scalef(-1, 1, 1);
  check(probe(gl), grey(1));
}

CASE(Worked, ListKeepsALongNormal, rule::list_equivalent) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.25));
  draw(gl, {.mode = GL_POINTS, .positions = {0, 0, 0}, .normals = {0, 0, 2}}, Route::List);
  check(read_pixel(gl, pixel_at({})), grey(0.5));
}

CASE(Worked, TrackedColorStaysWithItsFace, rule::tracking_lasts, gl_only, fresh_context) {
  gl.Enable(GL_COLOR_MATERIAL);
  gl.ColorMaterial(GL_FRONT, GL_AMBIENT_AND_DIFFUSE);
  gl.Color3f(0.2, 0.6, 0.3);
  gl.ColorMaterial(GL_BACK, GL_AMBIENT_AND_DIFFUSE);
  check(gl.GetMaterialfv(GL_FRONT, GL_AMBIENT), {0.2, 0.6, 0.3});
}

}  // namespace
}  // namespace lightcts::suite
