// What a shrunk failure needs, which gives its name and its rule.
#pragma once

#include "harness/check/rule.hpp"
#include "harness/diagnosis/experiments/lab.hpp"
#include "results/findings/finding_names.hpp"

namespace lightcts::harness::diagnosis {

using results::Trigger;

/// The rule that a bug with this trigger breaks.
using Blame = const Rule& (*)(const Trigger& trigger, const reference::Profile& profile);

/// Without the traits that only make a more particular one visible, or that go without saying.
/// `setting` is what it needs besides its calls.
Trigger trigger_of(const Trial& minimum, const Traits& setting, const Capabilities& capabilities);

/// For a failure that cannot be shrunk, and so has no trigger.
std::string name_of(results::Symptom symptom, const Rule& rule);

/// The id of the rule that a finding of this name is filed under; empty if none has the name.
std::string_view rule_of_name(std::string_view name, Catalogue catalogue, Blame blame,
                              const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
