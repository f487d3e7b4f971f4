#include "results/text/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "results/judging/baseline.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::string labelled(std::string_view label, std::string_view text) {
  return fmt::format("  {:<9}{}", label, printable(text));
}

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

/// Findings tell the story, so beside them several rules of one status share a line.
std::string lines_of_status(const Run& run, const Judgement& judgement, RuleStatus status) {
  std::string text;
  std::vector<std::string> ids;
  for (std::size_t i = 0; i < run.rules.size(); ++i) {
    if (judgement.rules[i].status != status) continue;
    text += rule_lines(run.rules[i], judgement.rules[i]);
    ids.push_back(run.rules[i].id);
  }
  if (run.findings.empty() || ids.size() <= 1) return text;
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
  if (run.findings.empty()) text += lines_of_status(run, judgement, RuleStatus::Fail);
  std::map<RuleStatus, int> tally;
  for (const RuleVerdict& rule : judgement.rules) ++tally[rule.status];
  return fmt::format("{}Rules:    {}\n", text, tally_text(tally));
}

/// Where the baseline lists findings, a new one stands for its cases.
std::vector<std::string> new_lines(const Run& run, const BaselineOutcome& outcome) {
  const bool by_findings = std::ranges::any_of(run.baseline->entries, lists_a_finding);
  const NameIndex results(run.cases);
  const NameIndex entries(run.baseline->entries);
  std::vector<std::string> lines;
  lines.reserve(outcome.new_findings.size());
  for (const std::string& name : outcome.new_findings) lines.push_back(labelled("NEW", name));
  for (const auto* names : {&outcome.new_failures, &outcome.changed}) {
    for (const std::string& name : *names) {
      const CaseResult& result = *results.find(name);
      if (by_findings && std::ranges::find_first_of(result.findings, outcome.new_findings) !=
                             result.findings.end()) {
        continue;
      }
      std::string how(to_string(result.status));
      if (const KnownFailure* const entry = entries.find(name)) {
        how += fmt::format(", but listed as {}", to_string(entry->status));
      }
      lines.push_back(labelled("NEW", fmt::format("{} ({})", name, how)));
    }
  }
  return lines;
}

std::string baseline_text(const Run& run) {
  const BaselineOutcome outcome = compare_with_baseline(run);
  std::string text =
      fmt::format("Baseline: {}: {} known, {} new, {} fixed\n", printable(run.baseline->file),
                  outcome.known.size(), outcome.new_failures.size() + outcome.changed.size(),
                  outcome.fixed.size());
  if (!run.findings.empty() || !outcome.fixed_findings.empty()) {
    text += fmt::format("Bugs:     {} known, {} new, {} fixed\n", outcome.known_findings.size(),
                        outcome.new_findings.size(), outcome.fixed_findings.size());
  }
  std::vector<std::string> fixed;
  for (const auto* names : {&outcome.fixed_findings, &outcome.fixed}) {
    for (const std::string& name : *names) fixed.push_back(labelled("fixed", name));
  }
  std::vector<std::string> unknown = run.baseline->unknown;
  for (std::string& line : unknown)
    line = labelled("unknown", line.append(" (no case has this name)"));
  // What needs no action must leave room on the screen for the list of bugs.
  constexpr std::size_t most = 20;
  const std::size_t most_if_harmless = run.findings.empty() ? most : 4;
  return text + capped_lines(new_lines(run, outcome), most, "new") +
         capped_lines(fixed, most_if_harmless, "fixed") +
         capped_lines(unknown, most_if_harmless, "unknown");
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

int exit_code(const Run& run) {
  if (is_incomplete(run)) return 2;
  const BaselineOutcome outcome = compare_with_baseline(run);
  return outcome.new_failures.empty() && outcome.changed.empty() ? 0 : 1;
}

}  // namespace lightcts::results
