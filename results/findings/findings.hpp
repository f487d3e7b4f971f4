// From the causes of single cases to the list of a driver's bugs.
#pragma once

#include <string_view>

#include "results/findings/finding_names.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// Whether the case failed, and its causes leave some of that unexplained.
bool is_undiagnosed(const CaseResult& result);

/// False if the run has failures that diagnosis never saw, as in release 1's results. It then
/// cannot say which bugs the driver lacks.
bool was_diagnosed(const Run& run);

/// Whether the bug called `name` covers a cause of any case.
bool shows_bug(const Run& run, std::string_view name);

/// The finding, and then its forms.
std::vector<const Finding*> with_forms(const Run& run, const Finding& finding);

/// The finding that says the most about the cause, itself or in a form; null if none covers it.
const Finding* finding_for(std::string_view cause, const Run& run);

/// The simplest of each name, without those that another covers.
std::vector<Finding> widest_of(std::vector<Finding> findings);

/// Moves the cases' evidence to `run.findings` and `run.forms`, links cases and findings to each
/// other, and sorts the findings. The outcome does not depend on the order of the cases, nor on
/// whether parts of the run were gathered before.
void gather_findings(Run& run);

}  // namespace lightcts::results
