// Writes a baseline for a run, or brings an existing one up to date.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/findings/findings.hpp"
#include "results/io/baseline_syntax.hpp"
#include "results/io/files.hpp"
#include "results/judging/baseline.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

Status listed_status(Symptom symptom) {
  if (symptom == Symptom::Crash) return Status::Crash;
  return symptom == Symptom::Hang ? Status::Timeout : Status::Fail;
}

class BaselineUpdate {
 public:
  BaselineUpdate(Run run, std::string_view existing, const std::string& file)
      : run_(std::move(run)), results_(run_.cases) {
    gather_findings(run_);
    run_.baseline = parse_baseline(existing, file);
    outcome_ = compare_with_baseline(run_);
    if (existing.empty()) pieces_.push_back({.text = selector_lines(run_.driver)});
    keep_lines(decode_typed_text(existing, file), file);
    std::ranges::move(with_own_reasons_, std::back_inserter(pieces_));
    for (const Finding& finding : run_.findings) add_finding(finding);
    add_remaining_cases();
  }

  std::string text() const {
    std::string text;
    for (const Piece& piece : pieces_) text += piece.text;
    return text;
  }

  std::string tally() const {
    const NameIndex entries(run_.baseline->entries);
    std::size_t added = 0;
    std::size_t changed = 0;
    std::size_t same = 0;
    for (const CaseResult& result : run_.cases) {
      if (!is_failure(result.status)) continue;
      const KnownFailure* const entry = entries.find(result.name);
      ++(!entry ? added : excuses(entry->status, result.status) ? same : changed);
    }
    std::string cases = fmt::format("{} added, {} changed, {} removed, {} still failing", added,
                                    changed, outcome_.fixed.size(), same);
    if (run_.findings.empty() && outcome_.fixed_findings.empty()) return cases;
    return fmt::format("{}; {} added, {} removed", cases, counted(added_findings_, "bug"),
                       outcome_.fixed_findings.size());
  }

 private:
  struct Piece {
    std::string text;
    std::string finding;  // whose block the text ends in, so that its cases may follow; or empty
  };

  /// The existing lines, without what is fixed and with the statuses of this run.
  void keep_lines(const std::vector<TypedLine>& lines, const std::string& file) {
    std::unordered_set<std::string_view> fixed(outcome_.fixed.begin(), outcome_.fixed.end());
    fixed.insert(outcome_.fixed_findings.begin(), outcome_.fixed_findings.end());
    bool after_comment = false;
    bool dropped = false;
    bool under_fixed_finding = false;
    for (const TypedLine& line : lines) {
      if (line.fields.empty()) {
        // A comment that has lost its entries must not join the reason of the next block.
        const bool needs_gap = dropped && after_comment && line.is_comment();
        pieces_.push_back({.text = (needs_gap ? "\n" : "") + line.text + '\n'});
        after_comment = line.is_comment();
        dropped = under_fixed_finding = false;
        continue;
      }
      const KnownFailure entry = parse_entry(line, file);
      if (lists_a_finding(entry)) under_fixed_finding = fixed.contains(entry.name);
      // A case that outlives the finding above it moves to the block of what now explains it.
      dropped = fixed.contains(entry.name) || !is_failure(entry.status) ||
                written_.contains(entry.name) || (under_fixed_finding && failure_named(entry.name));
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
    const CaseResult* const result = failure_named(entry.name);
    if (result && !excuses(entry.status, result->status)) entry.status = result->status;
    written_.insert(entry.name);
    if (lists_a_finding(entry)) pieces.push_back({.finding = entry.name});
    if (pieces.empty()) pieces.emplace_back();
    pieces.back().text += entry_line(entry);
  }

  /// The cases are for Mesa CI's gtest-runner, which knows no findings.
  void add_finding(const Finding& finding) {
    auto block = std::ranges::find_if(
        pieces_, [&](const Piece& piece) { return covers(piece.finding, finding.name); });
    if (block == pieces_.end()) {
      const std::string head =
          fmt::format("\n# {}\n{}{}", printable(finding.summary), rule_comment(finding.rule),
                      entry_line({finding.name, listed_status(finding.symptom)}));
      block = pieces_.insert(block, Piece{head, finding.name});
      ++added_findings_;
    }
    for (const Finding* form : with_forms(run_, finding)) {
      const auto covers_it = [&](const std::string& name) { return covers(name, form->name); };
      if (form != &finding && std::ranges::none_of(written_, covers_it))
        block->text += entry_line({form->name, listed_status(form->symptom)});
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
    return result && written_.insert(name).second ? entry_line({name, result->status}) : "";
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

  Run run_;
  NameIndex<CaseResult> results_;
  BaselineOutcome outcome_;
  std::vector<Piece> pieces_;
  std::vector<Piece> with_own_reasons_;  // entries that had a comment after them
  std::unordered_set<std::string> written_;
  std::size_t added_findings_ = 0;
};

}  // namespace

std::string updated_baseline(const Run& run, std::string_view existing, const std::string& file) {
  return BaselineUpdate(run, existing, file).text();
}

std::string write_baseline(const fs::path& file, const Run& run) {
  std::error_code ignored;
  const bool exists = fs::exists(file, ignored);
  if (exists && !fs::is_regular_file(file, ignored)) throw file_error(file, "is not a plain file");
  const BaselineUpdate update(run, exists ? read_file(file, max_typed_bytes) : "", path_text(file));
  make_folder(file.parent_path());
  StagedFile(exists ? fs::canonical(file) : file, update.text()).commit();
  return fmt::format("{}: {}", printable(path_text(file)), update.tally());
}

}  // namespace lightcts::results
