// Guesses at which calls a trace's last step can do without. The caller checks each guess.
#pragma once

#include "harness/gl/capabilities.hpp"

namespace lightcts::harness {

/// Calls and values, to tell whether a trace got shorter.
std::size_t weight_of(const Trace& trace);

/// Of a case that checks round after round, keeps the first round and the last few.
Trace without_middle_rounds(const Trace& trace, std::size_t last_rounds);

/// Before a read of one pixel, keeps only those triangles of indexed draws that may reach it.
Trace without_other_draws(const Trace& trace, const Capabilities& capabilities);

/// Unless the last step reads errors. This is the one guess that is always right.
Trace without_earlier_queries(const Trace& trace, const Capabilities& capabilities);

/// If the last step reads errors.
Trace since_errors_were_read(const Trace& trace, const Capabilities& capabilities);

/// Keeps each parameter's last value, and the refused calls after it.
Trace without_overwritten_settings(const Trace& trace, const Capabilities& capabilities);

/// Drops the parameters that a last query does not ask for, or those of lights that stay off.
Trace without_unrelated_settings(const Trace& trace, const Capabilities& capabilities);

}  // namespace lightcts::harness
