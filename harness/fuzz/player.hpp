// Sends a sequence to the driver and the reference, and compares them.
#pragma once

#include "harness/fuzz/outcome.hpp"
#include "harness/gl/gl.hpp"

namespace lightcts::harness::fuzz {

/// Leaves out the calls that mean nothing to this driver's version. Carries on past a mismatch.
Outcome play(Gl& gl, const Sequence& sequence);

/// The steps of a played sequence, up to the first that shows `symptom`. Empty if none does.
Trace steps_showing(const Trace& trace, Symptom symptom);

}  // namespace lightcts::harness::fuzz
