#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

void from_afar(Gl& gl, GLenum light, GLenum term) {
  switch_on(gl, light, term, {0.95, 0.8, 0.65, 1});
  gl.Lightfv(light, GL_POSITION, {1.2, 1.6, 4, 0});
}

void from_nearby(Gl& gl, GLenum light, GLenum term) {
  switch_on(gl, light, term, {0.6, 0.9, 0.75, 1});
  gl.Lightfv(light, GL_POSITION, {1, 0.5, 2, 1});
}

void with_every_term(Gl& gl, GLenum light) {
  from_nearby(gl, light, GL_DIFFUSE);
  gl.Lightfv(light, GL_DIFFUSE, {0.4, 0.5, 0.45, 1});
  gl.Lightfv(light, GL_AMBIENT, {0.2, 0.1, 0.15, 1});
  gl.Lightfv(light, GL_SPECULAR, {0.45, 0.3, 0.4, 1});
}

void with_shininess(Gl& gl, GLenum light, double shininess) {
  from_afar(gl, light, GL_SPECULAR);
  gl.Materialf(both, GL_SHININESS, shininess);
}

void with_cone(Gl& gl, GLenum light, double cutoff, double exponent) {
  from_nearby(gl, light, GL_DIFFUSE);
  set_spot(gl, light, {-0.5, -0.25, -3}, cutoff, exponent);
}

void with_attenuation(Gl& gl, GLenum light, double constant, double linear, double quadratic) {
  from_nearby(gl, light, GL_DIFFUSE);
  set_attenuation(gl, light, constant, linear, quadratic);
}

// Most samples face away from this light, so it is their backs that it shines on.
void from_behind(Gl& gl, GLenum light, GLenum term) {
  switch_on(gl, light, term, {0.95, 0.8, 0.65, 1});
  gl.Lightfv(light, GL_POSITION, {9, 4, -5, 1});
  set_two_sided(gl);
}

void turn_and_scale(Gl& gl, GLenum light, double x, double y, double z) {
  from_afar(gl, light, GL_DIFFUSE);
  gl.Translatef(0.5, -1, -2);
  gl.Rotatef(25, 1, 2, 3);
  gl.Scalef(x, y, z);
}

// clang-format off
constexpr Scene scenes_of_one_light[] = {
  {"Ambient", &rule::ambient, [](Gl& gl, GLenum l) { from_afar(gl, l, GL_AMBIENT); }},
  {"Diffuse", &rule::diffuse, [](Gl& gl, GLenum l) { from_afar(gl, l, GL_DIFFUSE); }},
  {"Specular", &rule::specular, [](Gl& gl, GLenum l) { from_afar(gl, l, GL_SPECULAR); }},
  {"Position", &rule::light_position, [](Gl& gl, GLenum l) { from_nearby(gl, l, GL_DIFFUSE); }},
  {"SpotCutoff", &rule::spot, [](Gl& gl, GLenum l) { with_cone(gl, l, 25, 0); }},
  {"SpotExponent", &rule::spot, [](Gl& gl, GLenum l) { with_cone(gl, l, 80, 4.5); }},
  {"SpotDirection", &rule::spot, [](Gl& gl, GLenum l) {
     with_cone(gl, l, 50, 2);
     gl.Lightfv(l, GL_SPOT_DIRECTION, {-0.3, 0.1, -0.25}); }},
  {"ConstantAttenuation", &rule::attenuation, [](Gl& gl, GLenum l) { with_attenuation(gl, l, 1.6, 0, 0); }},
  {"LinearAttenuation", &rule::attenuation, [](Gl& gl, GLenum l) { with_attenuation(gl, l, 0, 0.27, 0); }},
  {"QuadraticAttenuation", &rule::attenuation, [](Gl& gl, GLenum l) { with_attenuation(gl, l, 0, 0, 0.06); }},
};

constexpr Scene scenes_of_no_light[] = {
  {"LightingOff", &rule::lighting_off, [](Gl& gl, GLenum l) {
     with_every_term(gl, l);
     gl.Color4f(0.3, 0.6, 0.9, 0.5);
     gl.Disable(GL_LIGHTING); }},
  {"Emission", &rule::emission, [](Gl& gl, GLenum) { gl.Materialfv(both, GL_EMISSION, {0.9, 0.5, 0.7, 1}); }},
  {"SceneAmbient", &rule::scene_ambient, [](Gl& gl, GLenum) { gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.6, 0.9, 0.8, 1}); }},
  {"BackEmissionAndAlpha", &rule::two_side, [](Gl& gl, GLenum) {
     set_two_sided(gl);
     gl.Materialfv(GL_BACK, GL_EMISSION, {0.8, 0.3, 0.6, 1});
     gl.Materialfv(GL_BACK, GL_DIFFUSE, {0, 0, 0, 0.7}); }, Apis::GlOnly, GL_CW},
  {"BackSceneAmbient", &rule::two_side, [](Gl& gl, GLenum) {
     set_two_sided(gl);
     gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.6, 0.9, 0.8, 1}); }, Apis::GlOnly, GL_CW},
};

constexpr Scene other_scenes[] = {
  {"EmissionOutsideTheCone", &rule::emission, [](Gl& gl, GLenum l) {
     with_cone(gl, l, 25, 2.5);
     set_attenuation(gl, l, 2, 0.1, 0);
     gl.Materialfv(both, GL_EMISSION, {0.3, 0.2, 0.1, 1});
     gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.1, 0.2, 0.4, 1}); }},
  {"AmbientInConeAttenuated", &rule::ambient, [](Gl& gl, GLenum l) {
     from_nearby(gl, l, GL_AMBIENT);
     set_spot(gl, l, {-0.5, -0.25, -3}, 25, 2);
     set_attenuation(gl, l, 0.5, 0.1, 0.01); }},
  {"SpecularInConeAttenuated", &rule::specular, [](Gl& gl, GLenum l) {
     from_nearby(gl, l, GL_SPECULAR);
     set_spot(gl, l, {-0.5, -0.25, -3}, 25, 2);
     set_attenuation(gl, l, 0.5, 0.1, 0.01); }},
  {"SpecularOfNearbyLight", &rule::specular, [](Gl& gl, GLenum l) { from_nearby(gl, l, GL_SPECULAR); }},
  {"Shininess0", &rule::zero_power, [](Gl& gl, GLenum l) { with_shininess(gl, l, 0); }},
  {"ShininessBelow1", &rule::specular, [](Gl& gl, GLenum l) { with_shininess(gl, l, 0.4); }},
  {"Shininess20", &rule::specular, [](Gl& gl, GLenum l) { with_shininess(gl, l, 20.5); }},
  {"Shininess128", &rule::specular, [](Gl& gl, GLenum l) { with_shininess(gl, l, 128); }},
  {"LightBehindTheSurface", &rule::specular_facing, [](Gl& gl, GLenum l) {
     with_shininess(gl, l, 1);
     gl.Lightfv(l, GL_POSITION, {5, 1, -2, 0}); }},
  {"LocalViewer", &rule::local_viewer, [](Gl& gl, GLenum l) {
     from_afar(gl, l, GL_SPECULAR);
     gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1); }, Apis::GlOnly},
  {"LocalViewerAndNearbyLight", &rule::local_viewer, [](Gl& gl, GLenum l) {
     from_nearby(gl, l, GL_SPECULAR);
     gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1); }, Apis::GlOnly},
  {"LightWithW", &rule::light_w, [](Gl& gl, GLenum l) {
     with_attenuation(gl, l, 0.3, 0.1, 0.02);
     gl.Lightfv(l, GL_POSITION, {2.5, 1.25, 5, 2.5}); }},
  {"AllAttenuations", &rule::attenuation, [](Gl& gl, GLenum l) { with_attenuation(gl, l, 0.4, 0.07, 0.013); }},
  {"AttenuationAbove1", &rule::attenuation, [](Gl& gl, GLenum l) {
     with_attenuation(gl, l, 0.125, 0.01, 0);
     gl.Lightfv(l, GL_DIFFUSE, {0.1, 0.15, 0.12, 1}); }},
  {"DirectionalIsNotAttenuated", &rule::attenuation, [](Gl& gl, GLenum l) {
     from_afar(gl, l, GL_DIFFUSE);
     set_attenuation(gl, l, 2, 0.5, 0.25); }},
  {"Cutoff90", &rule::spot, [](Gl& gl, GLenum l) {
     with_cone(gl, l, 90, 1);
     gl.Lightfv(l, GL_SPOT_DIRECTION, {-3, 0.4, -0.2}); }},
  {"Cutoff180", &rule::spot_off, [](Gl& gl, GLenum l) {
     with_cone(gl, l, 180, 7);
     gl.Lightfv(l, GL_SPOT_DIRECTION, {1, 0, 0.2}); }},
  {"SpotExponent128", &rule::spot, [](Gl& gl, GLenum l) { with_cone(gl, l, 17, 128); }},
  {"DirectionalInItsCone", &rule::spot_directional, [](Gl& gl, GLenum l) {
     from_afar(gl, l, GL_DIFFUSE);
     set_spot(gl, l, {0.5, 0, -2}, 60, 3); }},
  {"Alpha", &rule::alpha, [](Gl& gl, GLenum l) {
     with_every_term(gl, l);
     for (const GLenum term : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR}) gl.Lightfv(l, term, {0.3, 0.2, 0.1, 0.9});
     for (const GLenum term : {GL_AMBIENT, GL_SPECULAR, GL_EMISSION}) gl.Materialfv(both, term, {0.1, 0.2, 0.3, 0.2});
     gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.1, 0.1, 0.1, 0.8});
     gl.Materialfv(both, GL_DIFFUSE, {0.7, 0.8, 0.9, 0.65}); }},
  {"NegativeAndOverBright", &rule::clamp_once, [](Gl& gl, GLenum l) {
     from_afar(gl, l, GL_DIFFUSE);
     gl.Lightfv(l, GL_DIFFUSE, {3, -1.5, 2, 1});
     gl.Lightfv(l, GL_AMBIENT, {-1, 0.5, -0.25, 1});
     gl.Materialfv(both, GL_EMISSION, {-0.4, 1.25, 0.1, 1}); }},
  {"AllLights", &rule::equation_sum, [](Gl& gl, GLenum) { set_mixed_lights(gl); }},
  {"LightsWithGaps", &rule::equation_sum, [](Gl& gl, GLenum) { set_mixed_lights(gl, 0b10100110); }},
  {"TrackedColor", &rule::tracking_follows, [](Gl& gl, GLenum l) {
     with_every_term(gl, l);
     gl.Enable(GL_COLOR_MATERIAL);
     gl.Color4f(0.9, 0.4, 0.6, 1); }},
  {"ColorIndexes", &rule::index_ignored, [](Gl& gl, GLenum l) {
     with_every_term(gl, l);
     gl.Materialfv(both, GL_COLOR_INDEXES, {3, 40, 200}); }, Apis::GlOnly},
  {"SeparateSpecular", &rule::separate_specular, [](Gl& gl, GLenum l) {
     with_every_term(gl, l);
     set_separate_specular(gl); }, Apis::GlOnly},
  {"NormalUnderUnevenScale", &rule::normal_transform, [](Gl& gl, GLenum l) { turn_and_scale(gl, l, 0.8, 2, 1.25); }},
  {"Normalize", &rule::normal_normalize, [](Gl& gl, GLenum l) {
     turn_and_scale(gl, l, 0.5, 3, 1.5);
     gl.Enable(GL_NORMALIZE); }},
  {"RescaleNormal", &rule::normal_rescale, [](Gl& gl, GLenum l) {
     gl.require(Feature::RescaleNormal);
     turn_and_scale(gl, l, 2.5, 2.5, 2.5);
     gl.Enable(GL_RESCALE_NORMAL); }},
  {"BackWhenOneSided", &rule::two_side, with_every_term, Apis::Both, GL_CW},
  {"FrontWhenTwoSided", &rule::two_side, [](Gl& gl, GLenum l) { with_every_term(gl, l); set_two_sided(gl); }, Apis::Both, GL_CCW},
  {"PointWhenTwoSided", &rule::side_selection, [](Gl& gl, GLenum l) { with_every_term(gl, l); set_two_sided(gl); }},
  {"BackAmbient", &rule::two_side, [](Gl& gl, GLenum l) { from_behind(gl, l, GL_AMBIENT); }, Apis::Both, GL_CW},
  {"BackDiffuse", &rule::two_side, [](Gl& gl, GLenum l) { from_behind(gl, l, GL_DIFFUSE); }, Apis::Both, GL_CW},
  {"BackSpecular", &rule::two_side, [](Gl& gl, GLenum l) { from_behind(gl, l, GL_SPECULAR); }, Apis::Both, GL_CW},
  {"BackWithAllLights", &rule::two_side, [](Gl& gl, GLenum) { set_mixed_lights(gl); set_two_sided(gl); }, Apis::Both, GL_CW},
};

// Normals have unit length to five places, as GL_RESCALE_NORMAL needs.
constexpr Sample samples[] = {
  {{0, 0, -3}, {0, 0, 1}},
  {{-3, 2, -2}, {0.6, 0, 0.8}},
  {{2.5, -1.5, -4}, {-0.36, 0.48, 0.8}},
  {{1, 2, -5}, {0.48, -0.64, 0.6}},
  {{-1.5, -2, -2.5}, {0.8, 0.6, 0}},
  {{4, 1, -3.5}, {-0.8, -0.36, 0.48}},
  {{-4.5, -0.5, -6}, {-0.64, -0.48, -0.6}},
  {{0.5, -1, -4.5}, {-0.6, 0, -0.8}},
  {{-0.5, 1, -2}, {0.28, 0, -0.96}},
  // 0, 5 and 10 degrees from the half vector of the light from afar, and near the spot's axis.
  {{0.25, 0, -2.5}, {0.13785, 0.1838, 0.97325}},
  {{0.5, 0.375, -3}, {0.18822, 0.25096, 0.94952}},
  {{-0.5, -0.5, -4}, {0.23716, 0.31621, 0.91857}},
};
// clang-format on

}  // namespace

std::span<const Scene> light_scenes() { return scenes_of_one_light; }

std::vector<Scene> all_scenes() {
  std::vector<Scene> all;
  for (const auto scenes : {light_scenes(), std::span<const Scene>(scenes_of_no_light),
                            std::span<const Scene>(other_scenes)}) {
    std::ranges::copy(scenes, std::back_inserter(all));
  }
  return all;
}

bool uses_a_light(const Scene& scene) {
  return std::ranges::count(scenes_of_no_light, scene.name, &Scene::name) == 0;
}

void start_scene(Gl& gl, View view) {
  use_view(gl, view);
  start_dark(gl);
  set_unlike_materials(gl);
}

std::span<const Sample> scene_samples() { return samples; }

}  // namespace lightcts::suite
