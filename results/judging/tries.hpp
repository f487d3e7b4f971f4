// Several tries of one case, as one result.
#pragma once

#include "results/model/case_result.hpp"

namespace lightcts::results {

/// `result` is a failure or a skip, and `other` is of the same case in another process. A skip
/// gives way to any other outcome. What two outcomes disagree on is marked in the wrong answers,
/// and the result becomes flaky unless both went wrong alike.
void add_try(CaseResult& result, const CaseResult& other);

/// Whether its tries disagreed.
bool has_varied(const CaseResult& result);

}  // namespace lightcts::results
