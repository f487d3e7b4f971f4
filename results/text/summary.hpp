// What a run prints and returns when it ends.
#pragma once

#include <filesystem>
#include <string>

#include "results/judging/gate.hpp"

namespace lightcts::results {

/// Renderer, version and API in a line, with a mark on a software renderer.
std::string driver_text(const DriverInfo& driver);

/// Whole lines, safe for a terminal, as are the others. What is worse than the baseline, the bugs
/// of a gathered run, worst first, and then its undiagnosed failures; empty if there are none. What
/// the baseline knows takes no more of a screen than summary_text leaves. `folder`, the run's, is
/// put before the programs' paths.
std::string findings_text(const Run& run, const std::filesystem::path& folder = {});

/// Everything new, changed and lost, within a screen: case by case, or if they are many, group by
/// group. Empty if there is nothing.
std::string worse_text(const Run& run, const BaselineOutcome& outcome);

/// The baseline's part of summary_text.
std::string baseline_text(const Run& run);

/// Sentences on how far the run's baseline can be trusted, and how to renew it.
std::vector<std::string> baseline_notes(const Run& run, const BaselineOutcome& outcome);

/// An indented line in two columns, without its end.
std::string labelled(std::string_view label, std::string_view text);

/// The driver, the rules that did not pass unless findings speak for them, the comparison with the
/// baseline, and last the verdict.
std::string summary_text(const Run& run);

/// Why a case did not pass: its rule, calls, values, findings and the command to repeat it.
std::string failure_text(const Run& run, const CaseResult& result);

}  // namespace lightcts::results
