#include "results/judging/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "results/io/baseline_syntax.hpp"
#include "results/io/files.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

/// Follows the lines of a file, and knows the comment above the current block of entries.
class ReasonTracker {
 public:
  void see(const TypedLine& line) {
    constexpr std::size_t longest = 1000;  // every entry of a block gets a copy
    if (!line.fields.empty()) {
      in_block_ = true;
      return;
    }
    if (in_block_ || !line.is_comment()) reason_.clear();
    in_block_ = false;
    if (line.comment.empty() || parse_selector(line)) return;
    reason_ += (reason_.empty() ? "" : " ") + line.comment;
    if (reason_.size() > longest) reason_.replace(longest, std::string::npos, "...");
  }

  const std::string& reason() const { return reason_; }

 private:
  std::string reason_;
  bool in_block_ = false;
};

/// How many characters the file's globs spell out; empty if it is not for this driver.
/// Several globs for one field are alternatives.
std::optional<std::size_t> match_strength(const fs::path& file, const DriverInfo& driver) {
  std::map<const std::string*, std::optional<std::size_t>> by_field;
  for (const TypedLine& line :
       decode_typed_text(read_file(file, max_typed_bytes), path_text(file))) {
    if (!line.fields.empty()) break;
    const std::optional<Selector> selector = parse_selector(line);
    if (!selector) continue;
    const std::string& glob = selector->glob;
    const std::string& value = driver.*selector->field;
    std::optional<std::size_t>& best = by_field[&value];
    if (!glob_matches(glob, trimmed(printable(value)))) continue;
    const std::size_t spelled = glob.size() - std::count(glob.begin(), glob.end(), '*');
    best = std::max(best.value_or(0), spelled);
  }
  if (by_field.empty()) return std::nullopt;
  std::size_t strength = 0;
  for (const auto& [field, best] : by_field) {
    if (!best) return std::nullopt;
    strength += *best;
  }
  return strength;
}

}  // namespace

Baseline parse_baseline(std::string_view bytes, const std::string& file) {
  Baseline baseline{.file = file};
  std::unordered_map<std::string, std::pair<int, Status>> first_mentions;
  ReasonTracker above;
  for (const TypedLine& line : decode_typed_text(bytes, file)) {
    above.see(line);
    if (line.fields.empty()) continue;
    KnownFailure entry = parse_entry(line, file);
    if (!is_failure(entry.status)) continue;
    if (entry.reason.empty()) entry.reason = above.reason();
    const auto [first, is_first] =
        first_mentions.try_emplace(entry.name, line.number, entry.status);
    if (is_first) {
      baseline.entries.push_back(std::move(entry));
    } else if (first->second.second != entry.status) {
      throw line_error(file, line.number,
                       fmt::format("{} is listed with another status on line {}",
                                   excerpt(entry.name), first->second.first));
    }
  }
  return baseline;
}

Baseline read_baseline(const fs::path& file) {
  return parse_baseline(read_file(file, max_typed_bytes), path_text(file));
}

std::optional<fs::path> find_baseline(const fs::path& folder, const DriverInfo& driver) {
  std::optional<fs::path> best;
  std::size_t best_strength = 0;
  std::error_code no_folder;
  for (const auto& entry : fs::directory_iterator(folder, no_folder)) {
    const fs::path& file = entry.path();
    if (file.extension() != ".txt" && file.extension() != ".csv") continue;
    const std::optional<std::size_t> strength = match_strength(file, driver);
    if (!strength) continue;
    if (!best || *strength > best_strength || (*strength == best_strength && file < *best)) {
      best = file;
      best_strength = *strength;
    }
  }
  return best;
}

bool lists_a_finding(const KnownFailure& entry) { return entry.name.starts_with("Bug."); }

void apply_baseline(Run& run, Baseline baseline, std::span<const std::string> all_cases) {
  const std::unordered_set<std::string_view> names(all_cases.begin(), all_cases.end());
  baseline.unknown.clear();
  for (const KnownFailure& entry : baseline.entries) {
    if (lists_a_finding(entry) || names.contains(entry.name)) continue;
    baseline.unknown.push_back(entry.name);
  }
  run.baseline = std::move(baseline);
}

}  // namespace lightcts::results
