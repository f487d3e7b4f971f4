// From any shrunk form of a bug to the one that names it.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// Moves to a cause or a variant for as long as that is simpler, and still needs the rest of the
/// trigger: else it would be another bug's.
Trial canonical_form(Lab& lab, Trial minimum, Freshness freshness);

/// The experiment without `trait`, if there is one and the driver gets it right.
std::optional<Trial> right_without(Lab& lab, Trait trait, const Trial& trial, Freshness freshness);

}  // namespace lightcts::harness::diagnosis
