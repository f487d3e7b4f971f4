// Faults in converting to and from integers and booleans.
#include <climits>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change converts(Command command, Kind kind, double (*convert)(double)) {
  return [=](Setting& s) {
    if (s.call.is(command) && s.kind == kind && s.value == s.converted)
      s.value = each(s.given, convert);
  };
}

Change answers(Command command, Kind kind, double (*convert)(double)) {
  return [=](Query& q) {
    if (q.call.is(command) && q.kind == kind) q.answer = each(q.kept, convert);
  };
}

double unscaled(double x) { return saturated(std::round(x)); }
double truncated(double x) { return saturated(std::trunc(x)); }
double as_colour(double c) { return c / INT_MAX; }
double overflows(double x) { return x > INT_MAX || x < INT_MIN ? INT_MIN : x; }

/// Uses the formula of the other side of version 4.2.
Change swaps_formula(Command command, GLenum type, GLenum current) {
  return [=](After& a) {
    if (!a.call.is(command) || gl().open_list) return;
    const Vec given{a.call[0], a.call[1], a.call[2], a.call[3]};
    set_current(current, from_given(given, type, Kind::Colour, gl().version < 42 ? 42 : 41));
  };
}

Change rescales_current(Command command, double factor) {
  return [=](Write& w) {
    if (gl().running == command && w.cause == Cause::Command) w.value = w.value * factor;
  };
}

}  // namespace

Faults conversion_faults() {
  using enum Command;
  using enum Kind;
  return {
      {"lightiv-colour-unscaled", "set.int.color", converts(Lightiv, Colour, unscaled)},
      {"materialiv-colour-unscaled", "set.int.color", converts(Materialiv, Colour, unscaled)},
      {"lightmodeliv-colour-unscaled", "set.int.color", converts(LightModeliv, Colour, unscaled)},
      {"lightiv-colour-halved", "set.int.color",
       converts(Lightiv, Colour, [](double c) { return c / UINT_MAX; })},
      {"lightiv-negative-colour-zero", "set.int.color",
       converts(Lightiv, Colour, [](double c) { return positive(as_colour(c)); })},
      {"lightiv-colour-top-12-bits", "set.int.color",
       converts(Lightiv, Colour, [](double c) { return std::round(c / 0x100000) / 0x800; })},
      {"lightiv-int-min-positive", "set.int.color",
       converts(Lightiv, Colour, [](double c) { return c == INT_MIN ? 1 : as_colour(c); })},
      {"integer-zero-by-old-formula", "set.int.color.zero",
       converts(Lightiv, Colour, [](double c) { return (2 * c + 1) / UINT_MAX; }), On::Gl,
       "version-4.6"},
      {"lighti-taken-for-colour", "set.int.direct", converts(Lighti, Number, as_colour)},
      {"materiali-taken-for-colour", "set.int.direct", converts(Materiali, Number, as_colour)},
      {"lightiv-position-taken-for-colour", "set.int.direct",
       [](Setting& s) {
         if (s.call.is(Lightiv) && s.slot.name == GL_POSITION) s.value = each(s.value, as_colour);
       }},
      {"lightiv-numbers-cut-to-16-bits", "set.int.direct",
       converts(Lightiv, Number,
                [](double c) -> double { return static_cast<GLshort>(static_cast<GLint>(c)); })},
      {"colour-indexes-taken-for-colour", "set.int.direct",
       [](Setting& s) {
         if (s.type == GL_INT && s.slot.name == GL_COLOR_INDEXES)
           s.value = each(s.value, as_colour);
       }},
      {"getlightiv-colour-unscaled", "query.int.color", answers(GetLightiv, Colour, unscaled)},
      {"getmaterialiv-colour-unscaled", "query.int.color",
       answers(GetMaterialiv, Colour, unscaled)},
      {"getintegerv-colour-unscaled", "query.int.color", answers(GetIntegerv, Colour, unscaled)},
      {"getlightiv-one-wraps", "query.int.color",
       answers(GetLightiv, Colour, [](double f) { return overflows(f * 0x1p31); })},
      {"getlightiv-colour-a-little-low", "query.int.color",
       answers(GetLightiv, Colour, [](double f) { return saturated(f * 0x1p31 * 0.9998); })},
      {"getmaterialiv-negative-colour-zero", "query.int.color",
       answers(GetMaterialiv, Colour, [](double f) { return saturated(positive(f) * INT_MAX); })},
      {"getlightiv-truncates", "query.int.rounding", answers(GetLightiv, Number, truncated)},
      {"getmaterialiv-truncates", "query.int.rounding", answers(GetMaterialiv, Number, truncated)},
      {"getlightiv-adds-half-and-truncates", "query.int.rounding",
       answers(GetLightiv, Number, [](double x) { return truncated(x + 0.5); })},
      {"getlightiv-rounds-up", "query.int.rounding",
       answers(GetLightiv, Number, [](double x) { return saturated(std::ceil(x)); })},
      {"getlightiv-truncates-quadratic", "query.int.rounding",
       [](Query& q) {
         if (q.type == GL_INT && q.slot.name == GL_QUADRATIC_ATTENUATION)
           q.answer = each(q.kept, truncated);
       }},
      {"getlightiv-direction-taken-for-colour", "query.int.rounding",
       [](Query& q) {
         if (q.slot.name == GL_SPOT_DIRECTION) q.answer = to_answer(q.kept, q.type, Colour, 42);
       }},
      {"getlightiv-overflows", "query.int.saturation",
       answers(GetLightiv, Number, [](double x) { return overflows(std::round(x)); })},
      {"getlightiv-underflows", "query.int.saturation",
       answers(GetLightiv, Number, [](double x) { return x < INT_MIN ? 0 : unscaled(x); })},
      {"getmaterialiv-overflows", "query.int.saturation",
       answers(GetMaterialiv, Number, [](double x) { return overflows(std::round(x)); })},
      {"getbooleanv-truncates-colour", "query.boolean",
       answers(GetBooleanv, Colour, [](double x) -> double { return std::trunc(x) != 0; })},
      {"getbooleanv-negative-false", "query.boolean",
       answers(GetBooleanv, Colour, [](double x) -> double { return x > 0; })},
      {"getdoublev-boolean-inverted", "model.set",
       answers(GetDoublev, Boolean, [](double x) { return 1 - x; })},
      {"boolean-kept-as-given", "model.boolean",
       converts(LightModeli, Boolean, [](double x) { return x; }), On::Gl, "version-4.6"},
      {"boolean-half-false", "model.boolean",
       converts(LightModelf, Boolean, [](double x) -> double { return std::trunc(x) != 0; }),
       On::Gl, "version-4.6"},
      {"boolean-negative-false", "model.boolean",
       converts(LightModelfv, Boolean, [](double x) -> double { return x > 0; }), On::Gl,
       "version-4.6"},
      {"boolean-256-false", "model.boolean",
       converts(LightModeli, Boolean, [](double x) -> double { return std::fmod(x, 256) != 0; }),
       On::Gl, "version-4.6"},
      {"byte-normal-by-new-formula", "normal.int",
       swaps_formula(Normal3b, GL_BYTE, GL_CURRENT_NORMAL), On::Gl, "version-2.1"},
      {"byte-normal-by-old-formula", "normal.int",
       swaps_formula(Normal3b, GL_BYTE, GL_CURRENT_NORMAL), On::Gl, "version-4.6"},
      {"byte-colour-by-old-formula", "color.int", swaps_formula(Color4b, GL_BYTE, GL_CURRENT_COLOR),
       On::Gl, "version-4.6"},
      {"short-normal-halved", "normal.int", rescales_current(Normal3s, 0.5)},
      {"integer-normal-unscaled", "normal.int", rescales_current(Normal3i, INT_MAX)},
      {"integer-colour-halved", "color.int", rescales_current(Color4i, 0.5)},
      {"unsigned-byte-colour-over-256", "color.int", rescales_current(Color4ub, 255.0 / 256)},
      {"short-normal-array-unscaled", "normal.int",
       [](Fetch& f) {
         if (f.array == GL_NORMAL_ARRAY && f.type == GL_SHORT) f.value = f.given;
       }},
      {"byte-normal-array-unsigned", "normal.int",
       [](Fetch& f) {
         if (f.array == GL_NORMAL_ARRAY && f.type == GL_BYTE)
           f.value = each(f.value, [](double x) { return x < 0 ? x + 2 : x; });
       }},
      {"unsigned-byte-colour-array-unscaled", "color.int",
       [](Fetch& f) {
         if (f.type == GL_UNSIGNED_BYTE) f.value = f.given;
       }},
  };
}

}  // namespace lightcts::layer
