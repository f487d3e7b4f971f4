// Enables, booleans and modes.
#include "harness/gl/state_queries.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

CASE_FOR_EACH(Enable, ShowsInEveryQuery, getters(Group::Model), rule::enable_set) {
  for (const GLenum capability : lighting_capabilities(gl.profile())) {
    gl.Enable(capability);
    check(gl.query(row.op, 0, capability), {row.type == GL_FIXED ? 65536.0 : 1.0});
    gl.Disable(capability);
    check(gl.query(row.op, 0, capability), {0});
  }
}

CASE(Enable, SwitchesOneThing, rule::enable_set) {
  scramble(gl);
  // The current colour, so that tracking has nothing to change.
  gl.Materialfv(both, GL_AMBIENT_AND_DIFFUSE, {1, 1, 1, 1});
  for (const Op op : {Op::Enable, Op::Disable}) {
    for (const double capability : lighting_capabilities(gl.profile())) {
      gl.send(op, {capability});
      check_all_state(gl);
    }
  }
}

CASE(Enable, DoesNotCount, rule::enable_set) {
  for (const GLenum capability : lighting_capabilities(gl.profile())) {
    gl.Enable(capability);
    gl.Enable(capability);
    check(gl.IsEnabled(capability), {GL_TRUE});
    gl.Disable(capability);
    check(gl.IsEnabled(capability), {GL_FALSE});
    gl.Disable(capability);
    check(gl.IsEnabled(capability), {GL_FALSE});
  }
}

bool is_boolean(const Parameter& pname) { return pname.kind == Kind::Boolean; }

// 256 and 65536 are false to a driver that keeps only the low bits, and 0.25 to one that rounds.
CASE_FOR_EACH(Model, BooleanIsAnyNumber, pnames(Group::Model, is_boolean), rule::model_boolean) {
  for (const Command& setter : setters(gl, row)) {
    for (const double number : {2.0, -1.0, 256.0, 65536.0, 0.5, 0.25, -0.001}) {
      if (setter.type != GL_FLOAT && number != std::floor(number)) continue;
      gl.set(setter.op, 0, row.pname, {number});
      check(gl.GetFloatv(row.pname), {1});
      gl.set(setter.op, 0, row.pname, {0});
      check(gl.GetFloatv(row.pname), {0});
    }
  }
}

CASE(Model, AmbientAsBooleansIsFalseOnlyForZero, rule::query_boolean) {
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0, 0.25, -0.001, 256});
  check(gl.GetBooleanv(GL_LIGHT_MODEL_AMBIENT), {0, 1, 1, 1});
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.001, 0, 0, 0});
  check(gl.GetBooleanv(GL_LIGHT_MODEL_AMBIENT), {1, 0, 0, 0});
}

// FixedPoint.QueryDoesNotScaleAnEnum has the one that is left out.
std::vector<Command> getters_but_fixed() {
  std::vector<Command> commands = getters(Group::Model);
  std::erase_if(commands, [](const Command& getter) { return getter.type == GL_FIXED; });
  return commands;
}

CASE_FOR_EACH(Mode, ShadeModelRoundTrips, getters_but_fixed(), rule::shading_set) {
  for (const GLenum mode : {GL_FLAT, GL_SMOOTH}) {
    gl.ShadeModel(mode);
    check(gl.query(row.op, 0, GL_SHADE_MODEL));
  }
}

CASE_FOR_EACH(Mode, ColorMaterialRoundTrips, getters(Group::Model), rule::tracking_set, gl_only) {
  for (const GLenum face : {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK}) {
    for (const GLenum mode :
         {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE}) {
      gl.ColorMaterial(face, mode);
      check(gl.query(row.op, 0, GL_COLOR_MATERIAL_FACE));
      check(gl.query(row.op, 0, GL_COLOR_MATERIAL_PARAMETER));
    }
  }
}

CASE(Mode, ChangesNothingElse, rule::tracking_set, rule::shading_set) {
  scramble(gl);
  gl.Color4f(0.1, 0.2, 0.3, 0.4);
  gl.ColorMaterial(GL_BACK, GL_EMISSION);
  gl.ShadeModel(GL_FLAT);
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
