#include "harness/cases/case_in_parts.hpp"

#include <fmt/format.h>

#include "results/judging/answers.hpp"
#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

using results::CaseResult;

int gravity_of(const CaseResult& result) {
  if (results::is_failure(result.status)) return 3;
  return results::was_not_judged(result) ? 2 : result.status == results::Status::Skip ? 1 : 0;
}

}  // namespace

CaseResult run_in_parts(CaseRunner& runner, const Case& whole) {
  CaseResult sum;
  results::WrongAnswers answers;
  int number = 0;
  for (const Case& each : parts_of(whole)) {
    CaseResult part = runner.run(each);
    ++number;
    for (results::WrongAnswer& answer : results::parse_answers(part.wrong_answers)) {
      if (number > 1) answer.key = fmt::format("{}.{}", number, answer.key);
      answers.push_back(std::move(answer));
    }
    if (number == 1 || gravity_of(part) > gravity_of(sum)) std::swap(sum, part);
    sum.checks += part.checks;
    sum.failed_checks += part.failed_checks;
    sum.seconds += part.seconds;
    sum.margin = std::max(sum.margin, part.margin);
    std::ranges::move(part.pictures, std::back_inserter(sum.pictures));
  }
  sum.wrong_answers = results::answers_text(answers);
  if (!answers.empty()) sum.calls = fmt::format("{}/{}", LIGHTCTS_VERSION, whole.source->checksum);
  if (!whole.source->note.empty())
    sum.message += (sum.message.empty() ? "" : "; ") + whole.source->note;
  return sum;
}

}  // namespace lightcts::harness
