// Which lines of a file are sent to a driver, and which the reference cannot answer for. A line
// that is left out reaches neither of them, so it never makes a prediction wrong.
#pragma once

#include <span>

#include "harness/calls/line.hpp"

namespace lightcts::harness::calls {

struct Plan {
  Lines sent;                        // ends outside any primitive, list or feedback
  Lines left_out;                    // they change no vertex's colour, and no check that is made
  std::optional<Line> not_modelled;  // the first that keeps a check from being made
  bool is_stated = false;            // then all is sent, and only what it states is checked
};

/// For the lines of one context.
Plan plan_for(std::span<const Line> lines, const reference::Profile& profile);

/// Whether a line that is left out is known to change no vertex's colour and no lighting state.
bool spares_lighting(const Line& line);

/// The stretches between one `start_again` and the next.
std::vector<std::span<const Line>> parts_of(std::span<const Line> lines);

}  // namespace lightcts::harness::calls
