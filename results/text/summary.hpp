// What a run prints and returns when it ends.
#pragma once

#include <filesystem>
#include <string>

#include "results/model/run.hpp"

namespace lightcts::results {

/// Renderer, version and API in a line, with a mark on a software renderer.
std::string driver_text(const DriverInfo& driver);

/// Whole lines, safe for a terminal, as are the next two. The bugs of a gathered run, worst first,
/// and then its undiagnosed failures; empty if nothing failed. What the baseline knows takes no
/// more of a screen than summary_text leaves. `folder`, the run's, is put before the programs'
/// paths.
std::string findings_text(const Run& run, const std::filesystem::path& folder = {});

/// The driver, the rules that did not pass unless findings speak for them, the comparison with the
/// baseline, and last the verdict.
std::string summary_text(const Run& run);

/// Why a case did not pass: its rule, calls, values, findings and the command to repeat it.
std::string failure_text(const Run& run, const CaseResult& result);

/// 2 if the run was cut short, lacks shards or has only skips; 1 if a case is a new failure; else
/// 0.
int exit_code(const Run& run);

}  // namespace lightcts::results
