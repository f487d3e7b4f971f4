// Writing a call in another of its command's forms.
#pragma once

#include "harness/gl/gl.hpp"
#include "reference/forms/families.hpp"

namespace lightcts::harness {

/// The nearest number of `type` that stands for `value`. Only integers know `as_fraction`.
double in_type(double value, GLenum type, bool as_fraction);

/// Four fields, as one number of a packed type.
double packed(const Values& values, GLenum type, bool as_fractions);

/// A form that takes numbers, such as glColor3usv, with as many of `values` as it takes. `lead` is
/// its matrix mode or its packed type.
Call in_form(Op form, const Values& values, bool as_fractions, GLenum lead = GL_NONE);

}  // namespace lightcts::harness
