// Faults at the ends of the legal ranges.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

constexpr double endless = HUGE_VAL;

Change accepts(GLenum name, double above, double below) {
  return [=](Setting& s) {
    const bool inside = s.value.x > above && s.value.x < below;
    if (s.slot.name == name && s.error == GL_INVALID_VALUE && inside) let_through(s);
  };
}

Change refuses(GLenum name, double from, double to) {
  return [=](Setting& s) {
    const bool inside = s.value.x >= from && s.value.x <= to;
    if (s.slot.name == name && !s.error && inside) refuse(s, GL_INVALID_VALUE);
  };
}

Change unchecked_when(bool (*condition)(const Setting&)) {
  return [=](Setting& s) {
    if (s.error == GL_INVALID_VALUE && condition(s)) let_through(s);
  };
}

}  // namespace

Faults range_faults() {
  return {
      {"exponent-just-negative-accepted", "error.range", accepts(GL_SPOT_EXPONENT, -0.1, 0)},
      {"exponent-zero-refused", "range.legal", refuses(GL_SPOT_EXPONENT, 0, 0)},
      {"exponent-128-refused", "range.legal", refuses(GL_SPOT_EXPONENT, 128, 128)},
      {"exponent-just-over-128-accepted", "error.range", accepts(GL_SPOT_EXPONENT, 128, 128.5)},
      {"exponent-up-to-180-accepted", "error.range", accepts(GL_SPOT_EXPONENT, 128, 180)},
      {"exponent-limit-claimed-only", "range.legal", refuses(GL_SPOT_EXPONENT, 128.5, endless),
       On::Gl, "raised-exponent-limits"},
      {"cutoff-just-negative-accepted", "error.range", accepts(GL_SPOT_CUTOFF, -0.1, 0)},
      {"cutoff-zero-refused", "range.legal", refuses(GL_SPOT_CUTOFF, 0, 0)},
      {"cutoff-90-refused", "range.legal", refuses(GL_SPOT_CUTOFF, 90, 90)},
      {"cutoff-just-over-90-accepted", "error.range", accepts(GL_SPOT_CUTOFF, 90, 90.5)},
      {"cutoff-just-under-180-accepted", "error.range", accepts(GL_SPOT_CUTOFF, 179.5, 180)},
      {"cutoff-180-refused", "range.legal", refuses(GL_SPOT_CUTOFF, 180, 180)},
      {"cutoff-just-over-180-accepted", "error.range", accepts(GL_SPOT_CUTOFF, 180, 180.5)},
      {"constant-just-negative-accepted", "error.range", accepts(GL_CONSTANT_ATTENUATION, -0.1, 0)},
      {"linear-just-negative-accepted", "error.range", accepts(GL_LINEAR_ATTENUATION, -0.1, 0)},
      {"quadratic-just-negative-accepted", "error.range",
       accepts(GL_QUADRATIC_ATTENUATION, -0.1, 0)},
      {"constant-zero-refused", "range.legal", refuses(GL_CONSTANT_ATTENUATION, 0, 0)},
      {"linear-zero-refused", "range.legal", refuses(GL_LINEAR_ATTENUATION, 0, 0)},
      {"quadratic-zero-refused", "range.legal", refuses(GL_QUADRATIC_ATTENUATION, 0, 0)},
      {"linear-over-128-refused", "range.legal", refuses(GL_LINEAR_ATTENUATION, 129, endless)},
      {"shininess-just-negative-accepted", "error.range", accepts(GL_SHININESS, -0.1, 0)},
      {"shininess-zero-refused", "range.legal", refuses(GL_SHININESS, 0, 0)},
      {"shininess-128-refused", "range.legal", refuses(GL_SHININESS, 128, 128)},
      {"shininess-just-over-128-accepted", "error.range", accepts(GL_SHININESS, 128, 128.5)},
      {"shininess-has-spot-limit", "error.range", accepts(GL_SHININESS, 512, 1024), On::Gl,
       "raised-exponent-limits"},
      {"back-shininess-unchecked", "error.range",
       unchecked_when([](const Setting& s) { return s.slot.owner == GL_BACK; })},
      {"light5-ranges-unchecked", "error.range",
       unchecked_when([](const Setting& s) { return s.slot.owner == GL_LIGHT5; })},
      {"lightiv-ranges-unchecked", "error.range",
       unchecked_when([](const Setting& s) { return s.call.is(Command::Lightiv); })},
      {"materiali-range-unchecked", "error.range",
       unchecked_when([](const Setting& s) { return s.call.is(Command::Materiali); })},
      {"exponent-clamped-into-range", "error.range",
       [](Setting& s) {
         if (s.slot.name != GL_SPOT_EXPONENT || s.error != GL_INVALID_VALUE) return;
         s.value.x = s.value.x < 0 ? 0 : 128;
         let_through(s);
       }},
      {"bad-attenuation-is-invalid-enum", "error.range",
       [](Setting& s) {
         if (s.slot.name == GL_LINEAR_ATTENUATION && s.error) s.error = GL_INVALID_ENUM;
       }},
      {"negative-light-colour-refused", "light.unclamped", refuses(GL_SPECULAR, -endless, -1e-3)},
      {"zero-spot-direction-refused", "light.unclamped",
       [](Setting& s) {
         if (s.slot.name == GL_SPOT_DIRECTION && s.value == Vec{}) refuse(s, GL_INVALID_VALUE);
       }},
  };
}

}  // namespace lightcts::layer
