// From the causes of single cases to the list of a driver's bugs.
//
// A finding's name is "Bug.SYMPTOM_ROUTE/TRIGGER", such as "Bug.Color_List/Diffuse_Spot". The route
// and the trigger are words with underscores between them, and either may have none. The route is
// how the state reaches the driver or is seen: the same state is right by another. The trigger is
// the state itself, and may hold words that only make the bug visible in one scene.
#pragma once

#include <optional>
#include <string_view>

#include "results/run.hpp"

namespace lightcts::results {

/// As a name spells it: "Crash", "Color", ...
std::string_view to_string(Symptom symptom);

/// In any letter case.
std::optional<Symptom> symptom_from_string(std::string_view word);

bool is_finding_name(std::string_view name);

/// Whether the bug called `name` accounts for what was diagnosed as `cause`: they have one symptom
/// and one route, and the cause has every word of its trigger, and no further feature. A crash also
/// accounts for a hang, and a wrong colour or state for an error of precision.
bool covers(std::string_view name, std::string_view cause);

/// Whether the case failed, and its causes leave some of that unexplained.
bool is_undiagnosed(const CaseResult& result);

/// False if the run has failures that diagnosis never saw, as in release 1's results. It then says
/// nothing about which bugs the driver has.
bool was_diagnosed(const Run& run);

/// Whether the bug called `name` covers a cause of any case.
bool shows_bug(const Run& run, std::string_view name);

/// Of the findings that cover the cause, the one that says the most about it; null if none does.
const Finding* closest_to(const Cause& cause, const std::vector<Finding>& findings);

/// Moves the cases' evidence to `run.findings`, keeps the simplest of each name, drops those that
/// another covers, links cases and findings to each other, and sorts the findings. The outcome does
/// not depend on the order of the cases, nor on whether parts of the run were gathered before.
void gather_findings(Run& run);

}  // namespace lightcts::results
