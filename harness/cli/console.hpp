// Writes to the terminal or the log. A failed write never stops a run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lightcts::harness {

void print_text(std::string_view text);

/// To stderr, after the program's name. The message may hold a driver's or a user's text.
void print_error(std::string_view message);

/// The words as one line that this system's shell splits into the same words.
std::string shell_command(const std::vector<std::string>& words);

}  // namespace lightcts::harness
