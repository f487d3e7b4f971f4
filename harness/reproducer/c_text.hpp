// Putting C source together, so that text from outside stays text.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

namespace lightcts::harness {

/// A literal, with its quotes. `gap` follows each of its line breaks.
std::string c_string(std::span<const double> characters, std::string_view gap = "\"\n      \"");

std::string comment_text(std::string_view text);

/// Keeps the `//if name` sections that are wanted, and fills in each `@NAME@`.
std::string fill_template(std::string_view source, const std::set<std::string_view>& sections,
                          const std::map<std::string_view, std::string>& fields);

}  // namespace lightcts::harness
