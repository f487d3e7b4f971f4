// Writes what reader.hpp reads.
#pragma once

#include <span>

#include "harness/calls/line.hpp"

namespace lightcts::harness::calls {

/// Exactly, and with no line break.
std::string line_text(const Line& line);

/// Each line after its number, for ReadingOptions::has_call_numbers.
std::string numbered_text(std::span<const Line> lines);

/// The calls of a case or a finding, with `target` in place of those that open one.
Lines lines_of_steps(std::span<const Step> steps);

/// Makes the last line state what the last step expects.
void state_expectation(std::span<const Step> steps, Lines& lines);

}  // namespace lightcts::harness::calls
