#pragma once

#include <vector>

#include "reference/state/state.hpp"

namespace lightcts::reference {

/// What a glGet or glIsEnabled call that raised no error may write or return. Empty for state that
/// is not modelled.
std::vector<Interval> answer_query(const Call& call, const State& state, const Profile& profile);

/// Makes the state what a driver says that it is. `query` is valid, and gives floats or an enum.
void adopt_answer(const Call& query, std::span<const double> answer, State& state);

/// How many values a query of this pname writes.
std::size_t value_count(GLenum pname);

}  // namespace lightcts::reference
