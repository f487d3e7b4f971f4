// The traits that a call has by itself, or with the state that it meets.
#pragma once

#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {

/// Why a call is refused with `errors`.
Traits traits_of_refusal(const Call& call, reference::ErrorSet errors,
                         const reference::State& state, const reference::Profile& profile);

/// The type and the form of a command, and the light and face that it names.
Traits traits_of_form(const Call& call);

/// The classes of the values that a setter gives.
Traits traits_of_values(const Call& setter);

/// Empty for a plain command.
Traits traits_of_family(Op op);

/// Of a call with no subject, such as one that draws or handles a list.
Traits traits_of_command(const Call& call, const reference::State& state,
                         const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
