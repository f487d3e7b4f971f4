// Faults in which calls fail, with which code, and with what side effects.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change scalar_call_takes_vectors(Command command) {
  return [=](Setting& s) {
    if (s.call.is(command) && s.count > 1) let_through(s);
  };
}

Change setting_ignores(Group group, GLenum name) {
  return [=](Setting& s) {
    if (s.group == group && has_in_its_place(s.slot, s.count, name)) s.error = GL_NO_ERROR;
  };
}

Change query_ignores(Command command, GLenum name) {
  return [=](Query& q) {
    if (q.call.is(command) &&
        has_in_its_place(q.slot, describe(q.group, q.slot.name) ? 1 : 0, name))
      q.error = GL_NO_ERROR;
  };
}

Change query_refuses(GLenum name) {
  return [=](Query& q) {
    if (q.slot.name != name) return;
    q.error = GL_INVALID_ENUM;
    q.count = 0;
  };
}

Change mode_unchecked(GLenum name) {
  return [=](Setting& s) {
    if (s.slot == name) s.error = GL_NO_ERROR;
  };
}

Change failed_call_stores(Slot pattern) {
  return [=](Setting& s) {
    s.stored = s.stored || (matches(s.slot, pattern) && (s.count > 0 || s.group == Group::Other));
  };
}

Change allowed_in_primitive(Command command) {
  return [=](Running& r) { r.refused = r.refused && !r.call.is(command); };
}

Change refused_in_primitive(Command command) {
  return [=](Running& r) { r.refused = r.refused || (gl().primitive && r.call.is(command)); };
}

Change core_profile_takes(Command command) {
  return [=](Before& b) { b.call.done = current_context()->core && b.call.is(command); };
}

}  // namespace

Faults error_faults() {
  using enum Command;
  return {
      {"lightf-takes-vectors", "error.scalar_call", scalar_call_takes_vectors(Lightf)},
      {"lighti-takes-vectors", "error.scalar_call", scalar_call_takes_vectors(Lighti)},
      {"materialf-takes-vectors", "error.scalar_call", scalar_call_takes_vectors(Materialf)},
      {"lightmodeli-takes-vectors", "error.scalar_call", scalar_call_takes_vectors(LightModeli)},
      {"scalar-call-takes-colour-indexes", "error.scalar_call",
       [](Setting& s) {
         if (s.scalar && s.count > 0 && s.slot.name == GL_COLOR_INDEXES) let_through(s);
       }},
      {"vector-call-refuses-scalars", "light.set",
       [](Setting& s) {
         if (s.call.is(Lightiv) && s.count == 1) refuse(s, GL_INVALID_ENUM);
       }},
      {"one-light-too-many", "error.light", setting_ignores(Group::Light, GL_LIGHT0 + 8)},
      {"one-light-too-early", "error.light", setting_ignores(Group::Light, GL_LIGHT0 - 1)},
      {"light-by-low-bits", "error.light",
       [](Running& r) {
         if (r.call.is(Lightf, Lightfv) && r.call[0] >= GL_LIGHT0 + 16)
           r.call[0] = GL_LIGHT0 + r.call.name(0) % 16;
       }},
      {"light-by-low-16-bits", "error.light",
       [](Running& r) {
         if (r.call.is(Lightf, Lightfv)) r.call[0] = r.call.name(0) & 0xFFFF;
       }},
      {"bad-light-is-invalid-value", "error.light",
       [](Setting& s) {
         if (s.group == Group::Light && !is_light(s.slot.owner)) s.error = GL_INVALID_VALUE;
       }},
      {"enable-takes-ninth-light", "error.light",
       [](Running& r) { r.call.done = r.call.is(Enable) && r.call[0] == GL_LIGHT0 + 8; }},
      {"light-takes-emission", "error.pname", setting_ignores(Group::Light, GL_EMISSION)},
      {"light-takes-ambient-and-diffuse", "error.pname",
       setting_ignores(Group::Light, GL_AMBIENT_AND_DIFFUSE)},
      {"light-takes-name-after-last", "error.pname",
       setting_ignores(Group::Light, GL_QUADRATIC_ATTENUATION + 1)},
      {"material-takes-left-face", "error.face", setting_ignores(Group::Material, GL_LEFT)},
      {"material-takes-position", "error.pname", setting_ignores(Group::Material, GL_POSITION)},
      {"light-model-takes-ambient", "error.pname", setting_ignores(Group::Model, GL_AMBIENT)},
      {"getlightiv-takes-ninth-light", "error.light", query_ignores(GetLightiv, GL_LIGHT0 + 8)},
      {"getlightfv-takes-shininess", "error.pname", query_ignores(GetLightfv, GL_SHININESS)},
      {"getmaterialfv-takes-both-faces", "error.face",
       query_ignores(GetMaterialfv, GL_FRONT_AND_BACK)},
      {"getmaterialiv-takes-cutoff", "error.pname", query_ignores(GetMaterialiv, GL_SPOT_CUTOFF)},
      {"getmaterial-takes-ambient-and-diffuse", "error.query.ambient_and_diffuse",
       query_ignores(GetMaterialfv, GL_AMBIENT_AND_DIFFUSE)},
      {"position-query-refused", "light.set", query_refuses(GL_POSITION)},
      {"shininess-query-refused", "material.set", query_refuses(GL_SHININESS)},
      {"colour-control-unchecked", "error.color_control",
       mode_unchecked(GL_LIGHT_MODEL_COLOR_CONTROL)},
      {"shade-model-unchecked", "error.shade_model", mode_unchecked(GL_SHADE_MODEL)},
      {"tracking-takes-shininess", "error.color_material",
       [](Setting& s) {
         if (s.call.is(ColorMaterial) && s.call[1] == GL_SHININESS) s.error = GL_NO_ERROR;
       }},
      {"tracking-takes-any-face", "error.color_material",
       [](Running& r) {
         if (r.call.is(ColorMaterial) && !is_face(r.call.name(0))) r.call[0] = GL_FRONT_AND_BACK;
       }},
      {"refused-tracking-mode-stored", "error.color_material",
       failed_call_stores(GL_COLOR_MATERIAL_PARAMETER)},
      {"refused-cutoff-stored", "error.range", failed_call_stores({any_light, GL_SPOT_CUTOFF})},
      {"refused-shininess-stored", "error.range", failed_call_stores({any_face, GL_SHININESS})},
      {"refused-scalar-ambient-stored", "error.scalar_call",
       failed_call_stores({any_light, GL_AMBIENT})},
      {"refused-light-lands-on-last", "error.light",
       [](Setting& s) {
         if (s.group != Group::Light || is_light(s.slot.owner)) return;
         s.slot.owner = GL_LIGHT7;
         s.stored = true;
       }},
      {"refused-cutoff-drawn", "error.no_effect",
       Change([](Setting& s) {
         if (!matches(s.slot, {any_light, GL_SPOT_CUTOFF})) return;
         if (!remembered()) remembered().emplace();
         remembered()->erase(s.slot);
         if (s.error) remembered()->add(s.slot) = s.value;
       }) +
           [](Draw& d) {
             for (const auto& [slot, value] : remembered().value_or(State{}).values)
               d.state[slot] = value;
           }},
      {"failed-getlight-writes-zero", "error.no_effect",
       [](Query& q) {
         if (q.error && q.group == Group::Light) q.count = 1;
       }},
      {"failed-getmaterialiv-writes-zero", "error.no_effect",
       [](Query& q) {
         if (q.error && q.call.is(GetMaterialiv)) q.count = 1;
       }},
      {"later-error-replaces-first", "error.flag",
       [](Raising& r) {
         gl().errors = {};
         r.kept = true;
       }},
      {"good-call-clears-error", "error.flag",
       [](Setting& s) {
         if (!s.error) gl().errors.clear();
       }},
      {"lightf-in-primitive", "error.begin_end", allowed_in_primitive(Lightf)},
      {"lightiv-in-primitive", "error.begin_end", allowed_in_primitive(Lightiv)},
      {"lightmodelfv-in-primitive", "error.begin_end", allowed_in_primitive(LightModelfv)},
      {"colormaterial-in-primitive", "error.begin_end", allowed_in_primitive(ColorMaterial)},
      {"shademodel-in-primitive", "error.begin_end", allowed_in_primitive(ShadeModel)},
      {"disable-in-primitive", "error.begin_end", allowed_in_primitive(Disable)},
      {"isenabled-in-primitive", "error.begin_end", allowed_in_primitive(IsEnabled)},
      {"getlightiv-in-primitive", "error.begin_end", allowed_in_primitive(GetLightiv)},
      {"getmaterialfv-in-primitive", "error.begin_end", allowed_in_primitive(GetMaterialfv)},
      {"pushattrib-in-primitive", "error.begin_end", allowed_in_primitive(PushAttrib)},
      {"rasterpos-in-primitive", "error.begin_end", allowed_in_primitive(RasterPos3f)},
      {"geterror-in-primitive", "error.begin_end", allowed_in_primitive(GetError)},
      {"unchanged-light-in-primitive", "error.begin_end",
       [](Running& r) {
         const Slot slot(r.call.name(0), r.call.name(1));
         if (r.call.is(Lightf) && gl().state.has(slot) && gl().state[slot].x == r.call[2])
           r.refused = false;
       }},
      {"light-in-primitive-fails-but-acts", "error.begin_end",
       [](Running& r) {
         if (r.call.is(Lightfv) && std::exchange(r.refused, false))
           raise_error(GL_INVALID_OPERATION);
       }},
      {"materiali-refused-in-primitive", "route.per_vertex_material",
       refused_in_primitive(Materiali)},
      {"calllist-refused-in-primitive", "list.equivalent", refused_in_primitive(CallList)},
      {"crash-on-nan", "survive.nan_and_infinity",
       [](Setting& s) {
         if (std::isnan(s.given.x)) segfault();
       }},
      {"crash-on-drawing-infinity", "survive.nan_and_infinity",
       [](Geometry& g) {
         if (std::isinf(g.light.diffuse.x)) segfault();
       }},
      {"crash-on-zero-attenuation", "survive.division_by_zero",
       [](Factors& f) {
         if (std::isinf(f.attenuation)) segfault();
       }},
      {"crash-on-zero-normal", "survive.division_by_zero",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_NORMALIZE) && length(e.normal) == 0) segfault();
       }},
      {"core-profile-enables-lighting", "core.removed", core_profile_takes(Enable)},
      {"core-profile-has-max-lights", "core.removed",
       [](Before& b) {
         b.call.done =
             current_context()->core && b.call.is(GetIntegerv) && b.call[0] == GL_MAX_LIGHTS;
       }},
      {"core-profile-reports-lighting", "core.removed", core_profile_takes(IsEnabled)},
  };
}

}  // namespace lightcts::layer
