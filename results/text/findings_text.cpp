// The list of a driver's bugs, for a terminal.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "results/findings/findings.hpp"
#include "results/io/files.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::vector<std::string> without_middle(std::vector<std::string> calls) {
  constexpr std::ptrdiff_t kept_at_each_end = 10;
  const std::ptrdiff_t middle = std::ssize(calls) - 2 * kept_at_each_end;
  if (middle <= 4) return calls;
  calls[kept_at_each_end] = fmt::format("  ... {} more calls", middle);
  calls.erase(calls.begin() + kept_at_each_end + 1, calls.end() - kept_at_each_end);
  return calls;
}

/// Of the case that shows the least besides the finding. report/web/data.js chooses alike.
std::string command_showing(const Finding& finding, const Run& run) {
  const auto besides = [](const CaseResult& result) {
    return std::pair(result.findings.size(), result.checks);
  };
  const NameIndex results(run.cases);
  const CaseResult* best = nullptr;
  for (const std::string& name : finding.cases) {
    const CaseResult* const result = results.find(name);
    if (!result || result->again.empty()) continue;
    if (!best || besides(*result) < besides(*best)) best = result;
  }
  return best ? best->again : "";
}

std::string headline(std::size_t number, const Finding& finding) {
  return printable(
      fmt::format("{}. {}  {}", number, finding.summary, counted(finding.cases.size(), "case")));
}

/// The rule, the calls, and what is right.
std::vector<std::string> evidence_lines(const Run& run, const Finding& finding,
                                        const std::filesystem::path& folder) {
  const RuleInfo* const rule = find_rule(run, finding.rule);
  std::vector<std::string> lines = {finding.rule + (rule ? nearest_citation(*rule) : "")};
  std::vector<std::string> calls;
  calls.reserve(finding.calls.size());
  for (const std::string& call : finding.calls)
    calls.push_back((std::ssize(calls) + 1 == finding.marked ? "> " : "  ") + call);
  std::ranges::move(without_middle(std::move(calls)), std::back_inserter(lines));
  if (!finding.expected.empty()) {
    lines.push_back(fmt::format("  expected {}, got {}", finding.expected, finding.observed));
  } else if (!finding.observed.empty()) {
    lines.push_back("  " + finding.observed);
  }
  if (!finding.as_if.empty())
    lines.push_back(fmt::format("That is what is right {}.", finding.as_if));
  if (finding.is_unstable) lines.emplace_back("Unstable: a new process did not repeat it.");
  for (const std::string& right : finding.right)
    lines.push_back(fmt::format("The driver is right {}.", right));
  lines.push_back("name: " + finding.name);
  if (!finding.reproducer.empty())
    lines.push_back("reproducer: " + path_text(folder / finding.reproducer));
  if (!finding.calls_file.empty())
    lines.push_back("calls: " + path_text(folder / finding.calls_file));
  return lines;
}

/// A form that is the news, since the baseline has the finding itself, is told in full.
std::vector<std::string> form_lines(const Run& run, const Finding& finding,
                                    const std::filesystem::path& folder) {
  constexpr std::size_t most_named = 3;
  std::vector<std::string> lines;
  std::size_t others = 0;
  for (const Finding& form : run.forms) {
    if (form.form_of != finding.name) continue;
    if (is_listed(run, finding.name) && !is_listed(run, form.name)) {
      lines.push_back("New, and perhaps another bug: " + form.summary);
      for (const std::string& line : evidence_lines(run, form, folder))
        lines.push_back("  " + line);
    } else if (++others <= most_named) {
      lines.push_back("Probably the same bug: " + form.summary);
    }
  }
  if (others > most_named)
    lines.push_back(fmt::format("The report has {} more.", others - most_named));
  return lines;
}

std::string whole_finding(const Run& run, std::size_t number, const Finding& finding,
                          const std::filesystem::path& folder) {
  std::string text = '\n' + headline(number, finding) + '\n';
  const std::string indent(fmt::formatted_size("{}. ", number), ' ');
  const auto add = [&](const std::string& line) { text += indent + printable(line) + '\n'; };
  std::ranges::for_each(evidence_lines(run, finding, folder), add);
  if (const std::string again = command_showing(finding, run); !again.empty()) {
    add("again: " + again);
  }
  std::ranges::for_each(form_lines(run, finding, folder), add);
  return text;
}

/// Three lines are left for the heading, the undiagnosed failures and a gap, and one for the
/// caller.
std::size_t room_beside_summary(const Run& run) {
  constexpr std::ptrdiff_t screen = 24;
  return std::max<std::ptrdiff_t>(screen - 4 - std::ranges::count(summary_text(run), '\n'), 1);
}

std::string bugs_text(const Run& run, const BaselineOutcome& outcome,
                      const std::filesystem::path& folder) {
  if (run.findings.empty()) return {};
  std::string fresh;
  std::vector<std::string> known;
  for (std::size_t i = 0; i < run.findings.size(); ++i) {
    if (std::ranges::count(outcome.known_findings, run.findings[i].name) != 0) {
      known.push_back("  " + headline(i + 1, run.findings[i]));
    } else {
      fresh += whole_finding(run, i + 1, run.findings[i], folder);
    }
  }
  const std::size_t explained = std::ranges::count_if(
      run.cases, [](const CaseResult& result) { return !result.findings.empty(); });
  const std::string heading =
      fmt::format("{}, from {}. Worst first.", counted(run.findings.size(), "bug"),
                  counted(explained, "failing case"));
  if (known.empty()) return heading + '\n' + fresh;
  const std::string list = capped_lines(known, room_beside_summary(run), "known");
  if (fresh.empty()) return heading + " None is new.\n" + list;
  return fmt::format("{} {} new.\n{}\nKnown to the baseline:\n{}", heading,
                     run.findings.size() - known.size(), fresh, list);
}

std::string undiagnosed_text(const Run& run, const BaselineOutcome& outcome) {
  const std::set<std::string_view> known_names(outcome.known.begin(), outcome.known.end());
  constexpr std::size_t most_lines = 10;
  std::size_t known = 0;
  std::vector<std::string> lines;
  for (const CaseResult& result : run.cases) {
    if (!is_undiagnosed(result)) continue;
    if (known_names.contains(result.name)) {
      ++known;
      continue;
    }
    const bool was_tried =
        !result.undiagnosed.empty() && result.undiagnosed != not_diagnosed_message;
    const std::string& why = was_tried ? result.undiagnosed : result.message;
    lines.push_back(printable(fmt::format("  {} ({}){}{}", result.name, to_string(result.status),
                                          why.empty() ? "" : ": ", why)));
  }
  if (lines.empty() && known == 0) return {};
  const std::string heading = "Undiagnosed: " + counted(lines.size() + known, "failing case");
  if (lines.empty()) return heading + ", known to the baseline.\n";
  return fmt::format("{}{}{}.\n{}", run.findings.empty() ? "" : "\n", heading,
                     known > 0 ? fmt::format(", {} new", lines.size()) : "",
                     capped_lines(lines, most_lines, "undiagnosed"));
}

std::string crashed_experiments_text(const Run& run) {
  std::size_t count = 0;
  for (const CaseResult& result : run.cases) count += std::max(result.crashed_experiments, 0);
  if (count == 0) return {};
  return fmt::format("The driver died in {} of the diagnosis, from which nothing was inferred.\n",
                     counted(count, "experiment"));
}

}  // namespace

std::string findings_text(const Run& run, const std::filesystem::path& folder) {
  const BaselineOutcome outcome = compare_with_baseline(run);
  return (run.baseline ? worse_text(run, outcome) : "") + bugs_text(run, outcome, folder) +
         undiagnosed_text(run, outcome) + crashed_experiments_text(run);
}

}  // namespace lightcts::results
