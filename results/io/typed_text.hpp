// The one place that decodes files which people type, on any system and in any editor.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/error.hpp"

namespace lightcts::results {

inline constexpr std::size_t max_typed_bytes = std::size_t{8} << 20;

struct TypedLine {
  int number = 0;                   // from 1
  std::string text;                 // the whole line, trimmed
  std::vector<std::string> fields;  // trimmed and unquoted; none on a blank or comment line
  std::string comment;              // what follows a '#', trimmed

  bool is_comment() const { return text.starts_with('#'); }
};

/// From UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
std::string to_utf8(std::string_view bytes, const std::string& file);

/// Takes those encodings, and any line ending.
/// Commas, semicolons and tabs divide fields. `file` names the text in messages.
std::vector<TypedLine> decode_typed_text(std::string_view bytes, const std::string& file);

/// Without the spaces at either end, no-break and zero-width ones included.
std::string_view trimmed(std::string_view text);

/// "FILE:LINE: cause".
Error line_error(const std::string& file, int line, std::string_view cause);

}  // namespace lightcts::results
