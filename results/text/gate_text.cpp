// How a run compares with its baseline, for a terminal.
#include <fmt/format.h>

#include <algorithm>

#include "results/judging/baseline.hpp"
#include "results/judging/gate.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t most_listed = 12;  // more would not fit a screen beside their reasons
constexpr std::size_t line_width = 100;

std::string case_line(std::string_view label, const CaseResult& result,
                      const BaselineOutcome& outcome) {
  constexpr std::size_t longest_reason = 140;
  const auto found = outcome.why.find(result.name);
  const std::string why = found != outcome.why.end()
                              ? found->second
                              : fmt::format("{}{}{}", to_string(result.status),
                                            result.message.empty() ? "" : ": ", result.message);
  return labelled(label, fmt::format("{} ({}{})", result.name, why.substr(0, longest_reason),
                                     why.size() > longest_reason ? "..." : "")) +
         '\n';
}

/// "Light 12, Spot 3", on as many lines as that takes.
std::string group_lines(std::string_view label, const Names& names) {
  std::map<std::string, int> groups;
  for (const std::string& name : names) ++groups[name.substr(0, name.find('.'))];
  std::string text, line;
  for (const auto& [group, count] : groups) {
    const std::string item = fmt::format("{} {}", group, count);
    if (labelled("", line).size() + item.size() + 3 > line_width) {
      text += labelled(text.empty() ? label : "", line) + ",\n";
      line.clear();
    }
    line += (line.empty() ? "" : ", ") + item;
  }
  return names.empty() ? "" : text + labelled(text.empty() ? label : "", line) + '\n';
}

std::string harmless_lines(std::string_view label, const std::vector<const Names*>& lists,
                           std::string_view note, std::size_t most) {
  Names lines;
  for (const Names* names : lists) {
    for (const std::string& name : *names) lines.push_back(labelled(label, name).append(note));
  }
  return capped_lines(lines, most, label);
}

std::string counts_text(const BaselineOutcome& outcome) {
  const auto if_any = [](const Names& names, std::string_view word) {
    return names.empty() ? "" : fmt::format(", {} {}", names.size(), word);
  };
  const std::string kinds = if_any(outcome.better, "better") + if_any(outcome.unstable, "unstable");
  return fmt::format("{} known{}, {} new, {} fixed{}{}", outcome.known.size(),
                     kinds.empty() ? "" : " (" + kinds.substr(2) + ")", outcome.new_failures.size(),
                     outcome.fixed.size(), if_any(outcome.changed, "changed"),
                     if_any(outcome.lost, "lost"));
}

}  // namespace

std::string worse_text(const Run& run, const BaselineOutcome& outcome) {
  if (!outcome.is_worse()) return {};
  const std::pair<std::string_view, const Names*> kinds[] = {
      {"NEW", &outcome.new_failures}, {"CHANGED", &outcome.changed}, {"LOST", &outcome.lost}};
  std::string text =
      fmt::format("Worse than the baseline: {} new, {} changed, {} lost.\n",
                  outcome.new_failures.size(), outcome.changed.size(), outcome.lost.size());
  const bool are_many =
      outcome.new_failures.size() + outcome.changed.size() + outcome.lost.size() > most_listed;
  if (are_many) {
    for (const auto& [label, names] : kinds) text += group_lines(label, *names);
    text += "The report lists each. The first of each kind:\n";
  }
  const NameIndex results(run.cases);
  for (const auto& [label, names] : kinds) {
    const std::size_t shown = are_many ? std::min<std::size_t>(names->size(), 2) : names->size();
    for (const std::string& name : std::span(*names).first(shown))
      text += case_line(label, *results.find(name), outcome);
  }
  return text + '\n';
}

std::vector<std::string> baseline_notes(const Run& run, const BaselineOutcome& outcome) {
  Names notes;
  if (const std::string other = other_driver_text(*run.baseline, run.driver); !other.empty())
    notes.push_back("The baseline is of another driver: " + other + ".");
  const std::string command = fmt::format("`lightcts baseline RUN {}`", run.baseline->file);
  if (outcome.is_worse()) notes.push_back("To accept what is worse: " + command + ".");
  if (run.baseline->had.empty() && !outcome.unpinned.empty()) {
    notes.push_back("The baseline pins no answers, so it can hide a new bug; " + command +
                    " upgrades it.");
  } else if (!outcome.unpinned.empty()) {
    notes.push_back(fmt::format(
        "Judged by status alone, since other calls or none are pinned: {}. {} pins them.",
        first_few(outcome.unpinned), command));
  }
  return notes;
}

std::string baseline_text(const Run& run) {
  const BaselineOutcome outcome = compare_with_baseline(run);
  std::string text =
      fmt::format("Baseline: {}: {}\n", printable(run.baseline->file), counts_text(outcome));
  if (!run.findings.empty() || !outcome.fixed_findings.empty()) {
    text += fmt::format("Bugs:     {} known, {} new, {} fixed\n", outcome.known_findings.size(),
                        outcome.new_findings.size(), outcome.fixed_findings.size());
  }
  // What needs no action must leave room on the screen for the list of bugs.
  const std::size_t most = run.findings.empty() ? 20 : 4;
  Names hidden;
  for (const auto& [name, by] : outcome.hidden_findings)
    hidden.push_back(fmt::format("{}, by {}", name, by));
  text +=
      harmless_lines("NEW", {&outcome.new_findings}, "", 20) +
      harmless_lines("hidden", {&hidden}, "", most) +
      harmless_lines("fixed", {&outcome.fixed_findings, &outcome.fixed}, "", most) +
      harmless_lines("unknown", {&run.baseline->unknown}, " (no case or bug has this name)", most);
  for (const std::string& note : baseline_notes(run, outcome)) text += printable(note) + '\n';
  return text;
}

}  // namespace lightcts::results
