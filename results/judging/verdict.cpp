#include "results/judging/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "results/findings/findings.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

using RuleIds = std::set<std::string_view>;

bool lacks_a_command(const CaseResult& result) {
  return result.status == Status::Skip && result.message.starts_with(lacking_message);
}

/// The rules that the case's findings are filed under.
RuleIds rules_to_blame(const CaseResult& result, const NameIndex<Finding>& findings) {
  RuleIds ids;
  for (const std::string& name : result.findings) {
    if (const Finding* const finding = findings.find(name)) ids.insert(finding->rule);
  }
  return ids;
}

/// What the cases that name one rule say about it.
struct RuleTally {
  RuleVerdict rule;
  RuleIds blamed_by_own_cases;
  RuleIds blamed_by_other_cases;
  int ran = 0;

  /// `subject` says that the rule is the case's first.
  void count(const CaseResult& result, bool subject, const RuleIds& blamed) {
    (subject ? blamed_by_own_cases : blamed_by_other_cases).insert(blamed.begin(), blamed.end());
    ran += was_not_judged(result) || lacks_a_command(result) ? 0 : 1;
    if (result.status == Status::Pass) {
      ++rule.passed;
    } else if (result.status == Status::Skip) {
      if (rule.skipped++ == 0) rule.reason = result.message;
    } else if (!subject) {
      if (rule.skipped == 0) rule.reason = "the cases that touch it went wrong on other rules";
    } else if (result.status == Status::Warn) {
      ++rule.warned;
    } else {
      ++rule.failed;
      if (is_undiagnosed(result) || blamed.empty()) ++rule.undiagnosed;
    }
  }

  void settle_as(RuleStatus status, std::string reason = {}) {
    rule.status = status;
    rule.reason = std::move(reason);
  }

  void block(const RuleIds& blamed) {
    rule.blocked_by.assign(blamed.begin(), blamed.end());
    settle_as(RuleStatus::Blocked, "its cases failed for bugs in " + first_few(rule.blocked_by));
  }

  void settle(const RuleInfo& info, bool has_every_case) {
    if (!rule.findings.empty() || rule.undiagnosed > 0) return settle_as(RuleStatus::Fail);
    if (rule.warned > 0) return settle_as(RuleStatus::Warn);
    if (rule.failed > 0) return block(blamed_by_own_cases);
    // An extension can bring a rule to a version that lacks it.
    if (!info.not_applicable.empty() && rule.passed == 0)
      return settle_as(RuleStatus::NotApplicable, info.not_applicable);
    if (!info.untested.empty()) return settle_as(RuleStatus::Untested, info.untested);
    if (rule.passed > 0 && ran < info.cases)
      return settle_as(RuleStatus::Partial, fmt::format("{} of {} ran", ran, info.cases));
    if (rule.passed > 0 && info.cases == 0 && !has_every_case)
      return settle_as(RuleStatus::Partial, fmt::format("{} ran, of a part of the suite", ran));
    if (rule.passed > 0) return settle_as(RuleStatus::Pass);
    if (!blamed_by_other_cases.empty()) return block(blamed_by_other_cases);
    if (rule.skipped > 0) return settle_as(RuleStatus::Skip, rule.reason);
    settle_as(RuleStatus::NotRun, rule.reason.empty() ? "none of its cases ran" : rule.reason);
  }
};

std::vector<RuleVerdict> judge_rules(const Run& run) {
  std::unordered_map<std::string_view, RuleTally> tallies;
  for (const Finding& finding : run.findings) {
    tallies[finding.rule].rule.findings.push_back(finding.name);
  }
  const NameIndex findings(run.findings);
  for (const CaseResult& result : run.cases) {
    const RuleIds blamed = rules_to_blame(result, findings);
    for (std::size_t i = 0; i < result.rules.size(); ++i) {
      tallies[result.rules[i]].count(result, i == 0, blamed);
    }
  }
  std::vector<RuleVerdict> rules;
  for (const RuleInfo& info : run.rules) {
    RuleTally& tally = tallies[info.id];
    tally.rule.id = info.id;
    tally.settle(info, std::ssize(run.cases) >= run.total_cases);
    rules.push_back(tally.rule);
  }
  return rules;
}

std::size_t rules_with(const Judgement& judgement, RuleStatus status) {
  return std::count_if(judgement.rules.begin(), judgement.rules.end(),
                       [&](const RuleVerdict& rule) { return rule.status == status; });
}

std::string missing_shards_text(const std::vector<Shard>& shards) {
  std::string list;
  for (const Shard shard : shards) {
    list += fmt::format("{}{}/{}", list.empty() ? "" : ", ", shard.index, shard.count);
  }
  return shards.size() == 1 ? "Shard " + list + " is missing." : "Shards " + list + " are missing.";
}

/// What the extent of the run allows at best, and why if that is less than conformant.
std::pair<Verdict, std::string> judge_extent(const Run& run) {
  if (!run.missing_shards.empty()) {
    return {Verdict::Incomplete, missing_shards_text(run.missing_shards)};
  }
  if (const std::size_t unfinished = unfinished_cases(run).size(); unfinished > 0) {
    return {Verdict::Incomplete, fmt::format("The run was cut short: {} of {} did not finish.",
                                             unfinished, counted(run.selected.size(), "case"))};
  }
  const auto skipped_with = [](std::string_view message) {
    return [message](const CaseResult& result) {
      return result.status == Status::Skip && result.message.starts_with(message);
    };
  };
  if (const auto unseen = std::ranges::find_if(run.cases, skipped_with(unseen_message));
      unseen != run.cases.end()) {
    const auto count = std::ranges::count_if(run.cases, skipped_with(unseen_message));
    return {Verdict::Incomplete,
            fmt::format("In {} {}.", counted(static_cast<std::size_t>(count), "case"),
                        unseen->message)};
  }
  if (const auto open = std::ranges::find_if(run.cases, skipped_with(not_modelled_message));
      open != run.cases.end()) {
    return {Verdict::Incomplete, fmt::format("A part of {} is {}.", open->name, open->message)};
  }
  if (std::ranges::all_of(run.cases, skipped_with(""))) {
    return {Verdict::Incomplete, run.cases.empty() ? "No case ran." : "Every case was skipped."};
  }
  if (const auto met_defect = std::ranges::find_if(run.cases, skipped_with(defect_message));
      met_defect != run.cases.end()) {
    return {Verdict::Incomplete,
            "A defect in lightcts kept " + met_defect->name + " from being judged."};
  }
  if (const std::size_t lacking = std::ranges::count_if(run.cases, lacks_a_command); lacking > 0) {
    return {Verdict::Partial,
            fmt::format("The driver lacks commands that it claims, so {} did not run.",
                        counted(lacking, "case"))};
  }
  if (std::ranges::any_of(run.cases, did_without))
    return {Verdict::Partial, "The driver lacks commands that it claims, and cases did without."};
  if (run.cases.front().name.starts_with(std::string(file_group) + '.'))
    return {Verdict::Partial, "Only files of calls ran."};
  if (run.cases.size() < static_cast<std::size_t>(run.total_cases)) {
    return {Verdict::Partial,
            fmt::format("Only {} of {} cases ran.", run.cases.size(), run.total_cases)};
  }
  return {Verdict::Conformant, ""};
}

std::string failed_text(const Judgement& judgement, std::size_t failures) {
  const std::size_t blocked = rules_with(judgement, RuleStatus::Blocked);
  return fmt::format(
      "{} failed, in {}.{}", counted(rules_with(judgement, RuleStatus::Fail), "rule"),
      counted(failures, "case"),
      blocked > 0 ? fmt::format(" Bugs block {}.", counted(blocked, "other rule")) : "");
}

std::string conformant_text(const Judgement& judgement) {
  std::string text = counted(rules_with(judgement, RuleStatus::Pass), "rule") + " passed";
  if (const std::size_t warned = rules_with(judgement, RuleStatus::Warn); warned > 0) {
    text += fmt::format(", {} gave a warning", warned);
  }
  text += " and none failed.";
  const std::size_t unchecked = rules_with(judgement, RuleStatus::Skip) +
                                rules_with(judgement, RuleStatus::NotRun) +
                                rules_with(judgement, RuleStatus::Untested);
  if (unchecked > 0) text += fmt::format(" {} could not be checked.", counted(unchecked, "rule"));
  return text;
}

}  // namespace

bool is_incomplete(const Run& run) { return judge_extent(run).first == Verdict::Incomplete; }

bool has_only_skips(const Run& run) {
  return !run.cases.empty() && run.missing_shards.empty() && unfinished_cases(run).empty() &&
         std::ranges::all_of(run.cases, [](const CaseResult& result) {
           return result.status == Status::Skip && !was_not_judged(result);
         });
}

bool is_whole(const Run& run) {
  return run.filter.empty() && !run.shard && judge_extent(run).first == Verdict::Conformant;
}

Judgement judge(const Run& run) {
  Judgement judgement{.rules = judge_rules(run)};
  std::size_t failures = 0;
  for (const CaseResult& result : run.cases) {
    ++judgement.cases[result.status];
    if (is_failure(result.status)) ++failures;
  }
  const auto [at_best, limit] = judge_extent(run);
  judgement.verdict = failures > 0 ? Verdict::NotConformant : at_best;
  if (failures > 0) {
    judgement.explanation = failed_text(judgement, failures) + (limit.empty() ? "" : " ") + limit;
  } else if (at_best == Verdict::Conformant) {
    judgement.explanation = conformant_text(judgement);
  } else {
    judgement.explanation = limit + " Nothing failed, but that does not show conformance.";
  }
  return judgement;
}

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 4> names = {"conformant", "not conformant", "partial",
                                                     "incomplete"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view to_string(RuleStatus status) {
  constexpr std::array<std::string_view, 9> names = {"pass",    "partial",  "fail",
                                                     "blocked", "warn",     "skip",
                                                     "not run", "untested", "not applicable"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace lightcts::results
