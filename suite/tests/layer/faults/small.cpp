// An error of 0.2% in one term, or in one input, of the lighting equation.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

constexpr double slightly = 1.002;

template <typename Event, typename Value>
Change slightly_more(Value Event::*term) {
  return [=](Event& event) { event.*term = event.*term * slightly; };
}

Change slightly_more_of(Slot pattern) {
  return [=](Draw& d) {
    edit(d, pattern, [](Vec v) { return v.x == 180 || v.x == 90 ? v : v * slightly; });
  };
}

}  // namespace

Faults small_faults() {
  return {
      {"small-emission", "equation.emission", slightly_more(&Sum::emission)},
      {"small-scene-ambient", "equation.scene_ambient", slightly_more(&Sum::scene_ambient)},
      {"small-ambient", "equation.ambient", slightly_more(&Sum::ambient)},
      {"small-diffuse", "equation.diffuse", slightly_more(&Sum::diffuse)},
      {"small-specular", "equation.specular", slightly_more(&Sum::specular)},
      {"small-alpha", "equation.alpha", slightly_more(&Sum::alpha)},
      {"small-distance", "equation.attenuation", slightly_more(&Geometry::distance)},
      {"small-constant-attenuation", "equation.attenuation",
       slightly_more_of({any_light, GL_CONSTANT_ATTENUATION})},
      {"small-linear-attenuation", "equation.attenuation",
       slightly_more_of({any_light, GL_LINEAR_ATTENUATION})},
      {"small-quadratic-attenuation", "equation.attenuation",
       slightly_more_of({any_light, GL_QUADRATIC_ATTENUATION})},
      {"small-spot-exponent", "equation.spot", slightly_more_of({any_light, GL_SPOT_EXPONENT})},
      {"small-spot-cutoff", "equation.spot", slightly_more_of({any_light, GL_SPOT_CUTOFF})},
      {"small-spot-factor", "equation.spot",
       [](Factors& f) {
         if (is_spot(light_of(f))) f.spot *= slightly;
       }},
      {"small-shininess", "equation.specular", slightly_more_of({any_face, GL_SHININESS})},
      {"small-local-viewer", "equation.local_viewer",
       [](Geometry& g) {
         if (g.to_viewer.z != 1) g.to_viewer = g.to_viewer * slightly;
       }},
      {"small-normalize", "normal.normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_NORMALIZE)) e.normal = e.normal * slightly;
       }},
      {"small-rescale", "normal.rescale",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_RESCALE_NORMAL) && !e.draw.state.on(GL_NORMALIZE))
           e.normal = e.normal * slightly;
       }},
      {"small-blue-diffuse", "equation.diffuse", [](Sum& s) { s.diffuse.z /= slightly; }},
      {"small-light7-diffuse", "equation.diffuse", slightly_more_of({GL_LIGHT7, GL_DIFFUSE})},
      {"small-light2-specular", "equation.specular", slightly_more_of({GL_LIGHT2, GL_SPECULAR})},
      {"small-light4-ambient", "equation.ambient", slightly_more_of({GL_LIGHT4, GL_AMBIENT})},
      {"small-back-diffuse", "equation.two_side", slightly_more_of({GL_BACK, GL_DIFFUSE})},
      {"small-back-specular", "equation.two_side", slightly_more_of({GL_BACK, GL_SPECULAR})},
      {"small-secondary-colour", "specular.separate",
       [](Sum& s) {
         if (s.separate_specular) s.specular = s.specular * slightly;
       }},
      {"small-tracked-colour", "tracking.follows",
       [](Sum& s) {
         if (s.draw.state.on(GL_COLOR_MATERIAL)) s.diffuse = s.diffuse * slightly;
       }},
      {"small-in-feedback", "feedback.color",
       [](Sum& s) {
         if (s.draw.sink == Sink::Feedback) s.diffuse = s.diffuse * slightly;
       }},
      {"small-in-raster-colour", "raster.color",
       [](Sum& s) {
         if (s.draw.sink == Sink::Raster) s.specular = s.specular * slightly;
       }},
  };
}

}  // namespace lightcts::layer
