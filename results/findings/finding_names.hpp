// What the names of findings say of each other.
//
// A name is "Bug.SYMPTOM_ROUTE/SCENE", such as "Bug.Color_List/Diffuse_Spot". The route and the
// scene are words of traits.def with underscores between them, and either may have none.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "results/findings/traits.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::results {

/// As a name spells it: "Crash", "Color", ...
std::string_view to_string(Symptom symptom);

/// In any letter case.
std::optional<Symptom> symptom_from_string(std::string_view word);

/// What a bug needs, and how it shows.
struct Trigger {
  Symptom symptom = Symptom::Color;
  Traits traits;
};

std::string name_of(const Trigger& trigger);

/// Empty if a word is no trait's, as in a finding that is named after a rule.
std::optional<Trigger> trigger_called(std::string_view name);

bool is_finding_name(std::string_view name);

/// Whether both names have one symptom. A crash and a hang count as one.
bool have_like_symptoms(std::string_view name, std::string_view other);

/// Whether the bug called `name` accounts for what was diagnosed as `cause`: they have one symptom
/// and one route, and the cause has every word of its trigger, and no further feature. A crash also
/// accounts for a hang, and a wrong colour or state for an error of precision.
bool covers(std::string_view name, std::string_view cause);

/// Whether they have one symptom and some features, and differ in the parameter or the scene alone.
bool differ_in_detail(std::string_view name, std::string_view other);

/// For each name, the place of the one that it is probably a form of; or else its own place. That
/// one is no form itself, and does not depend on the order of `names`.
std::vector<std::size_t> findings_they_belong_to(std::span<const std::string> names);

}  // namespace lightcts::results
