// A wrong colour often comes of a wrong state, and that of a wrong error. The cause makes the
// shorter finding, and is the same whichever way it showed.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// For a wrong colour that is right for the state that the driver says it has: a failing query of
/// that state.
std::optional<Trial> state_behind(Lab& lab, const Trial& colour, Freshness freshness);

/// For a shrunk experiment whose route also leaves a wrong state: a query of that, shrunk.
std::optional<Trial> state_on_the_route(Lab& lab, const Trial& minimum, Freshness freshness);

/// For a shrunk experiment whose calls also give a wrong error: that error, shrunk.
std::optional<Trial> error_behind(Lab& lab, const Trial& minimum, Freshness freshness);

}  // namespace lightcts::harness::diagnosis
