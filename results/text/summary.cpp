#include "results/text/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "results/judging/verdict.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::string_view label_of(RuleStatus status) {
  if (status == RuleStatus::Fail) return "FAIL";
  return status == RuleStatus::Warn ? "WARN" : to_string(status);
}

std::string rule_lines(const RuleInfo& info, const RuleVerdict& rule) {
  const bool failed = rule.status == RuleStatus::Fail;
  if (!failed && rule.status != RuleStatus::Warn) {
    return labelled(label_of(rule.status), rule.id + ": " + rule.reason) + '\n';
  }
  const std::string share = fmt::format("{}: {} of {}", rule.id, failed ? rule.failed : rule.warned,
                                        counted(rule.passed + rule.failed + rule.warned, "case"));
  return fmt::format("{}\n{}\n", labelled(label_of(rule.status), share),
                     labelled("", info.sentence + nearest_citation(info)));
}

bool was_diagnosed_or_left_out(const Run& run) {
  return !run.findings.empty() ||
         std::ranges::count(run.cases, not_diagnosed_message, &CaseResult::undiagnosed) > 0;
}

/// Findings tell the story, so beside them several rules of one status share a line.
std::string lines_of_status(const Run& run, const Judgement& judgement, RuleStatus status) {
  std::string text;
  std::vector<std::string> ids;
  for (std::size_t i = 0; i < run.rules.size(); ++i) {
    if (judgement.rules[i].status != status) continue;
    text += rule_lines(run.rules[i], judgement.rules[i]);
    ids.push_back(run.rules[i].id);
  }
  if (!was_diagnosed_or_left_out(run) || ids.size() <= 1) return text;
  return labelled(label_of(status), first_few(ids)) + '\n';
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
  // In a run of a few cases, the rules that no run can test would drown the answer.
  if (run.filter.empty()) text += lines_of_status(run, judgement, RuleStatus::Untested);
  text += lines_of_status(run, judgement, RuleStatus::Skip);
  text += lines_of_status(run, judgement, RuleStatus::Warn);
  if (!was_diagnosed_or_left_out(run)) text += lines_of_status(run, judgement, RuleStatus::Fail);
  std::map<RuleStatus, int> tally;
  for (const RuleVerdict& rule : judgement.rules) ++tally[rule.status];
  return fmt::format("{}Rules:    {}\n", text, tally_text(tally));
}

}  // namespace

std::string labelled(std::string_view label, std::string_view text) {
  return fmt::format("  {:<9}{}", label, printable(text));
}

std::string driver_text(const DriverInfo& driver) {
  return printable(fmt::format("{}, {} ({}{})", driver.renderer, driver.version, driver.api,
                               driver.software ? ", software renderer" : ""));
}

std::string summary_text(const Run& run) {
  const Judgement judgement = judge(run);
  std::string text = fmt::format("Driver:   {}\n", driver_text(run.driver));
  if (!run.driver.fallback.empty())
    text += fmt::format("          Through {}, since {}\n", printable(run.driver.platform),
                        printable(run.driver.fallback));
  text += rules_text(run, judgement);
  text += fmt::format("Cases:    {}, in {:.1f} s\n", tally_text(judgement.cases), run.seconds);
  int killed = 0;
  for (const CaseResult& result : run.cases) killed += std::min(result.killed_from_outside, 1);
  if (killed > 0) {
    text += fmt::format("          Something else killed the worker of {}, which ran again.\n",
                        counted(killed, "case"));
  }
  if (run.baseline) text += baseline_text(run);
  return text +
         fmt::format("Verdict:  {}. {}\n", to_string(judgement.verdict), judgement.explanation);
}

}  // namespace lightcts::results
