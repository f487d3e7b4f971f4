// Unknown lights, faces, pnames and modes. Every 16-bit value is tried, and some wider ones.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

// GL_APPLE_specular_vector gives glLightModel this pname.
constexpr GLenum specular_vector_apple = 0x85B0;
// GL_WIN_phong_shading gives glShadeModel this mode.
constexpr GLenum phong_win = 0x80EA;

/// Checks every value but those in `known`, as the call's argument number `argument`.
void check_all_other_enums(Gl& gl, const Call& call, int argument, std::vector<GLenum> known) {
  std::sort(known.begin(), known.end());
  GLenum first = 0;
  for (const GLenum next : known) {
    if (first < next) check_refuses_enums(gl, call, argument, first, next - 1);
    first = next + 1;
  }
  check_refuses_enums(gl, call, argument, first, 0xFFFF);
  // A driver that keeps 16 bits, or compares with a sign, lets these through.
  for (const GLenum wide : {known[0] + 0x10000, known[0] + 0x80000000, 0xFFFFFFFF}) {
    check_refuses_enums(gl, call, argument, wide, wide);
  }
}

std::vector<GLenum> known_pnames(Group group) {
  std::vector<GLenum> known;
  for (const Pname& pname : pnames(group)) known.push_back(pname.pname);
  if (group == Group::Material) known.push_back(GL_AMBIENT_AND_DIFFUSE);
  if (group == Group::Model) known.push_back(specular_vector_apple);
  return known;
}

/// A call that is right in every way but the one that a sweep varies.
Call valid_call(const Command& command) {
  const bool is_light = command.group == Group::Light;
  const GLenum pname = is_light ? GL_SPOT_EXPONENT : GL_SHININESS;
  if (reference::command(command.op).signature.ends_with('O')) {
    return Gl::query_call(command.op, is_light ? GL_LIGHT1 : GL_FRONT, pname, 4);
  }
  return Gl::setter_call(command.op, is_light ? GL_LIGHT1 : both, pname, {1, 1, 1, 1});
}

std::vector<Command> commands_of(Group group) { return joined(setters(group), getters(group)); }

CASE_FOR_EACH(BadEnum, Light, commands_of(Group::Light), rule::error_light, rule::error_no_effect) {
  scramble(gl);
  check_all_other_enums(gl, valid_call(row), 0, gl.lights());
  check_all_state(gl);
}

// A driver may check the light on one pname's path and not on another's.
CASE_FOR_EACH(BadEnum, LightWithEveryPname, pnames(Group::Light), rule::error_light) {
  scramble(gl);
  for (const GLenum light : {gl.lights().back() + 1, GLenum{GL_LIGHT0 - 1}}) {
    for (const Command& setter : setters(gl, row)) {
      gl.set(setter.op, light, row.pname, encoded(sample_values(row, 1), row, setter.type));
      check_error(gl, GL_INVALID_ENUM);
    }
    for (const Command& getter : getters(gl, Group::Light)) {
      check(gl.query(getter.op, light, row.pname));
      check_error(gl, GL_INVALID_ENUM);
    }
  }
  check_all_state(gl);
}

CASE(BadEnum, EnableOfALightPastTheLast, rule::error_light) {
  const GLenum past = gl.lights().back() + 1;
  gl.Enable(past);
  check_error(gl, GL_INVALID_ENUM);
  check(gl.IsEnabled(past), {GL_FALSE});
  check_error(gl, GL_INVALID_ENUM);
  check_all_state(gl);
  gl.Disable(past);
  check_error(gl, GL_INVALID_ENUM);
}

CASE_FOR_EACH(BadEnum, Face, commands_of(Group::Material), rule::error_face,
              rule::error_no_effect) {
  scramble(gl);
  check_all_other_enums(gl, valid_call(row), 0, {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK});
  check_all_state(gl);
}

CASE_FOR_EACH(BadEnum, QueryOfBothFaces, getters(Group::Material), rule::error_face) {
  for (const Pname& pname : pnames(Group::Material, is_colour)) {
    check(gl.query(row.op, GL_FRONT_AND_BACK, pname.pname));
    check_error(gl, GL_INVALID_ENUM);
  }
}

CASE_FOR_EACH(BadEnum, Pname, joined(all_setters(), addressed_getters()), rule::error_pname,
              rule::error_no_effect) {
  scramble(gl);
  check_all_other_enums(gl, valid_call(row), row.group == Group::Model ? 0 : 1,
                        known_pnames(row.group));
  check_all_state(gl);
}

CASE_FOR_EACH(BadEnum, QueryOfAmbientAndDiffuse, getters(Group::Material), rule::error_query_both) {
  gl.query(row.op, GL_FRONT, GL_AMBIENT_AND_DIFFUSE);
  demand_error(gl, GL_INVALID_ENUM);
}

CASE_FOR_EACH(BadEnum, ColorControl, setters(Group::Model), rule::error_color_control, gl_only) {
  gl.require(Feature::SeparateSpecular);
  gl.LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
  for (const double mode :
       {0, 1, -1, GL_SPECULAR, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR + 1}) {
    gl.set(row.op, 0, GL_LIGHT_MODEL_COLOR_CONTROL, {mode});
    check_error(gl, GL_INVALID_ENUM);
    check(gl.GetIntegerv(GL_LIGHT_MODEL_COLOR_CONTROL), {GL_SEPARATE_SPECULAR_COLOR});
  }
}

CASE(BadEnum, ColorMaterialFace, rule::error_tracking) {
  gl.ColorMaterial(GL_BACK, GL_SPECULAR);
  gl.Enable(GL_COLOR_MATERIAL);
  check_all_other_enums(gl, {Op::ColorMaterial, {0, GL_EMISSION}}, 0,
                        {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK});
  check_all_state(gl);
}

CASE(BadEnum, ColorMaterialMode, rule::error_tracking) {
  gl.ColorMaterial(GL_BACK, GL_SPECULAR);
  gl.Enable(GL_COLOR_MATERIAL);
  check_all_other_enums(gl, {Op::ColorMaterial, {GL_FRONT}}, 1,
                        {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE});
  check_all_state(gl);
}

CASE(BadEnum, ShadeModel, rule::error_shading) {
  gl.ShadeModel(GL_FLAT);
  check_all_other_enums(gl, {Op::ShadeModel}, 0, {GL_FLAT, GL_SMOOTH, phong_win});
  check(gl.GetIntegerv(GL_SHADE_MODEL), {GL_FLAT});
}

}  // namespace
}  // namespace lightcts::suite
