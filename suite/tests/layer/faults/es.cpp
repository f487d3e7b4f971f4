// Faults in OpenGL ES 1.1 alone.
#include <climits>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change fixed_converts(Command command, Kind kind, double divisor) {
  return [=](Setting& s) {
    if (s.call.is(command) && s.kind == kind) s.value = s.given * (1 / divisor);
  };
}

Change es_takes(GLenum name) {
  return [=](Setting& s) {
    const Group group = is_face(name) || name == GL_COLOR_INDEXES ? Group::Material : Group::Model;
    if (gl().es && s.group == group && has_in_its_place(s.slot, s.count, name)) let_through(s);
  };
}

Change es_draws(Slot pattern, Vec (*change)(Vec)) {
  return [=](Draw& d) {
    if (gl().es) edit(d, pattern, change);
  };
}

Vec nothing(Vec /*value*/) { return {}; }

}  // namespace

Faults es_faults() {
  using enum Command;
  Faults faults{
      {"lightxv-colour-as-integer", "fixed.set", fixed_converts(Lightxv, Kind::Colour, INT_MAX)},
      {"lightx-unscaled", "fixed.set", fixed_converts(Lightx, Kind::Number, 1)},
      {"materialx-unscaled", "fixed.set", fixed_converts(Materialx, Kind::Number, 1)},
      {"lightmodelxv-colour-as-integer", "fixed.set",
       fixed_converts(LightModelxv, Kind::Colour, INT_MAX)},
      {"lightxv-position-not-transformed", "transform.position",
       [](Setting& s) {
         if (s.call.is(Lightxv)) s.value = s.converted;
       }},
      {"lightmodelx-one-false", "model.boolean",
       [](Setting& s) {
         if (s.call.is(LightModelx)) s.value.x = std::abs(s.given.x) >= 65536;
       }},
      {"lightx-ranges-unchecked", "error.range",
       [](Setting& s) {
         if (s.call.is(Lightx) && s.error == GL_INVALID_VALUE) let_through(s);
       }},
      {"getlightxv-unscaled", "fixed.query",
       [](Query& q) {
         if (q.call.is(GetLightxv) && q.kind == Kind::Number)
           q.answer = to_answer(q.kept, GL_INT, q.kind, 11);
       }},
      {"getlightxv-overflows", "fixed.query",
       [](Query& q) {
         if (q.call.is(GetLightxv))
           q.answer = each(q.answer, [](double c) { return c == INT_MAX ? INT_MIN : c; });
       }},
      {"getmaterialxv-writes-four", "count.written",
       [](Query& q) {
         if (q.call.is(GetMaterialxv) && !q.error) q.count = 4;
       }},
      {"getfixedv-boolean-unscaled", "fixed.query",
       [](Query& q) {
         if (q.call.is(GetFixedv) && q.kind == Kind::Boolean) q.answer = q.kept;
       }},
      {"normal3x-halved", "fixed.set",
       [](Write& w) {
         if (gl().running == Normal3x) w.value = w.value * 0.5;
       }},
      {"color4x-halved", "fixed.set",
       [](Write& w) {
         if (gl().running == Color4x && w.cause == Cause::Command) w.value = w.value * 0.5;
       }},
      {"fixed-normal-array-unscaled", "fixed.set",
       [](Fetch& f) {
         if (f.array == GL_NORMAL_ARRAY && f.type == GL_FIXED) f.value = f.given;
       }},
      {"es-material-takes-front", "es.material_face", es_takes(GL_FRONT)},
      {"es-material-takes-back", "es.material_face", es_takes(GL_BACK)},
      {"es-getmaterial-takes-both-faces", "error.face",
       [](Query& q) {
         if (gl().es && q.group == Group::Material && q.slot.owner == GL_FRONT_AND_BACK)
           q.error = GL_NO_ERROR;
       }},
      {"es-takes-local-viewer", "es.missing_pnames", es_takes(GL_LIGHT_MODEL_LOCAL_VIEWER)},
      {"es-takes-colour-control", "es.missing_pnames", es_takes(GL_LIGHT_MODEL_COLOR_CONTROL)},
      {"es-takes-colour-indexes", "es.missing_pnames", es_takes(GL_COLOR_INDEXES)},
      {"es-tracks-diffuse-only", "tracking.follows",
       [](Write& w) {
         if (gl().es && w.cause == Cause::Tracking && w.slot.name == GL_AMBIENT) w.skipped = true;
       }},
      {"es-max-lights-refused", "limit.max_lights",
       [](Query& q) {
         if (gl().es && q.slot == GL_MAX_LIGHTS) {
           q.error = GL_INVALID_ENUM;
           q.count = 0;
         }
       }},
      {"es-two-side-ignored", "equation.two_side", es_draws(GL_LIGHT_MODEL_TWO_SIDE, nothing)},
      {"es-rescale-ignored", "normal.rescale", es_draws(GL_RESCALE_NORMAL, nothing)},
      {"es-spot-exponent-ignored", "equation.spot",
       es_draws({any_light, GL_SPOT_EXPONENT}, nothing)},
      {"es-viewer-behind", "equation.specular",
       [](Geometry& g) {
         if (gl().es) g.to_viewer = {0, 0, -1};
       }},
      {"es-no-cone-on-directional-light", "equation.spot.directional",
       [](Factors& f) {
         if (gl().es && is_directional(light_of(f))) f.spot = 1;
       }},
      {"es-zero-to-the-zero-is-zero", "equation.zero_power",
       [](Factors& f) {
         if (gl().es && f.n_dot_h <= 0) f.specular = 0;
       }},
      {"es-alpha-always-1", "equation.alpha",
       [](Sum& s) {
         if (gl().es) s.alpha = 1;
       }},
      {"es-diffuse-3-percent-high", "equation.diffuse",
       es_draws({any_light, GL_DIFFUSE}, [](Vec c) { return c * 1.03; })},
      {"es-light9-not-drawn", "equation.sum", es_draws(GL_LIGHT0 + 9, nothing), On::Es,
       "es-ten-lights"},
  };
  for (Fault& fault : faults) fault.on = On::Es;
  return faults;
}

}  // namespace lightcts::layer
