#include "harness/cases/case_in_parts.hpp"

#include <fmt/format.h>

#include "results/judging/answers.hpp"
#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

using results::CaseResult;

// A long recording shows its few bugs again and again.
constexpr int most_parts_diagnosed = 4;

Case with_body(const Case& whole, Body body) {
  return {.group = whole.group,
          .title = whole.title,
          .rules = whole.rules,
          .fresh_context = true,
          .body = std::move(body)};
}

int gravity_of(const CaseResult& result) {
  if (results::is_failure(result.status)) return 3;
  return results::was_not_judged(result) ? 2 : result.status == results::Status::Skip ? 1 : 0;
}

}  // namespace

CaseResult run_in_parts(CaseRunner& runner, const Case& whole) {
  CaseResult sum;
  results::WrongAnswers answers;
  int number = 0;
  for (Body& body : whole.source->parts()) {
    CaseResult part = runner.run(with_body(whole, std::move(body)));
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

void diagnose_in_parts(CaseRunner& runner, const Case& whole, PriorKnowledge prior,
                       CaseResult& result) {
  prior.history.clear();
  const bool died = result.failures.empty();
  int diagnosed = 0;
  result.undiagnosed = "it does not repeat in a new process";
  for (Body& body : whole.source->parts()) {
    const Case part = with_body(whole, std::move(body));
    CaseResult found = died ? result : runner.run(part);
    if (!results::is_failure(found.status)) continue;
    if (diagnosed == most_parts_diagnosed) {
      result.undiagnosed =
          fmt::format("only the first {} of its parts that fail are diagnosed", diagnosed);
      return;
    }
    runner.diagnose(part, prior, found);
    if (died) {
      if (found.causes.empty()) continue;
      result = std::move(found);
      return;
    }
    if (diagnosed++ == 0) {
      result.failures = found.failures;
      result.reproducer = found.reproducer;
      result.undiagnosed.clear();
    }
    if (!found.undiagnosed.empty()) result.undiagnosed = found.undiagnosed;
    std::ranges::move(found.evidence, std::back_inserter(result.evidence));
    for (results::Cause& cause : found.causes) {
      if (std::ranges::count(result.causes, cause.name, &results::Cause::name) == 0)
        result.causes.push_back(std::move(cause));
    }
  }
}

}  // namespace lightcts::harness
