// Integers in and out. Colours map linearly onto [-1, 1]; everything else keeps its value.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

constexpr double int_max = 2147483647.0;
constexpr double int_min = -2147483648.0;

/// The pnames of all three groups that pass a filter, with their integer commands.
struct IntegerPname : Parameter {
  std::string name;  // "LightAmbient"
  Op setter, getter;
};

std::vector<IntegerPname> integer_pnames(PnameFilter filter) {
  std::vector<IntegerPname> rows;
  const auto add = [&](Group group, const std::string& prefix, Op setter, Op getter) {
    for (const Pname& pname : pnames(group, filter)) {
      rows.push_back({pname, prefix + std::string(pname.name), setter, getter});
    }
  };
  add(Group::Light, "", Op::Lightiv, Op::GetLightiv);
  add(Group::Material, "Material", Op::Materialiv, Op::GetMaterialiv);
  add(Group::Model, "Model", Op::LightModeliv, Op::GetIntegerv);
  return rows;
}

Seen get_integers(Gl& gl, const IntegerPname& pname, GLenum target) {
  return gl.query(pname.getter, query_target(target), pname.pname);
}

CASE_FOR_EACH(IntegerSet, ColorEndsAndZero, integer_pnames(is_colour), rule::set_int_color) {
  for (const GLenum target : targets(gl, row.group)) {
    gl.set(row.setter, target, row.pname, {int_max, int_min, 0, 1 << 30});
    check(get_floats(gl, row, target), {1, -1, 0, 0.5});
    gl.set(row.setter, target, row.pname, {int_min + 1, 1, int_max - 1, int_max});
    check(get_floats(gl, row, target), {-1, 0, 1, 1});
  }
}

CASE_FOR_EACH(IntegerSet, ColorThroughout, integer_pnames(is_colour), rule::set_int_color) {
  for (const GLenum target : targets(gl, row.group)) {
    for (int step = 1; step <= 16; ++step) {
      const double c = step * 134000003.0;
      gl.set(row.setter, target, row.pname, {c, -c, std::floor(c / 97), int_max - c});
      check(get_floats(gl, row, target));
    }
  }
}

// The one 32-bit value where the two maps differ by more than a float's rounding.
CASE(IntegerSet, ColorZeroFollowsTheVersion, rule::set_int_zero) {
  const double zero = gl.profile().desktop_since(42) ? 0 : 1 / (2 * int_max + 1);
  gl.Lightiv(GL_LIGHT0, GL_DIFFUSE, {0, 0, 0, 0});
  check_within(gl.GetLightfv(GL_LIGHT0, GL_DIFFUSE), {Interval(zero).widened(zero / 1000)});
}

CASE(IntegerSet, LargeAndNegativeNumbersAreNotScaled, rule::set_int_direct) {
  for (const GLenum light : gl.lights()) {
    gl.Lightiv(light, GL_POSITION, {int_max, int_min, -70000, 1});
    check(gl.GetLightfv(light, GL_POSITION), {int_max, int_min, -70000, 1});
    gl.Lightiv(light, GL_SPOT_DIRECTION, {-3, int_max, 0});
    check(gl.GetLightfv(light, GL_SPOT_DIRECTION), {-3, int_max, 0});
    gl.Lighti(light, GL_LINEAR_ATTENUATION, int_max);
    check(gl.GetLightfv(light, GL_LINEAR_ATTENUATION), {int_max});
  }
}

// A driver that computes in floats can wrap 1.0 round to INT_MIN.
CASE_FOR_EACH(IntegerQuery, ColorEndsAndZero, integer_pnames(is_colour), rule::query_int_color) {
  for (const GLenum target : targets(gl, row.group)) {
    set_floats(gl, row, target, {1, -1, 0, 0.5});
    check(get_integers(gl, row, target), {int_max, int_min + 1, 0, 1 << 30});
    set_floats(gl, row, target, {-0.5, 0, -1, 1});
    check(get_integers(gl, row, target), {-(1 << 30), 0, int_min + 1, int_max});
  }
}

CASE_FOR_EACH(IntegerQuery, ColorThroughout, integer_pnames(is_colour), rule::query_int_color) {
  for (const GLenum target : targets(gl, row.group)) {
    for (int step = 1; step <= 16; ++step) {
      const double f = step / 16.01;
      set_floats(gl, row, target, {f, -f, f / 97, 1 - f});
      check(get_integers(gl, row, target));
    }
  }
}

void check_rounding(Gl& gl, const IntegerPname& pname, const Values& given, const Values& nearest) {
  for (const GLenum target : targets(gl, pname.group)) {
    set_floats(gl, pname, target, Values(given.begin(), given.begin() + pname.count));
    check(get_integers(gl, pname, target), Values(nearest.begin(), nearest.begin() + pname.count));
  }
}

// Truncation fails this one, and passes the next. No value is a tie.
CASE_FOR_EACH(IntegerQuery, RoundsToNearest, integer_pnames(is_plain_number),
              rule::query_int_rounding) {
  check_rounding(gl, row, {44.9, -1.75, 1.75, 0.9}, {45, -2, 2, 1});
  check_rounding(gl, row, {0.51, 2.51, -0.51, -2.51}, {1, 3, -1, -3});
}

CASE_FOR_EACH(IntegerQuery, RoundsSmallFractionsAway, integer_pnames(is_plain_number),
              rule::query_int_rounding) {
  check_rounding(gl, row, {45.1, -1.25, 1.25, 0.1}, {45, -1, 1, 0});
  check_rounding(gl, row, {1.49, 2.49, -0.49, -3.49}, {1, 2, 0, -3});
}

// A colour index may be limited to 1024, like a colour.
bool is_unbounded_number(const Parameter& pname) {
  return is_plain_number(pname) && pname.group == Group::Light &&
         (pname.range == reference::Range::Any || pname.range == reference::Range::NotNegative);
}

bool is_signed_number(const Parameter& pname) {
  return is_unbounded_number(pname) && pname.count > 1;
}

CASE_FOR_EACH(IntegerQuery, SaturatesHigh, integer_pnames(is_unbounded_number),
              rule::query_int_saturation) {
  check_rounding(gl, row, {3e9, 4e9, 3e9, 2.2e9}, {int_max, int_max, int_max, int_max});
}

CASE_FOR_EACH(IntegerQuery, SaturatesLow, integer_pnames(is_signed_number),
              rule::query_int_saturation) {
  check_rounding(gl, row, {-3e9, -4e9, -3e9, -2.2e9}, {int_min, int_min, int_min, int_min});
}

CASE_FOR_EACH(IntegerQuery, KeepsWhatFits, integer_pnames(is_unbounded_number),
              rule::query_int_saturation) {
  check_rounding(gl, row, {2e9, -2e9, 70000, -70000}, {2e9, -2e9, 70000, -70000});
}

// A driver need not keep so large an index. One that does must saturate it.
CASE(IntegerQuery, SaturatesAColorIndex, rule::query_int_saturation) {
  gl.Materialfv(GL_FRONT, GL_COLOR_INDEXES, {3e9, -3e9, 1});
  if (!gl.GetMaterialfv(GL_FRONT, GL_COLOR_INDEXES).answered().is_right()) {
    throw Skip("needs colour indexes beyond the integer range");
  }
  check(gl.query(Op::GetMaterialiv, GL_FRONT, GL_COLOR_INDEXES), {int_max, int_min, 1});
}

CASE(IntegerQuery, RoundsAndSaturatesAPosition, rule::query_int_saturation,
     rule::query_int_rounding) {
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1.75, -1.75, 3e9, 0.9});
  check(gl.GetLightiv(GL_LIGHT0, GL_POSITION), {2, -2, int_max, 1});
}

}  // namespace
}  // namespace lightcts::suite
