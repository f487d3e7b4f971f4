// The kinds of line in a baseline file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "results/io/typed_text.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

std::optional<Selector> parse_selector(const TypedLine& line);

/// What the glob of a selector with this key is matched against.
std::string selected_text(const DriverInfo& driver, std::string_view key);

/// The comment lines that select this driver alone.
std::string selector_lines(DriverInfo driver);

/// `line` has fields. The reason is the comment on the line itself, if any. The status need not be
/// a failure.
KnownFailure parse_entry(const TypedLine& line, const std::string& file);

/// Without the reason, since deqp-runner takes no comment after an entry.
std::string entry_line(const KnownFailure& entry);

}  // namespace lightcts::results
