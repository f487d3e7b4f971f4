// Faults in the lighting equation. Every query stays right.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

void aim_from(Geometry& g, Vec offset) {
  g.to_light = unit(offset);
  g.distance = length(offset);
}

/// A term as it would be with no attenuation, no spotlight and a factor of 1.
Vec product(const Terms& t, Vec Material::*of_material, Vec Light::*of_light) {
  return t.factors.geometry.sum.material.*of_material * light_of(t.factors).*of_light;
}

Vec full_ambient(const Terms& t) { return product(t, &Material::ambient, &Light::ambient); }
double shininess_of(const Factors& f) { return f.geometry.sum.material.shininess.x; }

void highlight_from(Factors& f, double cosine) {
  f.specular = f.n_dot_l > 0 ? std::pow(positive(cosine), shininess_of(f)) : 0;
}

Change drawn_as(Slot pattern, Vec (*change)(Vec)) {
  return [=](Draw& d) { edit(d, pattern, change); };
}

Vec zero(Vec /*value*/) { return {}; }

void stop_at_first_gap(Draw& d) {
  for (GLenum light = GL_LIGHT2; is_light(light); ++light) {
    if (!d.state.on(light - 1) && d.state.on(GL_LIGHT0)) d.state[light] = {0};
  }
}

int lights_on(const Draw& d) {
  int count = 0;
  for (GLenum light = GL_LIGHT0; is_light(light); ++light) count += d.state.on(light);
  return count;
}

}  // namespace

Faults equation_faults() {
  return {
      {"light-not-divided-by-w", "equation.position.w",
       [](Geometry& g) {
         if (!is_directional(g.light)) aim_from(g, g.light.position - g.sum.eye.position);
       }},
      {"light-directional-unless-w-is-1", "equation.position.w",
       drawn_as({any_light, GL_POSITION}, [](Vec p) { return p.w == 1 ? p : with_w(p, 0); })},
      {"positional-light-as-direction", "equation.position",
       [](Geometry& g) { g.to_light = unit(g.light.position); }},
      {"directional-light-as-point", "equation.position",
       [](Geometry& g) {
         if (is_directional(g.light)) aim_from(g, g.light.position - g.sum.eye.position);
       }},
      {"directional-length-is-brightness", "equation.position",
       [](Geometry& g) {
         if (is_directional(g.light)) g.to_light = g.light.position;
       }},
      {"directional-light-attenuated", "equation.attenuation",
       [](Factors& f) {
         if (is_directional(light_of(f))) f.attenuation = 1 / light_of(f).constant;
       }},
      {"constant-and-quadratic-swapped", "equation.attenuation",
       [](Geometry& g) {
         if (g.light.quadratic != 0) std::swap(g.light.constant, g.light.quadratic);
       }},
      {"linear-attenuation-ignored", "equation.attenuation",
       [](Geometry& g) { g.light.linear = 0; }},
      {"quadratic-attenuation-linear", "equation.attenuation",
       [](Geometry& g) { g.light.quadratic /= g.distance; }},
      {"lone-constant-attenuation-ignored", "equation.attenuation",
       [](Geometry& g) {
         if (g.light.linear == 0 && g.light.quadratic == 0) g.light.constant = 1;
       }},
      {"attenuation-capped-at-1", "equation.attenuation",
       [](Factors& f) { f.attenuation = std::fmin(f.attenuation, 1); }},
      {"ambient-not-attenuated", "equation.ambient",
       [](Terms& t) { t.ambient = full_ambient(t) * t.factors.spot; }},
      {"specular-not-attenuated", "equation.attenuation",
       [](Terms& t) { t.specular = t.specular * (1 / t.factors.attenuation); }},
      {"ambient-escapes-cone", "equation.ambient",
       [](Terms& t) { t.ambient = full_ambient(t) * t.factors.attenuation; }},
      {"ambient-escapes-cone-from-behind", "equation.ambient",
       [](Factors& f) {
         if (f.n_dot_l <= 0) f.spot = 1;
       }},
      {"no-ambient-from-behind", "equation.ambient",
       [](Terms& t) {
         if (t.factors.n_dot_l <= 0) t.ambient = {};
       }},
      {"specular-escapes-cone", "equation.spot",
       [](Terms& t) {
         t.specular = product(t, &Material::specular, &Light::specular) *
                      (t.factors.specular * t.factors.attenuation);
       }},
      {"no-cone-on-directional-light", "equation.spot.directional",
       [](Factors& f) {
         if (is_directional(light_of(f))) f.spot = 1;
       }},
      {"cone-points-backwards", "equation.spot", [](Geometry& g) { g.spot_axis = -g.spot_axis; }},
      {"cone-axis-not-normalised", "equation.spot",
       [](Geometry& g) { g.spot_axis = g.light.direction; }},
      {"cutoff-in-radians", "equation.spot",
       [](Geometry& g) {
         if (is_spot(g.light)) g.light.cutoff *= 180 / std::numbers::pi;
       }},
      {"cutoff-is-whole-angle", "equation.spot",
       [](Geometry& g) {
         if (is_spot(g.light)) g.light.cutoff /= 2;
       }},
      {"cutoff-90-is-no-cone", "equation.spot",
       [](Geometry& g) {
         if (g.light.cutoff == 90) g.light.cutoff = 180;
       }},
      {"cone-edge-excluded", "equation.spot.edge",
       [](Factors& f) {
         if (light_of(f).cutoff == 0) f.spot = 0;
       }},
      {"nan-behind-spotlight", "equation.spot",
       [](Factors& f) {
         if (is_spot(light_of(f))) f.spot *= std::pow(f.spot_cosine, light_of(f).exponent) * 0 + 1;
       }},
      {"spot-exponent-ignored", "equation.spot", [](Geometry& g) { g.light.exponent = 0; }},
      {"spot-exponent-whole", "equation.spot",
       [](Geometry& g) { g.light.exponent = std::floor(g.light.exponent); }},
      {"spot-exponent-capped-at-127", "equation.spot",
       [](Geometry& g) { g.light.exponent = std::fmin(g.light.exponent, 127); }},
      {"spot-exponent-acts-at-180", "equation.spot.uniform",
       [](Factors& f) {
         if (!is_spot(light_of(f)))
           f.spot = std::pow(positive(f.spot_cosine), light_of(f).exponent);
       }},
      {"diffuse-goes-negative", "equation.diffuse", [](Factors& f) { f.diffuse = f.n_dot_l; }},
      {"diffuse-from-behind", "equation.diffuse",
       [](Factors& f) { f.diffuse = std::abs(f.n_dot_l); }},
      {"diffuse-factor-capped-at-1", "normal.transform",
       [](Factors& f) { f.diffuse = std::fmin(f.diffuse, 1); }},
      {"specular-from-behind", "equation.specular.facing",
       [](Factors& f) { f.specular = std::pow(positive(f.n_dot_h), shininess_of(f)); }},
      {"specular-scaled-by-diffuse", "equation.specular",
       [](Factors& f) { f.specular *= f.diffuse; }},
      {"specular-by-reflection", "equation.specular",
       [](Factors& f) {
         const Geometry& g = f.geometry;
         highlight_from(f, dot(g.sum.normal * (2 * f.n_dot_l) - g.to_light, g.to_viewer));
       }},
      {"half-vector-not-normalised", "equation.specular",
       [](Factors& f) {
         const Geometry& g = f.geometry;
         highlight_from(f, dot(g.sum.normal, g.to_light + g.to_viewer) / 2);
       }},
      {"viewer-in-object-space", "equation.specular",
       [](Geometry& g) {
         if (g.to_viewer == Vec{0, 0, 1}) g.to_viewer = unit(g.sum.draw.modelview[2]);
       }},
      {"specular-uses-light-diffuse", "equation.specular",
       [](Geometry& g) { g.light.specular = g.light.diffuse; }},
      {"no-highlight-at-shininess-0", "equation.zero_power",
       [](Factors& f) {
         if (shininess_of(f) == 0) f.specular = 0;
       }},
      {"zero-to-the-zero-is-zero", "equation.zero_power",
       [](Factors& f) {
         if (f.n_dot_h <= 0) f.specular = 0;
       }},
      {"shininess-drawn-whole", "equation.specular",
       drawn_as({any_face, GL_SHININESS}, [](Vec s) { return Vec{std::round(s.x)}; })},
      {"shininess-capped-at-127", "equation.specular",
       drawn_as({any_face, GL_SHININESS}, [](Vec s) { return Vec{std::fmin(s.x, 127)}; })},
      {"faint-highlight-dropped", "equation.specular",
       [](Factors& f) {
         if (f.specular < 0.002) f.specular = 0;
       }},
      {"local-viewer-ignored", "equation.local_viewer",
       drawn_as(GL_LIGHT_MODEL_LOCAL_VIEWER, zero)},
      {"viewer-always-local", "equation.local_viewer",
       drawn_as(GL_LIGHT_MODEL_LOCAL_VIEWER, [](Vec) { return Vec{1}; })},
      {"local-viewer-not-for-directional", "equation.local_viewer",
       [](Geometry& g) {
         if (is_directional(g.light)) g.to_viewer = {0, 0, 1};
       }},
      {"emission-needs-a-light", "equation.emission",
       [](Sum& s) {
         if (lights_on(s.draw) == 0) s.emission = {};
       }},
      {"emission-once-for-each-light", "equation.emission",
       [](Sum& s) { s.emission = s.emission * std::fmax(lights_on(s.draw), 1); }},
      {"current-colour-is-ambient", "equation.scene_ambient",
       [](Sum& s) {
         s.scene_ambient = s.draw.state[GL_LIGHT_MODEL_AMBIENT] * s.eye.vertex.colour;
       }},
      {"scene-ambient-without-material", "equation.scene_ambient",
       [](Sum& s) { s.scene_ambient = s.draw.state[GL_LIGHT_MODEL_AMBIENT]; }},
      {"light-ambient-uses-diffuse-material", "equation.ambient",
       [](Terms& t) {
         t.ambient = product(t, &Material::diffuse, &Light::ambient) *
                     (t.factors.attenuation * t.factors.spot);
       }},
      {"no-lights-is-no-lighting", "equation.sum",
       [](Draw& d) {
         if (lights_on(d) == 0) d.state[GL_LIGHTING] = {0};
       }},
      {"a-light-switches-lighting-on", "equation.off",
       [](Draw& d) {
         if (lights_on(d) > 0) d.state[GL_LIGHTING] = {1};
       }},
      {"current-colour-tints-lighting", "equation.sum",
       [](Sum& s) {
         if (!s.draw.state.on(GL_COLOR_MATERIAL)) s.diffuse = s.diffuse * s.eye.vertex.colour;
       }},
      {"disabled-light-gives-ambient", "equation.sum",
       [](Sum& s) {
         if (!s.draw.state.on(GL_LIGHT2))
           s.ambient = s.ambient + s.material.ambient * s.draw.state[{GL_LIGHT2, GL_AMBIENT}];
       }},
      {"lights-stop-at-first-gap", "equation.sum", [](Draw& d) { stop_at_first_gap(d); }},
      {"last-of-eight-lights-dropped", "equation.sum",
       [](Draw& d) {
         if (lights_on(d) == 8) d.state[GL_LIGHT7] = {0};
       }},
      {"light5-has-no-cone", "equation.spot",
       drawn_as({GL_LIGHT5, GL_SPOT_CUTOFF}, [](Vec) { return Vec{180}; })},
      {"light6-has-no-highlight", "equation.specular", drawn_as({GL_LIGHT6, GL_SPECULAR}, zero)},
      {"light3-has-no-linear-attenuation", "equation.attenuation",
       drawn_as({GL_LIGHT3, GL_LINEAR_ATTENUATION}, zero)},
      {"light10-not-drawn", "equation.sum", drawn_as(GL_LIGHT0 + 10, zero), On::Gl,
       "twelve-lights"},
      {"light9-has-no-spot-exponent", "equation.spot",
       drawn_as({GL_LIGHT0 + 9, GL_SPOT_EXPONENT}, zero), On::Gl, "twelve-lights"},
      {"colour-indexes-scale-diffuse", "index.no_effect_on_rgba",
       [](Sum& s) {
         s.diffuse = s.diffuse * s.draw.state[{GL_FRONT, GL_COLOR_INDEXES}].y;
       }},
      {"alpha-always-1", "equation.alpha", [](Sum& s) { s.alpha = 1; }},
      {"alpha-summed-like-a-colour", "equation.alpha",
       [](Sum& s) { s.alpha = (s.emission + s.scene_ambient + s.ambient + s.diffuse).w; }},
      {"alpha-scaled-by-light", "equation.alpha",
       [](Sum& s) {
         s.alpha *= s.draw.state[{GL_LIGHT0, GL_DIFFUSE}].w;
       }},
      {"back-alpha-from-front", "equation.alpha",
       [](Sum& s) { s.alpha = s.eye.vertex.materials[0].diffuse.w; }},
      {"light-colour-drawn-clamped", "clamp.vertex", drawn_as({any_light, GL_DIFFUSE}, clamped)},
      {"material-colour-drawn-clamped", "clamp.vertex", drawn_as({any_face, GL_DIFFUSE}, clamped)},
      {"negative-light-dropped", "clamp.vertex",
       [](Terms& t) { t.diffuse = each(t.diffuse, positive); }},
      {"each-light-capped-at-1", "clamp.vertex",
       [](Terms& t) { t.diffuse = each(t.diffuse, [](double x) { return std::fmin(x, 1); }); }},
      {"clamped-after-interpolation", "clamp.vertex",
       [](Sum& s) { s.clamps = s.clamps && (s.draw.float_target || !makes_pixels(s.draw)); }},
      {"always-clamps", "clamp.control", [](Sum& s) { s.clamps = true; }},
      {"float-target-never-clamps", "clamp.control",
       [](Sum& s) { s.clamps = s.clamps && !s.draw.float_target; }},
      {"fixed-only-always-clamps", "clamp.control",
       drawn_as(GL_CLAMP_VERTEX_COLOR,
                [](Vec mode) { return Vec{mode.x != GL_FALSE ? 1.0 : 0.0}; })},
      {"second-draw-differs", "invariance.repeatable",
       [count = 0](Draw& d) mutable {
         edit(d, {any_light, GL_DIFFUSE},
              [&, odd = ++count % 2](Vec c) { return c * (1 + odd * 2e-6); });
       }},
      {"material-moves-vertices", "invariance.coverage",
       [](Shaded& s) {
         for (Corner& c : s.corners)
           c.position.x += 2e-4 * s.draw.state[{GL_FRONT, GL_SHININESS}].x +
                           2e-3 * s.draw.state[{GL_FRONT, GL_DIFFUSE}].x;
       }},
  };
}

}  // namespace lightcts::layer
