// What a run prints and returns when it ends.
#pragma once

#include <string>

#include "results/run.hpp"

namespace lightcts::results {

/// Renderer, version and API in a line, with a mark on a software renderer.
std::string driver_text(const DriverInfo& driver);

/// Whole lines, safe for a terminal: the driver, the rules that did not pass, the comparison with
/// the baseline, and last the verdict.
std::string summary_text(const Run& run);

/// Why a case did not pass, in whole lines: its rule, calls, values and the command to repeat it.
std::string failure_text(const Run& run, const CaseResult& result);

/// 2 if the run was cut short, lacks shards or has only skips; 1 if a case failed that no baseline
/// lists; else 0.
int exit_code(const Run& run);

}  // namespace lightcts::results
