// A finding in one line, each word of which is true of its calls.
#pragma once

#include "harness/diagnosis/naming/as_if.hpp"

namespace lightcts::harness::diagnosis {

/// What `as_if` claims, or else the symptom; and then at most three of the things that it needs.
std::string title_for(const Trial& shown, const Traits& trigger, const std::optional<AsIf>& as_if,
                      const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
