// A fresh context's state. The values are the specification's tables, written out.
#include "harness/gl/state_queries.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

struct InitialValue {
  std::string_view name;
  GLenum pname;
  Values value;
  Apis apis = Apis::Both;
};

const InitialValue initial_light_values[] = {
    {"Ambient", GL_AMBIENT, {0, 0, 0, 1}},
    {"Position", GL_POSITION, {0, 0, 1, 0}},
    {"SpotDirection", GL_SPOT_DIRECTION, {0, 0, -1}},
    {"SpotExponent", GL_SPOT_EXPONENT, {0}},
    {"SpotCutoff", GL_SPOT_CUTOFF, {180}},
    {"ConstantAttenuation", GL_CONSTANT_ATTENUATION, {1}},
    {"LinearAttenuation", GL_LINEAR_ATTENUATION, {0}},
    {"QuadraticAttenuation", GL_QUADRATIC_ATTENUATION, {0}},
};

constexpr NamedEnum diffuse_and_specular[] = {{"Diffuse", GL_DIFFUSE}, {"Specular", GL_SPECULAR}};

const InitialValue initial_material_values[] = {
    {"Ambient", GL_AMBIENT, {0.2, 0.2, 0.2, 1}},
    {"Diffuse", GL_DIFFUSE, {0.8, 0.8, 0.8, 1}},
    {"Specular", GL_SPECULAR, {0, 0, 0, 1}},
    {"Emission", GL_EMISSION, {0, 0, 0, 1}},
    {"Shininess", GL_SHININESS, {0}},
    {"ColorIndexes", GL_COLOR_INDEXES, {0, 1, 1}, Apis::GlOnly},
};

const InitialValue initial_model_values[] = {
    {"Ambient", GL_LIGHT_MODEL_AMBIENT, {0.2, 0.2, 0.2, 1}},
    {"TwoSide", GL_LIGHT_MODEL_TWO_SIDE, {GL_FALSE}},
    {"LocalViewer", GL_LIGHT_MODEL_LOCAL_VIEWER, {GL_FALSE}, Apis::GlOnly},
    {"ColorControl", GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SINGLE_COLOR}, Apis::GlOnly},
};

void check_with_every_getter(Gl& gl, Group group, GLenum target, GLenum pname) {
  for (const Command& getter : getters(gl, group))
    check_if_defined(gl.query(getter.op, target, pname));
}

CASE_FOR_EACH(Initial, Light, initial_light_values, rule::initial_light, fresh_context) {
  for (const GLenum light : gl.lights()) {
    check(gl.GetLightfv(light, row.pname), row.value);
    check_with_every_getter(gl, Group::Light, light, row.pname);
  }
}

CASE_FOR_EACH(Initial, FirstLight, diffuse_and_specular, rule::initial_light_colors,
              fresh_context) {
  check(gl.GetLightfv(GL_LIGHT0, row.value), {1, 1, 1, 1});
  check_with_every_getter(gl, Group::Light, GL_LIGHT0, row.value);
}

// The glGetLight reference page says (0, 0, 0, 0). It is wrong: see docs/errata.md.
CASE_FOR_EACH(Initial, OtherLights, diffuse_and_specular, rule::initial_light_colors,
              fresh_context) {
  for (const GLenum light : gl.lights()) {
    if (light == GL_LIGHT0) continue;
    check(gl.GetLightfv(light, row.value), {0, 0, 0, 1});
    check_with_every_getter(gl, Group::Light, light, row.value);
  }
}

CASE_FOR_EACH(Initial, Material, initial_material_values, rule::initial_material, fresh_context) {
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    check(gl.GetMaterialfv(face, row.pname), row.value);
    check_with_every_getter(gl, Group::Material, face, row.pname);
  }
}

CASE_FOR_EACH(Initial, Model, initial_model_values, rule::initial_model, fresh_context) {
  gl.require(reference::find_parameter(Group::Model, row.pname)->feature);
  check(gl.GetFloatv(row.pname), row.value);
}

CASE(Initial, LightingAndLightsAreOff, rule::initial_enables, fresh_context) {
  for (const GLenum capability : lighting_capabilities(gl.profile())) {
    check(gl.IsEnabled(capability), {GL_FALSE});
  }
}

CASE(Initial, DitheringIsOn, rule::initial_enables, fresh_context) {
  check(gl.IsEnabled(GL_DITHER), {GL_TRUE});
}

CASE(Initial, TrackingMode, rule::initial_tracking, fresh_context) {
  check(gl.GetIntegerv(GL_COLOR_MATERIAL_FACE), {GL_FRONT_AND_BACK});
  check(gl.GetIntegerv(GL_COLOR_MATERIAL_PARAMETER), {GL_AMBIENT_AND_DIFFUSE});
}

CASE(Initial, ShadeModel, rule::initial_shading, fresh_context) {
  check(gl.GetIntegerv(GL_SHADE_MODEL), {GL_SMOOTH});
}

CASE(Initial, Clamping, rule::initial_shading, fresh_context, gl_only) {
  gl.require(Feature::ClampControl);
  check(gl.GetIntegerv(GL_CLAMP_VERTEX_COLOR), {GL_TRUE});
  check_within(gl.GetIntegerv(GL_CLAMP_FRAGMENT_COLOR), {GL_FIXED_ONLY});
  check_within(gl.GetIntegerv(GL_CLAMP_READ_COLOR), {GL_FIXED_ONLY});
}

CASE(Initial, ProvokingVertex, rule::initial_shading, fresh_context, gl_only) {
  gl.require(Feature::ProvokingVertex);
  check(gl.GetIntegerv(GL_PROVOKING_VERTEX), {GL_LAST_VERTEX_CONVENTION});
}

CASE(Initial, CurrentNormalAndColor, rule::initial_current, fresh_context) {
  check(gl.GetFloatv(GL_CURRENT_NORMAL), {0, 0, 1});
  check(gl.GetFloatv(GL_CURRENT_COLOR), {1, 1, 1, 1});
}

CASE(Initial, AtLeastEightLights, rule::max_lights, fresh_context) {
  check_within(gl.GetIntegerv(GL_MAX_LIGHTS), {{8, 2147483647}});
  check_with_every_getter(gl, Group::Model, 0, GL_MAX_LIGHTS);
}

// Queries can be right while what is drawn with is not. 0.2 * 0.2 + 0.8 = 0.84.
CASE(Initial, LightsAVertex, rule::initial_effect, fresh_context) {
  use_default_target(gl);
  gl.Enable(GL_LIGHTING);
  check(probe(gl), {0.04, 0.04, 0.04, 1});
  gl.Enable(GL_LIGHT0);
  check(probe(gl), {0.84, 0.84, 0.84, 1});
  gl.Disable(GL_LIGHT0);
  gl.Materialfv(both, GL_SPECULAR, {1, 1, 1, 1});
  for (const GLenum light : gl.lights()) {
    if (light != GL_LIGHT0) gl.Enable(light);
  }
  check(probe(gl), {0.04, 0.04, 0.04, 1});
}

// Each light gets a colour, and keeps the position and direction that it was born with.
CASE(Initial, DefaultsGoThroughNoMatrix, rule::initial_effect, fresh_context) {
  use_default_target(gl);
  gl.Rotatef(90, 0, 1, 0);
  gl.Normal3f(-1, 0, 0);
  gl.Enable(GL_LIGHTING);
  for (const GLenum light : gl.lights()) {
    gl.Lightfv(light, GL_DIFFUSE, {0.5, 0.25, 1, 1});
    gl.Enable(light);
    check(probe(gl), {0.44, 0.24, 0.84});
    check(gl.GetLightfv(light, GL_POSITION), {0, 0, 1, 0});
    check(gl.GetLightfv(light, GL_SPOT_DIRECTION), {0, 0, -1});
    gl.Disable(light);
  }
}

}  // namespace
}  // namespace lightcts::suite
