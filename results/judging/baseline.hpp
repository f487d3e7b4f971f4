// Lists of known failures in deqp-runner's format: `name,Status` a line. A name is a case's or a
// finding's.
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

bool lists_a_finding(const KnownFailure& entry);

/// Sets run.baseline. `all_cases` names every case of the API, selected or not.
void apply_baseline(Run& run, Baseline baseline, std::span<const std::string> all_cases);

/// Whether a case's line excuses its status. A case that is listed at all may be flaky, and one
/// listed as flaky may fail. A bug that corrupts memory mostly crashes and sometimes hangs, so a
/// known crash excuses a timeout.
bool excuses(Status listed, Status seen);

/// Whether the baseline lists a finding that covers the name.
bool is_listed(const Run& run, std::string_view name);

/// Whether listed names cover the finding and its forms. A baseline that lists no finding knows
/// those whose cases it all excuses.
bool is_known(const Run& run, const Finding& finding);

/// Whether the case fails the run. It need not be in `run`, nor have been gathered. Once a baseline
/// lists a finding, each cause needs one, and a case's line excuses only what is undiagnosed.
bool is_new_failure(const Run& run, const CaseResult& result);

/// Names, by how they compare with the run's baseline. With none, every failure is new.
struct BaselineOutcome {
  std::vector<std::string> new_failures;
  std::vector<std::string> changed;  // listed, but failed in another way; as bad as a new failure
  std::vector<std::string> known;
  std::vector<std::string> fixed;
  std::vector<std::string> new_findings;
  std::vector<std::string> known_findings;
  std::vector<std::string> fixed_findings;  // as listed; only a whole run has any
};

BaselineOutcome compare_with_baseline(const Run& run);

/// The text of a baseline for `run`: a block for each finding, with its cases. It keeps the
/// comments of `existing` (the bytes of `file`, or empty), and its entries for cases that did not
/// run.
std::string updated_baseline(const Run& run, std::string_view existing, const std::string& file);

/// Creates or updates `file`, all at once. Returns what changed, in a few words.
std::string write_baseline(const std::filesystem::path& file, const Run& run);

}  // namespace lightcts::results
