#include "suite/support/changes.hpp"

namespace lightcts::suite {
namespace {

struct TwoValues {
  std::string_view name;
  GLenum pname;
  Values before, after;
};

std::vector<TwoValues> light_values() {
  return {
      {"Ambient", GL_AMBIENT, {0.1, 0.05, 0.15, 1}, {0.1, 0.05, 0.6, 1}},
      {"Diffuse", GL_DIFFUSE, {0.5, 0.4, 0.3, 1}, {0.5, 0, 0.3, 1}},
      {"Specular", GL_SPECULAR, {0.4, 0.4, 0.3, 1}, {0, 0.4, 0.3, 1}},
      {"Position", GL_POSITION, {3, 3, 1, 1}, {3, 3, 9, 1}},
      {"SpotDirection", GL_SPOT_DIRECTION, {0, -1, -3}, {3, -1, -3}},
      {"SpotExponent", GL_SPOT_EXPONENT, {2}, {14}},
      {"SpotCutoff", GL_SPOT_CUTOFF, {75}, {10}},
      {"ConstantAttenuation", GL_CONSTANT_ATTENUATION, {0.6}, {2.5}},
      {"LinearAttenuation", GL_LINEAR_ATTENUATION, {0.04}, {0.4}},
      {"QuadraticAttenuation", GL_QUADRATIC_ATTENUATION, {0.01}, {0.08}},
  };
}

// These move a light in or out of a case that drivers treat specially.
std::vector<TwoValues> special_light_values() {
  return {
      {"SpotCutoffTo180", GL_SPOT_CUTOFF, {10}, {180}},
      {"SpotExponentFrom0", GL_SPOT_EXPONENT, {0}, {14}},
      {"SpecularFromBlack", GL_SPECULAR, {0, 0, 0, 1}, {0.5, 0.4, 0.3, 1}},
      {"AmbientFromBlack", GL_AMBIENT, {0, 0, 0, 1}, {0.1, 0.05, 0.6, 1}},
      {"DiffusePermuted", GL_DIFFUSE, {0.5, 0.125, 0.25, 1}, {0.125, 0.5, 0.25, 1}},
      {"DiffuseFromBlack", GL_DIFFUSE, {0, 0, 0, 1}, {0.5, 0.4, 0.3, 1}},
  };
}

std::vector<TwoValues> material_values() {
  return {
      {"Ambient", GL_AMBIENT, {0.9, 0.7, 0.5, 1}, {0, 0.7, 0.5, 1}},
      {"Diffuse", GL_DIFFUSE, {0.7, 0.85, 0.95, 1}, {0.7, 0.1, 0.95, 1}},
      {"Specular", GL_SPECULAR, {0.8, 0.95, 0.6, 1}, {0, 0, 0, 1}},
      {"Emission", GL_EMISSION, {0, 0, 0, 1}, {0, 0, 0.3, 1}},
      {"Shininess", GL_SHININESS, {2}, {90}},
      {"AmbientAndDiffuse", GL_AMBIENT_AND_DIFFUSE, {0.7, 0.8, 0.9, 1}, {0.2, 0.8, 0.9, 1}},
  };
}

Change change_of(const std::string& prefix, Op op, GLenum target, const TwoValues& values) {
  const Group group = op == Op::Lightfv      ? Group::Light
                      : op == Op::Materialfv ? Group::Material
                                             : Group::Model;
  return {.name = prefix + std::string(values.name),
          .set =
              [=](Gl& gl, bool changed) {
                gl.set(op, target, values.pname, changed ? values.after : values.before);
              },
          .new_value = NewValue{group, target, values.pname, values.after}};
}

Change toggle(const std::string& name, GLenum capability, bool starts_on, GLbitfield group,
              void (*prepare)(Gl&) = nullptr) {
  return {name,
          [=](Gl& gl, bool changed) {
            changed != starts_on ? gl.Enable(capability) : gl.Disable(capability);
          },
          GL_ENABLE_BIT | group, Apis::Both, prepare};
}

void show_the_back(Gl& gl) {
  set_two_sided(gl);
  gl.Normal3f(0, 0, -1);
}

void track_the_colour(Gl& gl) {
  settle(gl);
  gl.Enable(GL_COLOR_MATERIAL);
}

void track_the_back(Gl& gl) {
  gl.Color4f(0.1, 0.5, 0.7, 1);
  gl.ColorMaterial(GL_BACK, GL_DIFFUSE);
  track_the_colour(gl);
}

// A tracked colour lasts, so changing back takes a glMaterial as well.
void set_tracking(Gl& gl, bool on) {
  on ? gl.Enable(GL_COLOR_MATERIAL) : gl.Disable(GL_COLOR_MATERIAL);
  if (!on) gl.Materialfv(both, GL_AMBIENT_AND_DIFFUSE, {0.7, 0.85, 0.95, 1});
}

void move_tracking(Gl& gl, GLenum face, GLenum property, bool on) {
  gl.ColorMaterial(face, property);
  if (!on) gl.Materialfv(GL_FRONT, GL_DIFFUSE, {0.7, 0.85, 0.95, 1});
}

// clang-format off
std::vector<Change> other_changes() {
  return {
    change_of("Model", Op::LightModelfv, 0, {"Ambient", GL_LIGHT_MODEL_AMBIENT, {0.1, 0.1, 0.1, 1}, {0.1, 0.1, 0.6, 1}}),
    {"ModelTwoSide", [](Gl& gl, bool on) { gl.LightModelf(GL_LIGHT_MODEL_TWO_SIDE, on); },
     GL_LIGHTING_BIT, Apis::Both, nullptr, GL_CW, &rule::two_side, NewValue{Group::Model, 0, GL_LIGHT_MODEL_TWO_SIDE, {1}}},
    {"ModelLocalViewer", [](Gl& gl, bool on) { gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, on); },
     GL_LIGHTING_BIT, Apis::GlOnly, [](Gl& gl) { gl.Materialf(both, GL_SHININESS, 20); gl.Normal3f(0.35, 0.27, 0.9); },
     GL_CCW, nullptr, NewValue{Group::Model, 0, GL_LIGHT_MODEL_LOCAL_VIEWER, {1}}},
    {"ModelColorControl", [](Gl& gl, bool on) {
       gl.LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, on ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR); },
     GL_LIGHTING_BIT, Apis::GlOnly, [](Gl& gl) { gl.require(Feature::SeparateSpecular); enable_red_texture(gl); },
     GL_CCW, nullptr, NewValue{Group::Model, 0, GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SEPARATE_SPECULAR_COLOR}}},
    toggle("Lighting", GL_LIGHTING, true, GL_LIGHTING_BIT),
    toggle("FirstLight", GL_LIGHT0, true, GL_LIGHTING_BIT),
    toggle("AnotherLight", GL_LIGHT7, false, GL_LIGHTING_BIT, [](Gl& gl) { gl.Lightfv(GL_LIGHT7, GL_DIFFUSE, {0, 0, 0.3, 1}); }),
    toggle("Normalize", GL_NORMALIZE, false, GL_TRANSFORM_BIT, [](Gl& gl) { gl.Normal3f(0, 0, 0.5); }),
    toggle("RescaleNormal", GL_RESCALE_NORMAL, false, GL_TRANSFORM_BIT,
           [](Gl& gl) { gl.require(Feature::RescaleNormal); gl.Scalef(2, 2, 2); }),
    {"Normal", [](Gl& gl, bool on) { gl.Normal3f(on ? -0.8 : 0, 0, on ? 0.6 : 1); }, GL_CURRENT_BIT},
    {"TrackedColor", [](Gl& gl, bool on) { gl.Color4f(on ? 0.1 : 0.9, 0.5, 0.7, 1); }, 0, Apis::Both, track_the_colour},
    // Under a plain light. Highlight.Shininess0 has the other kinds.
    {"ShininessFrom0", [](Gl& gl, bool on) { gl.Materialf(both, GL_SHININESS, on ? 90 : 0); },
     GL_LIGHTING_BIT, Apis::Both, [](Gl& gl) {
       set_attenuation(gl, changing_light, 1, 0, 0);
       gl.Lightf(changing_light, GL_SPOT_CUTOFF, 180); }},
    {"Modelview", [](Gl& gl, bool on) { gl.LoadIdentity(); if (on) gl.Scalef(1, 1, 2); }, 0},
    {"ModelviewMirror", [](Gl& gl, bool on) { gl.LoadIdentity(); if (on) gl.Scalef(1, 1, -1); }, 0},
    {"AttenuationFromNone", [](Gl& gl, bool on) { gl.Lightf(changing_light, GL_QUADRATIC_ATTENUATION, on ? 0.08 : 0); },
     GL_LIGHTING_BIT, Apis::Both, [](Gl& gl) { set_attenuation(gl, changing_light, 1, 0, 0); }},
    // As many lights are on as before.
    {"OtherLightInstead", [](Gl& gl, bool on) { gl.Disable(on ? GL_LIGHT0 : GL_LIGHT1); gl.Enable(on ? GL_LIGHT1 : GL_LIGHT0); },
     GL_ENABLE_BIT | GL_LIGHTING_BIT, Apis::Both, [](Gl& gl) { gl.Lightfv(GL_LIGHT1, GL_DIFFUSE, {0.4, 0, 0, 1}); }},
    {"FrontFace", [](Gl& gl, bool on) { gl.FrontFace(on ? GL_CW : GL_CCW); }, GL_POLYGON_BIT,
     Apis::Both, set_two_sided, GL_CCW, &rule::side_selection},
    {"LightPositionToDirection", [](Gl& gl, bool on) { gl.Lightfv(changing_light, GL_POSITION, {3, 3, 1, on ? 0.0 : 1.0}); },
     GL_LIGHTING_BIT, Apis::Both, [](Gl& gl) { gl.Lightf(changing_light, GL_SPOT_CUTOFF, 180); }},
    {"DiffuseAlpha", [](Gl& gl, bool on) { gl.Materialfv(both, GL_DIFFUSE, {0.7, 0.85, 0.95, on ? 0.25 : 1}); },
     GL_LIGHTING_BIT, Apis::Both, need_alpha, GL_CCW, &rule::alpha},
    {"Tracking", set_tracking, 0, Apis::Both, [](Gl& gl) { gl.Color4f(0.1, 0.5, 0.7, 1); }, GL_CCW, &rule::tracking_at_once},
    {"TrackedFace", [](Gl& gl, bool on) { move_tracking(gl, on ? GL_FRONT : GL_BACK, GL_DIFFUSE, on); },
     0, Apis::GlOnly, track_the_back, GL_CCW, &rule::tracking_at_once},
    {"TrackedProperty", [](Gl& gl, bool on) { move_tracking(gl, GL_FRONT, on ? GL_DIFFUSE : GL_SPECULAR, on); },
     0, Apis::GlOnly, track_the_back, GL_CCW, &rule::tracking_at_once},
  };
}
// clang-format on

}  // namespace

std::vector<Change> light_changes(GLenum light) {
  std::vector<Change> changes;
  for (const TwoValues& values : light_values())
    changes.push_back(change_of("Light", Op::Lightfv, light, values));
  return changes;
}

std::vector<Change> all_changes() {
  std::vector<Change> changes = light_changes(changing_light);
  for (const TwoValues& values : special_light_values())
    changes.push_back(change_of("Light", Op::Lightfv, changing_light, values));
  changes.push_back(change_of("Light", Op::Lightfv, GL_LIGHT0,
                              {"Direction", GL_POSITION, {0, 1, 3, 0}, {3, 1, -1, 0}}));
  for (const TwoValues& values : material_values()) {
    changes.push_back(change_of("Material", Op::Materialfv, both, values));
    Change& back = changes.emplace_back(change_of("Back", Op::Materialfv, GL_BACK, values));
    back.apis = Apis::GlOnly;
    back.prepare = show_the_back;
    back.winding = GL_CW;
    back.rule = &rule::two_side;
  }
  for (Change& change : other_changes()) changes.push_back(std::move(change));
  return changes;
}

void start_changing(Gl& gl, const Change& change) {
  use_default_target(gl);
  gl.Enable(GL_LIGHTING);
  set_unlike_materials(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.15, 0.2, 0.25, 1});
  gl.Enable(changing_light);
  for (const Change& parameter : light_changes(changing_light)) parameter.set(gl, false);
  if (change.prepare) change.prepare(gl);
  change.set(gl, false);
}

Point place_of(int place) { return {0.375 * place - 0.5, 1, -3}; }

Mesh facet_for(Gl& gl, const Change& change, int place) {
  return facet_at(gl, place_of(place), change.winding);
}

Pixel draw_facet(Gl& gl, const Change& change, int place) {
  draw(gl, facet_for(gl, change, place));
  return pixel_at(place_of(place));
}

void check_places(Gl& gl, int count) {
  for (int place = 0; place < count; ++place) check(read_pixel(gl, pixel_at(place_of(place))));
}

}  // namespace lightcts::suite
