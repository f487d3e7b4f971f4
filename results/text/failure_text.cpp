// One case's failure, for a terminal.
#include <fmt/format.h>

#include <span>

#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::string last_call_lines(std::span<const std::string> calls) {
  constexpr std::size_t most = 12;
  std::string text;
  if (calls.size() > most) {
    text = fmt::format("  ... {} before these\n", counted(calls.size() - most, "call"));
    calls = calls.last(most);
  }
  for (const std::string& call : calls) text += "  " + printable(call) + '\n';
  return text;
}

std::string check_lines(const Failure& failure) {
  std::string text;
  const bool is_last_call = !failure.calls.empty() && failure.summary == failure.calls.back();
  if (!failure.summary.empty() && !is_last_call) {
    text += "  " + printable(failure.summary) + '\n';
  }
  text += last_call_lines(failure.calls);
  if (failure.expected.empty() && failure.observed.empty()) return text;
  return text + fmt::format("  expected {}, got {}\n", printable(failure.expected),
                            printable(failure.observed));
}

/// Until the run's findings are gathered, the causes stand for them.
std::string diagnosis_lines(const CaseResult& result) {
  std::string text;
  for (const std::string& name : result.findings) text += "  bug: " + printable(name) + '\n';
  if (result.findings.empty()) {
    for (const Cause& cause : result.causes) text += "  bug: " + printable(cause.name) + '\n';
  }
  if (!result.undiagnosed.empty() && result.undiagnosed != not_diagnosed_message)
    text += "  undiagnosed: " + printable(result.undiagnosed) + '\n';
  return text;
}

}  // namespace

std::string failure_text(const Run& run, const CaseResult& result) {
  std::string text;
  if (const RuleInfo* rule = result.rules.empty() ? nullptr : find_rule(run, result.rules[0])) {
    text += printable(rule->id + ": " + rule->sentence + nearest_citation(*rule)) + '\n';
  }
  const Failure* const first = result.failures.empty() ? nullptr : &result.failures.front();
  const bool repeats_first =
      first && !first->summary.empty() && result.message.starts_with(first->summary);
  if (!result.message.empty() && !repeats_first) text += "  " + printable(result.message) + '\n';
  if (first) text += check_lines(*first);
  if (!result.last_calls.empty()) text += "  last calls:\n" + last_call_lines(result.last_calls);
  text += diagnosis_lines(result);
  if (!result.reproducer.empty()) text += "  reproducer: " + printable(result.reproducer) + '\n';
  if (!result.again.empty()) text += "  again: " + printable(result.again) + '\n';
  return text;
}

}  // namespace lightcts::results
