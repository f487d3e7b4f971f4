// What sets a bug off, and the name that says so.
#pragma once

#include <string>

#include "harness/diagnosis/naming/blame.hpp"
#include "harness/diagnosis/traits/traits.hpp"

namespace lightcts::harness::diagnosis {

struct Trigger {
  results::Symptom symptom = results::Symptom::Color;
  Traits traits;
  CheckKind check_kind = CheckKind::Survival;  // the name has no word for it
};

/// Without the traits that only make a more particular one visible, or that go without saying.
Trigger as_named(Trigger trigger);

/// See results/findings/findings.hpp.
std::string name_of(const Trigger& trigger);

/// Empty unless it is a name that name_of gives.
std::optional<Trigger> trigger_called(std::string_view name);

/// For a failure that cannot be shrunk, and so has no trigger.
std::string name_of(results::Symptom symptom, const Rule& rule);

/// The id of the rule that a finding of this name is filed under; empty if none has the name.
std::string_view rule_of_name(std::string_view name, Catalogue catalogue, Blame blame,
                              const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
