#include <fmt/core.h>

#include <unordered_set>

#include "results/baseline.hpp"
#include "results/index.hpp"
#include "results/io/baseline_syntax.hpp"
#include "results/io/files.hpp"
#include "results/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

BaselineOutcome compare_with_text(Run run, std::string_view existing, const std::string& file) {
  run.baseline = parse_baseline(existing, file);
  return compare_with_baseline(run);
}

/// The existing lines, without the fixed cases and with the statuses of this run.
std::string surviving_lines(const Run& run, const BaselineOutcome& outcome,
                            std::string_view existing, const std::string& file) {
  const std::unordered_set<std::string_view> fixed(outcome.fixed.begin(), outcome.fixed.end());
  const std::unordered_set<std::string_view> changed(outcome.changed.begin(),
                                                     outcome.changed.end());
  const NameIndex results(run.cases);
  std::string text;
  bool after_comment = false;
  bool dropped = false;
  for (const TypedLine& line : decode_typed_text(existing, file)) {
    if (line.fields.empty()) {
      // A comment that has lost its entries must not join the reason of the next block.
      if (dropped && after_comment && line.is_comment()) text += '\n';
      text += line.text + '\n';
    } else if (KnownFailure entry = parse_entry(line, file); fixed.contains(entry.name)) {
      if (!entry.reason.empty()) text += fmt::format("# {}\n\n", line.text);
      dropped = true;
      continue;
    } else {
      if (changed.contains(entry.name)) entry.status = results.find(entry.name)->status;
      text += entry_line(entry);
    }
    after_comment = line.is_comment();
    dropped = false;
  }
  return text;
}

/// A block for each rule, with the rule as its reason.
std::string new_blocks(const Run& run, const std::vector<std::string>& names) {
  const NameIndex results(run.cases);
  std::map<std::string, std::string> entries_by_rule;
  for (const std::string& name : names) {
    const CaseResult& result = *results.find(name);
    entries_by_rule[result.rules.empty() ? "" : result.rules.front()] +=
        entry_line({name, result.status});
  }
  std::map<std::string_view, std::string_view> sentences;
  for (const RuleInfo& rule : run.rules) sentences[rule.id] = rule.sentence;
  std::string text;
  for (const auto& [id, entries] : entries_by_rule) {
    text += '\n';
    if (!id.empty()) text += printable(fmt::format("# Breaks {}: {}", id, sentences[id])) + '\n';
    text += entries;
  }
  return text;
}

}  // namespace

std::string updated_baseline(const Run& run, std::string_view existing, const std::string& file) {
  const BaselineOutcome outcome = compare_with_text(run, existing, file);
  const std::string kept =
      existing.empty() ? selector_lines(run.driver) : surviving_lines(run, outcome, existing, file);
  return kept + new_blocks(run, outcome.new_failures);
}

std::string write_baseline(const fs::path& file, const Run& run) {
  std::error_code ignored;
  const bool exists = fs::exists(file, ignored);
  if (exists && !fs::is_regular_file(file, ignored)) throw file_error(file, "is not a plain file");
  const std::string existing = exists ? read_file(file, max_typed_bytes) : "";
  const std::string name = path_text(file);
  const BaselineOutcome outcome = compare_with_text(run, existing, name);
  make_folder(file.parent_path());
  StagedFile(exists ? fs::canonical(file) : file, updated_baseline(run, existing, name)).commit();
  return fmt::format("{}: {} added, {} changed, {} removed, {} still failing", printable(name),
                     outcome.new_failures.size(), outcome.changed.size(), outcome.fixed.size(),
                     outcome.known.size());
}

}  // namespace lightcts::results
