// What is set comes back, through every pair of entry points.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

struct Pairing {
  std::string name;  // "SpotCutoff_Lighti_GetLightfv"
  Parameter pname;
  Command setter, getter;
  Apis apis;
  const Rule* rule;
};

// A pairing is about its conversion, if it has one.
const Rule* rule_of(const Parameter& pname, GLenum set_as, GLenum got_as, const Rule& plain) {
  if (set_as == GL_FIXED) return &rule::fixed_set;
  if (got_as == GL_FIXED) return &rule::fixed_query;
  if (got_as == GL_UNSIGNED_BYTE) return &rule::query_boolean;
  if (set_as == GL_INT && is_colour(pname)) return &rule::set_int_color;
  if (set_as == GL_INT && is_plain_number(pname)) return &rule::set_int_direct;
  return got_as == GL_INT && is_colour(pname) ? &rule::query_int_color : &plain;
}

std::vector<Pairing> pairings(Group group, const Rule& plain) {
  std::vector<Pairing> rows;
  for (const Pname& pname : pnames(group)) {
    for (const Command& setter : setters(group)) {
      for (const Command& getter : getters(group)) {
        const auto fits = [&](reference::Api api) {
          return includes(pname.apis, api) && includes(setter.apis, api) &&
                 includes(getter.apis, api);
        };
        // ES gives no formula for a colour as an integer.
        const bool in_es =
            fits(reference::Api::Gles1) && !(getter.type == GL_INT && is_colour(pname));
        const bool in_gl = fits(reference::Api::Gl);
        if ((setter.is_scalar && pname.count > 1) || (!in_es && !in_gl)) continue;
        rows.push_back({std::string(pname.name) + "_" + std::string(setter.name) + "_" +
                            std::string(getter.name),
                        pname, setter, getter,
                        !in_es  ? Apis::GlOnly
                        : in_gl ? Apis::Both
                                : Apis::Gles1Only,
                        rule_of(pname, setter.type, getter.type, plain)});
      }
    }
  }
  return rows;
}

// Numbers are whole wherever an integer is involved: rounding has its own cases.
void check_round_trips(Gl& gl, const Pairing& pairing) {
  gl.require(pairing.pname.feature);
  const bool fractions = pairing.setter.type != GL_INT && pairing.getter.type != GL_INT;
  for (const GLenum target : targets(gl, pairing.pname.group)) {
    for (const unsigned seed : {target, target + 1}) {
      const Values values = sample_values(pairing.pname, seed, fractions);
      gl.set(pairing.setter.op, target, pairing.pname.pname,
             encoded(values, pairing.pname, pairing.setter.type));
      check(gl.query(pairing.getter.op, query_target(target), pairing.pname.pname));
    }
  }
}

CASE_FOR_EACH(Light, RoundTrips, pairings(Group::Light, rule::light_set), rule::light_set) {
  check_round_trips(gl, row);
}

CASE_FOR_EACH(Material, RoundTrips, pairings(Group::Material, rule::material_set),
              rule::material_set) {
  check_round_trips(gl, row);
}

CASE_FOR_EACH(Model, RoundTrips, pairings(Group::Model, rule::model_set), rule::model_set) {
  check_round_trips(gl, row);
}

// Colours need no more range than 1024 in old versions, and an index may count as one.
void check_kept_as_given(Gl& gl, const Parameter& pname) {
  const double large = is_colour(pname) || pname.pname == GL_COLOR_INDEXES ? 1000 : 4e9;
  for (const GLenum target : targets(gl, pname.group)) {
    for (Values values : {Values{2.5, -3.25, large, -1.5}, Values{-large, 1.125, -0.001, 7.5},
                          Values{0, 0, 0, 0}}) {
      values.resize(pname.count);
      set_floats(gl, pname, target, values);
      check(get_floats(gl, pname, target), values);
    }
  }
}

CASE_FOR_EACH(Light, KeepsAnyValue, pnames(Group::Light, has_several_values),
              rule::light_unclamped) {
  check_kept_as_given(gl, row);
}

CASE_FOR_EACH(Material, KeepsAnyValue, pnames(Group::Material, has_several_values),
              rule::material_unclamped) {
  check_kept_as_given(gl, row);
}

CASE_FOR_EACH(Model, KeepsAnyValue, pnames(Group::Model, has_several_values),
              rule::model_unclamped) {
  check_kept_as_given(gl, row);
}

// A driver that skips "redundant" calls must compare every component, and closely.
void check_small_changes(Gl& gl, const Parameter& pname) {
  for (const GLenum target : targets(gl, pname.group)) {
    Values values = sample_values(pname, target, true);
    set_floats(gl, pname, target, values);
    for (double& component : values) {
      component *= 1.0005;
      set_floats(gl, pname, target, values);
      check(get_floats(gl, pname, target), values);
    }
  }
}

bool is_continuous(const Parameter& pname) { return is_colour(pname) || is_plain_number(pname); }

CASE_FOR_EACH(Light, TakesASmallChange, pnames(Group::Light), rule::light_set) {
  check_small_changes(gl, row);
}

CASE_FOR_EACH(Material, TakesASmallChange, pnames(Group::Material), rule::material_set) {
  check_small_changes(gl, row);
}

CASE_FOR_EACH(Model, TakesASmallChange, pnames(Group::Model, is_continuous), rule::model_set) {
  check_small_changes(gl, row);
}

CASE_FOR_EACH(Material, AmbientAndDiffuseSetsBoth, vector_forms(setters(Group::Material)),
              rule::material_both) {
  const Parameter& diffuse = *reference::find_parameter(Group::Material, GL_DIFFUSE);
  scramble(gl);
  for (const GLenum face : targets(gl, Group::Material)) {
    gl.set(row.op, face, GL_AMBIENT_AND_DIFFUSE,
           encoded(sample_values(diffuse, face + 9), diffuse, row.type));
    check_all_state(gl);
  }
}

// One face already has the new value, which must not make the call look redundant.
CASE(Material, SetsBothFacesWhenOneHasTheValue, rule::material_set, gl_only) {
  for (const Pname& pname : pnames(Group::Material)) {
    for (const GLenum first : {GL_FRONT, GL_BACK}) {
      const Values values = sample_values(pname, first);
      gl.Materialfv(first, pname.pname, values);
      gl.Materialfv(both, pname.pname, values);
      check(gl.GetMaterialfv(GL_FRONT, pname.pname), values);
      check(gl.GetMaterialfv(GL_BACK, pname.pname), values);
    }
  }
}

}  // namespace
}  // namespace lightcts::suite
