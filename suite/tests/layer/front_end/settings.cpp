// The commands that set lighting state: decoding, validation, conversion, and storing.
#include <algorithm>

#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

/// Says what a glLight, glMaterial or glLightModel call sets, without reading its values.
std::optional<Setting> decode_parameter(const Call& call) {
  using enum Command;
  Setting s{call};
  if (call.is(Lightf, Lighti, Lightx, Lightfv, Lightiv, Lightxv)) {
    s.group = Group::Light;
  } else if (call.is(Materialf, Materiali, Materialx, Materialfv, Materialiv, Materialxv)) {
    s.group = Group::Material;
  } else if (call.is(LightModelf, LightModeli, LightModelx, LightModelfv, LightModeliv,
                     LightModelxv)) {
    s.group = Group::Model;
  } else {
    return std::nullopt;
  }
  if (call.is(Lighti, Lightiv, Materiali, Materialiv, LightModeli, LightModeliv)) s.type = GL_INT;
  if (call.is(Lightx, Lightxv, Materialx, Materialxv, LightModelx, LightModelxv)) s.type = GL_FIXED;
  s.scalar = !call.is(Lightfv, Lightiv, Lightxv, Materialfv, Materialiv, Materialxv, LightModelfv,
                      LightModeliv, LightModelxv);
  s.slot = s.group == Group::Model ? Slot(call.name(0)) : Slot(call.name(0), call.name(1));
  const bool two_colours = s.group == Group::Material && s.slot.name == GL_AMBIENT_AND_DIFFUSE;
  const Description* row = describe(s.group, two_colours ? GL_AMBIENT : s.slot.name);
  if (gl().knows(row)) {
    s.kind = row->kind;
    s.count = row->count;
  }
  return s;
}

bool is_any(double value, auto... allowed) { return ((value == allowed) || ...); }

bool has_good_owner(const Setting& s) {
  if (s.group == Group::Light) return is_light(s.slot.owner);
  if (s.group == Group::Model) return true;
  return s.slot.owner == GL_FRONT_AND_BACK || (is_face(s.slot.owner) && !gl().es);
}

bool is_in_range(GLenum name, double value) {
  const auto up_to = [&](double limit) { return value >= 0 && value <= limit; };
  if (name == GL_SPOT_EXPONENT) return up_to(gl().state[GL_MAX_SPOT_EXPONENT_NV].x);
  if (name == GL_SHININESS) return up_to(gl().state[GL_MAX_SHININESS_NV].x);
  if (name == GL_SPOT_CUTOFF) return up_to(90) || value == 180;
  return value >= 0 ||
         !is_any(name, GL_CONSTANT_ATTENUATION, GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION);
}

GLenum error_of(const Setting& s) {
  if (!has_good_owner(s) || s.count == 0 || (s.scalar && s.count > 1)) return GL_INVALID_ENUM;
  if (s.kind == Kind::Enum && !is_any(s.converted.x, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR)) {
    return GL_INVALID_ENUM;
  }
  return is_in_range(s.slot.name, s.converted.x) ? GL_NO_ERROR : GL_INVALID_VALUE;
}

Vec in_eye_space(GLenum name, Vec value) {
  if (name == GL_POSITION) return real_matrix(GL_MODELVIEW_MATRIX) * value;
  if (name == GL_SPOT_DIRECTION) return upper_3x3(real_matrix(GL_MODELVIEW_MATRIX)) * value;
  return value;
}

void commit(Setting s) {
  s.stored = s.error == GL_NO_ERROR;
  if (bent(s).error) raise_error(s.error);
  if (!s.stored) return;
  const std::vector<Slot> tracked = tracked_slots(gl().state);
  for (const Slot slot : expand(s.slot)) {
    write({slot, s.value, Cause::Command, std::ranges::count(tracked, slot) > 0});
  }
}

void set_parameter(Setting s) {
  const int last = s.group == Group::Model ? 1 : 2;
  if (s.scalar) s.given.x = s.call[last];
  for (int i = 0; i < s.count && !s.scalar; ++i) s.given[i] = load(s.call.pointer(last), s.type, i);
  s.converted = from_given(s.given, s.type, s.kind, gl().version);
  for (int i = s.count; i < 4; ++i) s.converted[i] = 0;
  s.value = as_floats(in_eye_space(s.slot.name, s.converted));
  s.error = error_of(s);
  commit(s);
}

void set_mode(const Call& call, GLenum name, double mode, bool valid) {
  const Description* row = describe(Group::Other, name);
  const GLenum error = valid && gl().knows(row) ? GL_NO_ERROR : GL_INVALID_ENUM;
  commit({.call = call, .slot = name, .kind = row->kind, .value = {mode}, .error = error});
}

void set_colour_material(const Call& call) {
  const bool valid =
      is_any(call[0], GL_FRONT, GL_BACK, GL_FRONT_AND_BACK) &&
      is_any(call[1], GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE);
  if (valid) write({GL_COLOR_MATERIAL_FACE, {call[0]}});
  set_mode(call, GL_COLOR_MATERIAL_PARAMETER, call[1], valid);
  track_colour();
}

bool set_switch(const Call& call) {
  const Description* row = describe(Group::Other, call.name(0));
  if (!row || row->kind != Kind::Switch) return false;
  set_mode(call, call.name(0), call.is(Command::Enable), true);
  if (call[0] == GL_COLOR_MATERIAL) track_colour();
  return true;
}

}  // namespace

bool run_setting(Call& call) {
  using enum Command;
  if (call.is(Enable, Disable)) return set_switch(call);
  if (const auto parameter = decode_parameter(call)) {
    set_parameter(*parameter);
  } else if (call.is(ColorMaterial)) {
    set_colour_material(call);
  } else if (call.is(ShadeModel)) {
    set_mode(call, GL_SHADE_MODEL, call[0], is_any(call[0], GL_FLAT, GL_SMOOTH));
  } else if (call.is(ProvokingVertex)) {
    set_mode(call, GL_PROVOKING_VERTEX, call[0],
             is_any(call[0], GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION));
  } else if (call.is(ClampColor) && call[0] == GL_CLAMP_VERTEX_COLOR) {
    set_mode(call, call.name(0), call[1], is_any(call[1], GL_TRUE, GL_FALSE, GL_FIXED_ONLY));
  } else {
    return false;
  }
  return true;
}

std::size_t bytes_read_by_setting(const Call& call) {
  const auto s = decode_parameter(call);
  return s && !s->scalar ? s->count * size_of(s->type) : 0;
}

}  // namespace lightcts::layer
