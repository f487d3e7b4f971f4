// The kinds of line in a baseline file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "results/io/typed_text.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// A comment such as `# renderer: llvmpipe*`, which says what drivers the file is for.
struct Selector {
  std::string DriverInfo::*field = nullptr;
  std::string glob;
};

std::optional<Selector> parse_selector(const TypedLine& line);

/// The comment lines that select this driver alone.
std::string selector_lines(const DriverInfo& driver);

/// `line` has fields. The reason is the comment on the line itself, if any. The status need not be
/// a failure.
KnownFailure parse_entry(const TypedLine& line, const std::string& file);

/// Without the reason, since deqp-runner takes no comment after an entry.
std::string entry_line(const KnownFailure& entry);

}  // namespace lightcts::results
