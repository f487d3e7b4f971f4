#include "results/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "results/baseline.hpp"
#include "results/index.hpp"
#include "results/status.hpp"
#include "results/text.hpp"
#include "results/verdict.hpp"

namespace lightcts::results {
namespace {

std::string cited_sentence(const RuleInfo& rule) {
  if (rule.citations.empty()) return printable(rule.sentence);
  const Citation& nearest = rule.citations.front();
  return printable(fmt::format("{} ({}, {})", rule.sentence, nearest.document, nearest.section));
}

std::string rule_lines(const RuleInfo& info, const RuleVerdict& rule) {
  const std::string id = printable(rule.id);
  if (rule.status == RuleStatus::Fail || rule.status == RuleStatus::Warn) {
    const bool failed = rule.status == RuleStatus::Fail;
    return fmt::format("  {:<9}{}: {} of {}\n{:11}{}\n", failed ? "FAIL" : "WARN", id,
                       failed ? rule.failed : rule.warned,
                       counted(rule.passed + rule.failed + rule.warned, "case"), "",
                       cited_sentence(info));
  }
  return fmt::format("  {:<9}{}: {}\n", to_string(rule.status), id, printable(rule.reason));
}

/// "3 pass, 1 fail".
template <class Kind>
std::string tally_text(const std::map<Kind, int>& tally) {
  std::string text;
  for (const auto& [kind, count] : tally) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, to_string(kind));
  }
  return text.empty() ? "none" : text;
}

std::string rules_text(const Run& run, const Judgement& judgement) {
  std::string text;
  for (const RuleStatus shown :
       {RuleStatus::Untested, RuleStatus::Skip, RuleStatus::Warn, RuleStatus::Fail}) {
    for (std::size_t i = 0; i < run.rules.size(); ++i) {
      const RuleVerdict& rule = judgement.rules[i];
      // In a run of a few cases, the rules that no run can test would drown the answer.
      if (shown == RuleStatus::Untested && !run.filter.empty()) continue;
      if (rule.status == shown) text += rule_lines(run.rules[i], rule);
    }
  }
  std::map<RuleStatus, int> tally;
  for (const RuleVerdict& rule : judgement.rules) ++tally[rule.status];
  return fmt::format("{}Rules:    {}\n", text, tally_text(tally));
}

std::string baseline_text(const Run& run) {
  const BaselineOutcome outcome = compare_with_baseline(run);
  std::string text =
      fmt::format("Baseline: {}: {} known, {} new, {} fixed\n", printable(run.baseline->file),
                  outcome.known.size(), outcome.new_failures.size() + outcome.changed.size(),
                  outcome.fixed.size());
  const NameIndex results(run.cases);
  const NameIndex entries(run.baseline->entries);
  for (const std::string& name : outcome.new_failures) {
    text +=
        fmt::format("  NEW      {} ({})\n", printable(name), to_string(results.find(name)->status));
  }
  for (const std::string& name : outcome.changed) {
    text +=
        fmt::format("  NEW      {} ({}, but listed as {})\n", printable(name),
                    to_string(results.find(name)->status), to_string(entries.find(name)->status));
  }
  for (const std::string& name : outcome.fixed) {
    text += fmt::format("  fixed    {}\n", printable(name));
  }
  for (const std::string& name : run.baseline->unknown) {
    text += fmt::format("  unknown  {} (no case has this name)\n", printable(name));
  }
  return text;
}

std::string call_lines(std::span<const std::string> calls) {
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
  text += call_lines(failure.calls);
  if (failure.expected.empty() && failure.observed.empty()) return text;
  return text + fmt::format("  expected {}, got {}\n", printable(failure.expected),
                            printable(failure.observed));
}

}  // namespace

std::string driver_text(const DriverInfo& driver) {
  return printable(fmt::format("{}, {} ({}{})", driver.renderer, driver.version, driver.api,
                               driver.software ? ", software renderer" : ""));
}

std::string summary_text(const Run& run) {
  const Judgement judgement = judge(run);
  std::string text = fmt::format("Driver:   {}\n", driver_text(run.driver));
  text += rules_text(run, judgement);
  text += fmt::format("Cases:    {}, in {:.1f} s\n", tally_text(judgement.cases), run.seconds);
  if (run.baseline) text += baseline_text(run);
  return text +
         fmt::format("Verdict:  {}. {}\n", to_string(judgement.verdict), judgement.explanation);
}

std::string failure_text(const Run& run, const CaseResult& result) {
  std::string text;
  const auto rule = std::find_if(run.rules.begin(), run.rules.end(), [&](const RuleInfo& info) {
    return !result.rules.empty() && info.id == result.rules.front();
  });
  if (rule != run.rules.end()) text += printable(rule->id) + ": " + cited_sentence(*rule) + '\n';
  const Failure* const first = result.failures.empty() ? nullptr : &result.failures.front();
  const bool repeats_first =
      first && !first->summary.empty() && result.message.starts_with(first->summary);
  if (!result.message.empty() && !repeats_first) text += "  " + printable(result.message) + '\n';
  if (first) text += check_lines(*first);
  if (!result.last_calls.empty()) text += "  last calls:\n" + call_lines(result.last_calls);
  if (!result.reproducer.empty()) text += "  reproducer: " + printable(result.reproducer) + '\n';
  if (!result.again.empty()) text += "  again: " + printable(result.again) + '\n';
  return text;
}

int exit_code(const Run& run) {
  if (is_incomplete(run)) return 2;
  const BaselineOutcome outcome = compare_with_baseline(run);
  return outcome.new_failures.empty() && outcome.changed.empty() ? 0 : 1;
}

}  // namespace lightcts::results
