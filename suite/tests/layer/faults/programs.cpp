// Faults in the lighting state that GLSL shaders and ARB vertex programs see.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change sees(Program program, Slot pattern, Vec (*change)(Vec)) {
  return [=](Draw& d) {
    if (d.program == program) edit(d, pattern, change);
  };
}

/// The compiler takes one name for another.
Change mistakes(const std::string& name, const std::string& other) {
  return [=](ProgramText& source) { source.replace(name, other); };
}

/// A program keeps the values that it saw first, until another is chosen.
Change frozen_for(Program program, Slot pattern) {
  return Change([](Running& r) {
           if (r.call.is(Command::UseProgram, Command::BindProgramARB)) remembered().reset();
         }) +
         [=](Draw& d) {
           if (d.program != program) return;
           if (!remembered()) remembered() = d.state;
           for (auto& [slot, value] : d.state.values) {
             if (matches(slot, pattern)) value = (*remembered())[slot];
           }
         };
}

Vec unit_direction(Vec v) { return with_w(unit(v), v.w); }
Vec a_little_more(Vec v) { return v * 1.002; }

}  // namespace

Faults program_faults() {
  using enum Program;
  return {
      {"glsl-position-normalised", "shader.glsl_state",
       sees(Glsl, {any_light, GL_POSITION}, unit_direction)},
      {"glsl-direction-normalised", "shader.glsl_state",
       sees(Glsl, {any_light, GL_SPOT_DIRECTION}, unit_direction)},
      {"glsl-light-colour-clamped", "shader.glsl_state",
       sees(Glsl, {any_light, GL_DIFFUSE}, clamped)},
      {"glsl-light6-small-linear", "shader.glsl_state",
       sees(Glsl, {GL_LIGHT6, GL_LINEAR_ATTENUATION}, a_little_more)},
      {"glsl-quadratic-is-linear", "shader.glsl_state",
       mistakes("quadraticAttenuation", "linearAttenuation")},
      {"glsl-lacks-normal-scale", "shader.glsl_state", mistakes("gl_NormalScale", "undeclared")},
      {"glsl-stale-light", "shader.glsl_state", frozen_for(Glsl, {any_light, GL_DIFFUSE})},
      {"glsl-stale-material", "shader.glsl_state", frozen_for(Glsl, {any_face, GL_DIFFUSE})},
      {"glsl-cosine-is-angle", "shader.glsl_state", mistakes("spotCosCutoff", "spotCutoff")},
      {"glsl-half-vector-is-position", "shader.glsl_state", mistakes("halfVector", "position")},
      {"glsl-back-material-is-front", "shader.glsl_state",
       mistakes("gl_BackMaterial", "gl_FrontMaterial")},
      {"glsl-small-scene-ambient", "shader.glsl_state",
       sees(Glsl, GL_LIGHT_MODEL_AMBIENT, a_little_more)},
      {"glsl-back-product-is-front", "shader.glsl_state",
       mistakes("gl_BackLightProduct", "gl_FrontLightProduct")},
      {"glsl-back-scene-colour-is-front", "shader.glsl_state",
       mistakes("gl_BackLightModelProduct", "gl_FrontLightModelProduct")},
      {"shader-does-not-replace-lighting", "shader.replaces_lighting",
       [](Draw& d) {
         if (d.program == Glsl && d.state.on(GL_LIGHTING)) {
           const auto lit = colour_vertices(d);
           for (std::size_t i = 0; i < lit.size(); ++i) d.vertices[i].colour = lit[i][0].primary;
         }
       }},
      {"two-side-upsets-shaders", "shader.replaces_lighting",
       [](Draw& d) {
         if (d.program == Glsl && d.state.on(GL_LIGHT_MODEL_TWO_SIDE)) d.vertices.clear();
       }},
      {"arb-position-divided", "shader.program_state",
       sees(Arb, {any_light, GL_POSITION}, [](Vec p) { return p.w == 0 ? p : divided_by_w(p); })},
      {"arb-no-spot-exponent", "shader.program_state",
       sees(Arb, {any_light, GL_SPOT_EXPONENT}, [](Vec) { return Vec{}; })},
      {"arb-light3-small-specular", "shader.program_state",
       sees(Arb, {GL_LIGHT3, GL_SPECULAR}, a_little_more)},
      {"arb-stale-light", "shader.program_state", frozen_for(Arb, {any_light, GL_DIFFUSE})},
      {"arb-half-is-position", "shader.program_state",
       [](ProgramText& source) {
         if (source.text.starts_with("!!ARB")) source.replace("].half", "].position");
       }},
      {"arb-back-is-front", "shader.program_state", mistakes(".back.", ".front.")},
      {"arb-small-shininess", "shader.program_state",
       sees(Arb, {any_face, GL_SHININESS}, [](Vec s) { return s * 0.998; })},
  };
}

}  // namespace lightcts::layer
