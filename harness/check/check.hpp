// Turning what a query saw into a verdict.
#pragma once

#include <stdexcept>

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

/// A mistake in a case or in the reference. It is never held against the driver.
struct Defect : std::logic_error {
  using std::logic_error::logic_error;
};

/// The driver must agree with the reference. Throws Defect if the reference accepts nearly
/// anything.
void check(const Seen& seen);

/// The same, and the reference must accept `literal`, so that it is not its own judge. Literal
/// pixels are given from 0 to 1.
void check(const Seen& seen, const Values& literal);

/// Drains the error flags. `code` must be among them, or with GL_NO_ERROR there must be none.
void check_error(Gl& gl, GLenum code);

/// For expectations that the reference does not hold: limits, advice, and shaders' results.
void check_within(const Seen& seen, std::vector<Interval> accepted);
void demand_error(Gl& gl, GLenum code);

/// For rules of invariance: the first `count` values must be those of an earlier query, give or
/// take `tolerance`.
void check_same(const Seen& seen, const Seen& earlier, std::size_t count, double tolerance = 0);

/// Checks whatever the reference has an answer for, which may be nothing.
void check_if_defined(const Seen& seen);

/// Checks a pixel unless the specification leaves much of it open, and says whether it did.
bool check_if_constrained(const Seen& seen);

/// The driver must export every command of its version and extensions that lightcts uses.
void check_commands_exist(Gl& gl);

/// Queries all lighting state, and then the errors.
void check_all_state(Gl& gl);

/// Every value from `first` to `last`, as the call's argument number `argument`, must give
/// GL_INVALID_ENUM and write nothing.
void check_refuses_enums(Gl& gl, Call call, int argument, GLenum first, GLenum last);

}  // namespace lightcts::harness
