#include "results/judging/tries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "results/judging/answers.hpp"
#include "results/model/status.hpp"

namespace lightcts::results {

void add_try(CaseResult& result, const CaseResult& other) {
  result.passes_alone = other.status == Status::Pass && (result.tries == 1 || result.passes_alone);
  result.tries += other.tries;
  result.killed_from_outside += other.killed_from_outside;
  if (result.status == Status::Skip && other.status != Status::Skip) {
    const CaseResult skipped = std::exchange(result, other);
    result.tries = skipped.tries;
    result.killed_from_outside = skipped.killed_from_outside;
    result.again = skipped.again;
    result.skipped_once = true;
    return;
  }
  const bool died = is_death(result.status), other_died = is_death(other.status);
  if (died && other_died) {
    if (other.status == Status::Crash) result.status = Status::Crash;  // that says more than a hang
    return;
  }
  if (other.status == Status::Skip && !died) {
    result.skipped_once = result.status != Status::Skip;
    return;
  }

  if (!result.died_once) {
    result.died_once = died ? result.status : other_died ? other.status : other.died_once;
    if (!died && result.died_once) {
      result.last_calls = other.last_calls;
      result.driver_output = other.driver_output;
    }
  }
  if (died) {
    result.calls = other.calls;
    result.failures = other.failures;
    result.failed_checks = other.failed_checks;
    result.wrong_answers = other.wrong_answers;
  } else if (!other_died) {
    result.wrong_answers = answers_text(
        agreed(parse_answers(result.wrong_answers), parse_answers(other.wrong_answers)));
  }
  if (result.status == Status::Fail && other.status == Status::Fail)
    result.skipped_once |= result.checks != other.checks;
  result.checks = std::max(result.checks, other.checks);
  if (result.status == other.status || result.status == Status::Flaky) return;
  result.status = Status::Flaky;
  result.message +=
      fmt::format("; in a new process the result was \"{}\"", to_string(other.status));
}

bool has_varied(const CaseResult& result) {
  return result.status == Status::Flaky ||
         !std::ranges::all_of(parse_answers(result.wrong_answers), &WrongAnswer::is_steady);
}

}  // namespace lightcts::results
