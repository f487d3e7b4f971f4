// Lists of known failures in deqp-runner's format: `name,Status` a line. A name is a case's or a
// finding's. pins.hpp has the rest of the file, and gate.hpp compares a run with it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// `bytes` may be in any encoding that decode_typed_text takes. `file` names it in messages.
Baseline parse_baseline(std::string_view bytes, const std::string& file);
Baseline read_baseline(const std::filesystem::path& file);

/// The file in `folder` whose globs, such as `# renderer: llvmpipe*`, match the driver most
/// closely, if any does.
std::optional<std::filesystem::path> find_baseline(const std::filesystem::path& folder,
                                                   const DriverInfo& driver);

/// In a line; empty unless the baseline's globs say that it is of another driver.
std::string other_driver_text(const Baseline& baseline, const DriverInfo& driver);

bool lists_a_finding(const KnownFailure& entry);

/// Sets run.baseline. `all_cases` names every case of the API, selected or not.
void apply_baseline(Run& run, Baseline baseline, std::span<const std::string> all_cases);

/// The text of a baseline for what `runs` agree on: a block for each finding, with its cases, and
/// then the pins. It keeps the comments of `existing` (the bytes of `file`, or empty), and what
/// that says of cases that did not run. Throws if the runs are of unlike drivers.
std::string updated_baseline(std::span<const Run> runs, std::string_view existing,
                             const std::string& file);

/// Creates or updates `file`, all at once. Returns what changed, in a few words.
std::string write_baseline(const std::filesystem::path& file, std::span<const Run> runs);

/// The same for one run, with no file.
Baseline baseline_of(const Run& run);

}  // namespace lightcts::results
