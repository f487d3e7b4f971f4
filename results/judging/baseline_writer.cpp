// Writes a baseline for some runs, or brings an existing one up to date.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/findings/findings.hpp"
#include "results/io/baseline_syntax.hpp"
#include "results/io/files.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/gate.hpp"
#include "results/judging/pins.hpp"
#include "results/judging/tries.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

KnownFailure entry_for(const Finding& finding) {
  const Status status = finding.symptom == Symptom::Crash  ? Status::Crash
                        : finding.symptom == Symptom::Hang ? Status::Timeout
                                                           : Status::Fail;
  return {.name = finding.name, .status = status, .rule = finding.rule};
}

KnownFailure entry_for(const CaseResult& failure, const Baseline& pinned) {
  const Pin pin = pin_of(pinned, failure.name);
  if (pin.passes_at_times || pin.dies_at_times) return {failure.name, Status::Flaky};
  return {failure.name, pin.calls.empty() ? failure.status : Status::Fail};
}

/// What several results of one case come to: a failure if any is one, and else a pass if any is.
CaseResult joined_results(std::span<const CaseResult* const> results) {
  const CaseResult* const lead = *std::ranges::max_element(results, {}, [](const CaseResult* each) {
    return std::pair(is_failure(each->status), each->status != Status::Skip);
  });
  CaseResult joined = *lead;
  for (const CaseResult* other : results) {
    if (other != lead && is_failure(joined.status)) add_try(joined, *other);
  }
  return joined;
}

/// The runs as one, with each of their cases pinned in `baseline`.
Run pin_runs(std::span<const Run> runs, Baseline& baseline) {
  Run joined = runs.front();
  joined.cases.clear();
  std::vector<std::vector<const CaseResult*>> by_case;
  std::map<std::string_view, std::size_t> places;
  for (const Run& run : runs) {
    if (const std::string unlike = driver_difference(joined.driver, run.driver); !unlike.empty())
      throw Error("the runs are of different drivers: " + unlike);
    for (const auto* findings : {&run.findings, &run.forms})
      joined.findings.insert(joined.findings.end(), findings->begin(), findings->end());
    for (const CaseResult& result : run.cases) {
      if (was_not_judged(result)) continue;
      const auto [place, is_first] = places.try_emplace(result.name, by_case.size());
      (is_first ? by_case.emplace_back() : by_case[place->second]).push_back(&result);
    }
  }
  for (const std::vector<const CaseResult*>& results : by_case)
    pin_case(baseline, joined.cases.emplace_back(joined_results(results)), results);
  gather_findings(joined);
  return joined;
}

class BaselineUpdate {
 public:
  BaselineUpdate(std::span<const Run> runs, std::string_view existing, const std::string& file)
      : before_(parse_baseline(existing, file)),
        pinned_(before_),
        run_(pin_runs(runs, pinned_)),
        results_(run_.cases),
        outcome_(compare_with_baseline(run_, before_)) {
    if (existing.empty()) pieces_.push_back({.text = selector_lines(run_.driver)});
    keep_lines(decode_typed_text(existing, file), file);
    std::ranges::move(with_own_reasons_, std::back_inserter(pieces_));
    for (const Finding& finding : run_.findings) add_finding(finding);
    add_remaining_cases();
  }

  std::string text() const {
    std::string text;
    for (const Piece& piece : pieces_) text += piece.text;
    const std::string pins = pin_lines(pinned_);
    return pins.empty() ? text : text + '\n' + pins;
  }

  std::string tally() const {
    const NameIndex entries(before_.entries);
    std::size_t added = 0, changed = 0, same = 0;
    const Gate gate(run_, before_);
    for (const CaseResult& result : run_.cases) {
      if (!is_failure(result.status)) continue;
      ++(!entries.find(result.name) ? added : gate.standing_of(result).is_worse() ? changed : same);
    }
    std::string text = fmt::format("{} added, {} changed, {} removed, {} still failing", added,
                                   changed, outcome_.fixed.size(), same);
    if (!outcome_.lost.empty()) text += fmt::format(", {} no longer tested", outcome_.lost.size());
    if (run_.findings.empty() && outcome_.fixed_findings.empty()) return text;
    return fmt::format("{}; {} added, {} removed", text, counted(added_findings_, "bug"),
                       outcome_.fixed_findings.size());
  }

 private:
  struct Piece {
    std::string text;
    std::string finding;  // whose block the text ends in, so that its cases may follow; or empty
  };

  /// The existing lines, without what is fixed and with the statuses of these runs.
  void keep_lines(std::vector<TypedLine> lines, const std::string& file) {
    auto heading = std::ranges::find_if(lines, is_pins_heading);
    const bool ends_in_pins = heading != lines.end() && is_pin_line(lines.back());
    lines.erase(std::remove_if(heading, lines.end(), is_pin_line), lines.end());
    if (ends_in_pins && !lines.empty() && lines.back().text.empty()) lines.pop_back();
    std::unordered_set<std::string_view> fixed(outcome_.fixed.begin(), outcome_.fixed.end());
    fixed.insert(outcome_.fixed_findings.begin(), outcome_.fixed_findings.end());
    bool after_comment = false;
    bool dropped = false;
    for (const TypedLine& line : lines) {
      if (line.fields.empty()) {
        // A comment that has lost its entries must not join the reason of the next block.
        const bool needs_gap = dropped && after_comment && line.is_comment();
        pieces_.push_back({.text = (needs_gap ? "\n" : "") + line.text + '\n'});
        after_comment = line.is_comment();
        dropped = false;
        continue;
      }
      const KnownFailure entry = parse_entry(line, file);
      dropped =
          fixed.contains(entry.name) || !is_failure(entry.status) || written_.contains(entry.name);
      if (dropped && !entry.reason.empty()) {
        pieces_.push_back({.text = fmt::format("# {}\n\n", line.text)});
      } else if (!entry.reason.empty()) {
        with_own_reasons_.push_back({.text = fmt::format("\n# {}\n", entry.reason)});
        keep_entry(entry, with_own_reasons_);
        dropped = true;
      } else if (!dropped) {
        keep_entry(entry, pieces_);
        after_comment = false;
      }
    }
  }

  void keep_entry(KnownFailure entry, std::vector<Piece>& pieces) {
    if (const CaseResult* const result = failure_named(entry.name)) {
      const KnownFailure now = entry_for(*result, pinned_);
      const bool still_holds = (entry.status == Status::Flaky && !is_death(now.status)) ||
                               (entry.status == Status::Crash && now.status == Status::Timeout);
      if (!still_holds) entry = now;
    }
    written_.insert(entry.name);
    if (lists_a_finding(entry)) pieces.push_back({.finding = entry.name});
    if (pieces.empty()) pieces.emplace_back();
    pieces.back().text += entry_line(entry);
  }

  /// Its own line is for people, and for the fuzzer, whose sequences have no lines.
  void add_finding(const Finding& finding) {
    auto block = std::ranges::find_if(
        pieces_, [&](const Piece& piece) { return covers(piece.finding, finding.name); });
    if (block == pieces_.end()) {
      const std::string head =
          fmt::format("\n# {}\n{}{}", printable(finding.summary), rule_comment(finding.rule),
                      entry_line(entry_for(finding)));
      block = pieces_.insert(block, Piece{head, finding.name});
      ++added_findings_;
    }
    for (const Finding* form : with_forms(run_, finding)) {
      const auto covers_it = [&](const std::string& name) { return covers(name, form->name); };
      if (form != &finding && std::ranges::none_of(written_, covers_it))
        block->text += entry_line(entry_for(*form));
    }
    for (const std::string& name : finding.cases) block->text += line_if_unwritten(name);
  }

  /// A block for each rule, with the rule as its reason.
  void add_remaining_cases() {
    std::map<std::string, std::string> lines_by_rule;
    for (const CaseResult& result : run_.cases) {
      const std::string line = line_if_unwritten(result.name);
      if (!line.empty()) lines_by_rule[result.rules.empty() ? "" : result.rules.front()] += line;
    }
    for (const auto& [id, lines] : lines_by_rule) {
      pieces_.push_back({.text = '\n' + rule_comment(id) + lines});
    }
  }

  std::string line_if_unwritten(const std::string& name) {
    const CaseResult* const result = failure_named(name);
    return result && written_.insert(name).second ? entry_line(entry_for(*result, pinned_)) : "";
  }

  const CaseResult* failure_named(const std::string& name) const {
    const CaseResult* const result = results_.find(name);
    return result && is_failure(result->status) ? result : nullptr;
  }

  std::string rule_comment(const std::string& id) const {
    if (id.empty()) return {};
    const RuleInfo* const rule = find_rule(run_, id);
    return printable(fmt::format("# Breaks {}: {}", id, rule ? rule->sentence : "")) + '\n';
  }

  Baseline before_, pinned_;
  Run run_;
  NameIndex<CaseResult> results_;
  BaselineOutcome outcome_;
  std::vector<Piece> pieces_;
  std::vector<Piece> with_own_reasons_;  // entries that had a comment after them
  std::unordered_set<std::string> written_;
  std::size_t added_findings_ = 0;
};

}  // namespace

std::string updated_baseline(std::span<const Run> runs, std::string_view existing,
                             const std::string& file) {
  return BaselineUpdate(runs, existing, file).text();
}

std::string write_baseline(const fs::path& file, std::span<const Run> runs) {
  std::error_code ignored;
  const bool exists = fs::exists(file, ignored);
  if (exists && !fs::is_regular_file(file, ignored)) throw file_error(file, "is not a plain file");
  const BaselineUpdate update(runs, exists ? read_file(file, max_typed_bytes) : "",
                              path_text(file));
  make_folder(file.parent_path());
  StagedFile(exists ? fs::canonical(file) : file, update.text()).commit();
  return fmt::format("{}: {}", printable(path_text(file)), update.tally());
}

Baseline baseline_of(const Run& run) {
  Baseline baseline;
  const Run joined = pin_runs({&run, 1}, baseline);
  for (const CaseResult& result : joined.cases) {
    if (is_failure(result.status)) baseline.entries.push_back(entry_for(result, baseline));
  }
  for (const auto* findings : {&joined.findings, &joined.forms}) {
    for (const Finding& finding : *findings) baseline.entries.push_back(entry_for(finding));
  }
  return baseline;
}

}  // namespace lightcts::results
