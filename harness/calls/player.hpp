// Plays lines to the driver and the reference, and makes a check of all that they show.
#pragma once

#include <span>

#include "harness/calls/line.hpp"
#include "harness/gl/gl.hpp"

namespace lightcts::harness::calls {

/// For the lines of one context, which is new. `place` is "line" or "call", for messages. Throws
/// Skip if nothing is wrong, and some check is not modelled.
void play(Gl& gl, std::span<const Line> lines, std::string_view place);

/// "not modelled: line 4, glUniform1f()"
std::string not_modelled_text(const Line& line, std::string_view place);

}  // namespace lightcts::harness::calls
