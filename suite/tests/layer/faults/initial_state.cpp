// Faults in the state of a new context.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change other_lights_start_with(GLenum name, Vec value) {
  return initially({any_light, name}, value) + initially({GL_LIGHT0, name}, opaque_white);
}

/// The query is right, but the hardware holds something else until the value is changed.
Change draws_initial_value_as(Slot slot, Vec wrong) {
  return [=](Draw& d) {
    const Vec initial = initial_state()[slot];
    edit(d, slot, [&](Vec value) { return value == initial ? wrong : value; });
  };
}

}  // namespace

Faults initial_state_faults() {
  return {
      {"initial-light0-diffuse-black", "initial.light.colors",
       initially({GL_LIGHT0, GL_DIFFUSE}, opaque_black)},
      {"initial-light0-specular-black", "initial.light.colors",
       initially({GL_LIGHT0, GL_SPECULAR}, opaque_black)},
      {"initial-diffuse-alpha-zero", "initial.light.colors",
       other_lights_start_with(GL_DIFFUSE, {})},
      {"initial-specular-alpha-zero", "initial.light.colors",
       other_lights_start_with(GL_SPECULAR, {})},
      {"initial-every-light-white", "initial.light.colors",
       initially({any_light, GL_DIFFUSE}, opaque_white)},
      {"initial-ambient-alpha-zero", "initial.light", initially({any_light, GL_AMBIENT}, {})},
      {"initial-position-w-one", "initial.light",
       initially({any_light, GL_POSITION}, {0, 0, 1, 1})},
      {"initial-light7-position-zero", "initial.light", initially({GL_LIGHT7, GL_POSITION}, {})},
      {"initial-spot-direction-reversed", "initial.light",
       initially({any_light, GL_SPOT_DIRECTION}, {0, 0, 1})},
      {"initial-spot-exponent-one", "initial.light", initially({any_light, GL_SPOT_EXPONENT}, {1})},
      {"initial-spot-cutoff-90", "initial.light", initially({any_light, GL_SPOT_CUTOFF}, {90})},
      {"initial-light3-attenuated", "initial.light",
       initially({GL_LIGHT3, GL_QUADRATIC_ATTENUATION}, {0.001})},
      {"initial-back-diffuse-white", "initial.material",
       initially({GL_BACK, GL_DIFFUSE}, opaque_white)},
      {"initial-emission-alpha-zero", "initial.material", initially({any_face, GL_EMISSION}, {})},
      {"initial-shininess-one", "initial.material", initially({any_face, GL_SHININESS}, {1})},
      {"initial-colour-indexes-zero", "initial.material",
       initially({any_face, GL_COLOR_INDEXES}, {})},
      {"initial-scene-ambient-black", "initial.model",
       initially(GL_LIGHT_MODEL_AMBIENT, opaque_black)},
      {"initial-two-sided", "initial.model", initially(GL_LIGHT_MODEL_TWO_SIDE, {1})},
      {"initial-local-viewer", "initial.model", initially(GL_LIGHT_MODEL_LOCAL_VIEWER, {1})},
      {"initial-separate-specular", "initial.model",
       initially(GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SEPARATE_SPECULAR_COLOR})},
      {"initial-lighting-on", "initial.enables", initially(GL_LIGHTING, {1})},
      {"initial-light0-on", "initial.enables", initially(GL_LIGHT0, {1})},
      {"initial-light6-on", "initial.enables", initially(GL_LIGHT6, {1})},
      {"initial-tracking-on", "initial.enables", initially(GL_COLOR_MATERIAL, {1})},
      {"initial-tracking-front-only", "initial.tracking",
       initially(GL_COLOR_MATERIAL_FACE, {GL_FRONT})},
      {"initial-tracking-diffuse-only", "initial.tracking",
       initially(GL_COLOR_MATERIAL_PARAMETER, {GL_DIFFUSE})},
      {"initial-normalize-on", "initial.enables", initially(GL_NORMALIZE, {1})},
      {"initial-rescale-on", "initial.enables", initially(GL_RESCALE_NORMAL, {1})},
      {"initial-flat-shading", "initial.shading", initially(GL_SHADE_MODEL, {GL_FLAT})},
      {"initial-first-vertex-provokes", "initial.shading",
       initially(GL_PROVOKING_VERTEX, {GL_FIRST_VERTEX_CONVENTION})},
      {"initial-clamp-fixed-only", "initial.shading",
       initially(GL_CLAMP_VERTEX_COLOR, {GL_FIXED_ONLY})},
      {"initial-normal-along-x", "initial.current", initially(GL_CURRENT_NORMAL, {1, 0, 0})},
      {"initial-colour-black", "initial.current", initially(GL_CURRENT_COLOR, opaque_black)},
      {"initial-scene-ambient-not-drawn", "initial.effect",
       draws_initial_value_as(GL_LIGHT_MODEL_AMBIENT, opaque_black)},
      {"initial-light1-drawn-white", "initial.effect",
       draws_initial_value_as({GL_LIGHT1, GL_DIFFUSE}, opaque_white)},
      {"seven-lights", "limit.max_lights", [](Setup& s) { s.lights = 7; }},
      {"claims-a-ninth-light", "light.set", initially(GL_MAX_LIGHTS, {9})},
  };
}

}  // namespace lightcts::layer
