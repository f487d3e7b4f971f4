// Names and kinds of case statuses.
#pragma once

#include <optional>
#include <string_view>

#include "results/model/case_result.hpp"

namespace lightcts::results {

/// As results.json spells it: "pass", "fail", ...
std::string_view to_string(Status status);

std::optional<Status> status_from_string(std::string_view name);

/// Fail, crash, timeout and flaky.
bool is_failure(Status status);

/// Crash and timeout.
bool is_death(Status status);

/// Whether the case was skipped for no fault or lack of the driver's: lightcts could not look, or
/// has a defect.
bool was_not_judged(const CaseResult& result);

/// Whether it passed by going round a command that the driver lacks.
bool did_without(const CaseResult& result);

}  // namespace lightcts::results
