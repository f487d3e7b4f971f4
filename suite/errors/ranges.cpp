// Each range, just inside, on and just outside its ends. "Just" is well above rounding.
#include "suite/support/commands.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

using reference::Range;

std::vector<Pname> ranged_pnames() {
  const auto has_range = [](const Parameter& pname) { return pname.range != Range::Any; };
  std::vector<Pname> rows = pnames(Group::Light, has_range);
  rows.push_back(pnames(Group::Material, has_range).front());
  return rows;
}

// 128, unless GL_NV_light_max_exponent raises it.
double exponent_limit(const Gl& gl, Range range) {
  return range == Range::Shininess ? gl.profile().max_shininess : gl.profile().max_spot_exponent;
}

Values legal_values(const Gl& gl, Range range) {
  if (range == Range::Cutoff) return {0, 0.001, 1, 45, 89, 89.99, 90, 180};
  if (range == Range::NotNegative) return {0, 0.001, 1, 129, 30000, 1e9};
  return {0, 0.001, 1, 91, 127, 127.99, 128, exponent_limit(gl, range)};
}

Values too_low_values() { return {-0.001, -1, -90, -128, -180, -30000}; }

Values too_high_values(const Gl& gl, Range range) {
  if (range == Range::Cutoff) return {90.01, 91, 128, 179, 179.98, 180.02, 181, 360, 30000};
  const double limit = exponent_limit(gl, range);
  return {limit * 1.0001, std::ceil(limit * 1.0001), limit + 52, 2 * limit, 200 * limit};
}

/// A few from each side.
Values refused_values(const Gl& gl, Range range) {
  if (range == Range::NotNegative) return {-1, -20};
  return {-1, -20, too_high_values(gl, range)[3]};
}

bool can_carry(const Command& setter, double value) {
  if (setter.type == GL_INT) return value == std::floor(value) && std::abs(value) < 2e9;
  return setter.type != GL_FIXED || std::abs(value) < 32767;
}

void check_each(Gl& gl, const Parameter& pname, const Values& values, GLenum error) {
  for (const GLenum target : targets(gl, pname.group)) {
    set_floats(gl, pname, target, {17});
    for (const Command& setter : setters(gl, pname)) {
      for (const double value : values) {
        if (!can_carry(setter, value)) continue;
        gl.set(setter.op, target, pname.pname, encoded({value}, pname, setter.type));
        check_error(gl, error);
        check(get_floats(gl, pname, target));
      }
    }
  }
  check_all_state(gl);
}

std::vector<Pname> pnames_with_a_maximum() {
  std::vector<Pname> rows = ranged_pnames();
  std::erase_if(rows, [](const Pname& pname) { return pname.range == Range::NotNegative; });
  return rows;
}

CASE_FOR_EACH(Range, AcceptsEveryLegalValue, ranged_pnames(), rule::range_legal) {
  check_each(gl, row, legal_values(gl, row.range), GL_NO_ERROR);
}

CASE_FOR_EACH(Range, RefusesTooLow, ranged_pnames(), rule::error_range) {
  check_each(gl, row, too_low_values(), GL_INVALID_VALUE);
}

CASE_FOR_EACH(Range, RefusesTooHigh, pnames_with_a_maximum(), rule::error_range) {
  check_each(gl, row, too_high_values(gl, row.range), GL_INVALID_VALUE);
}

// A list must keep the value as it was given.
CASE_FOR_EACH(Range, RefusesFromAList, ranged_pnames(), rule::list_errors, rule::error_range,
              gl_only) {
  const GLenum target = targets(gl, row.group).front();
  set_floats(gl, row, target, {17});
  for (const double value : refused_values(gl, row.range)) {
    compile(gl, 1, [&] { set_floats(gl, row, target, {value}); });
    gl.GetError();
    gl.CallList(1);
    check_error(gl, GL_INVALID_VALUE);
    check(get_floats(gl, row, target));
  }
}

CASE(Range, RaisedLimitsAreAtLeast128, rule::range_legal, gl_only) {
  gl.require(Feature::MaxExponent);
  for (const GLenum limit : {GL_MAX_SPOT_EXPONENT_NV, GL_MAX_SHININESS_NV}) {
    check_within(gl.GetFloatv(limit), {{128 * (1 - reference::epsilon), 1e39}});
  }
}

CASE(Range, ZeroDirectionAndZeroAttenuationAreLegal, rule::range_legal) {
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {0, 0, 0});
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 0, 0});
  set_attenuation(gl, GL_LIGHT0, 0, 0, 0);
  check_error(gl, GL_NO_ERROR);
  check_all_state(gl);
}

// A driver may leave the queried value alone, and still update what it derives from it.
CASE_FOR_EACH(Range, RefusedValueIsNotDrawnWith, ranged_pnames(), rule::error_no_effect) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, grey(0.4));
  gl.Materialfv(both, GL_SPECULAR, grey(0.5));
  gl.Materialf(both, GL_SHININESS, 4);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, 2, 1});
  set_spot(gl, GL_LIGHT0, {0, 0, -1}, 40, 3);
  set_attenuation(gl, GL_LIGHT0, 0.5, 0.1, 0.1);
  for (const double value : refused_values(gl, row.range)) {
    set_floats(gl, row, targets(gl, row.group).front(), {value});
    check(probe(gl));
    check(probe(gl, {-3, 0, 0}));
  }
}

}  // namespace
}  // namespace lightcts::suite
