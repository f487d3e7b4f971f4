// Small operations on text that may hold any bytes.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace lightcts::results {

/// One line that is safe in a terminal and in XML: control characters, those that reorder text and
/// invalid UTF-8 are spelled out, as in `\x1B`.
std::string printable(std::string_view text);

/// As printable, but line breaks and tabs stay.
std::string printable_lines(std::string_view text);

/// Printable, cut to a length that suits a message, and in quotes.
std::string excerpt(std::string_view text);

/// `*` stands for any text and `?` for any one byte.
bool glob_matches(std::string_view glob, std::string_view text);

/// "1 case", "2 cases".
std::string counted(std::size_t count, std::string_view noun);

/// "a, b, c and 5 more".
std::string first_few(std::span<const std::string> names);

/// Ends each line. There are `most` at most, the last being "  ... and 5 more KIND" if need be.
std::string capped_lines(std::span<const std::string> lines, std::size_t most,
                         std::string_view kind);

/// Takes what comes before the first `separator`, or all, off the text. The separator goes too.
std::string_view take_until(std::string_view& text, char separator);

std::string ascii_lowercase(std::string_view text);

struct CodePoint {
  char32_t value = 0;
  std::size_t bytes = 0;  // 0 if the text does not start with valid UTF-8
};

CodePoint first_code_point(std::string_view text);

}  // namespace lightcts::results
