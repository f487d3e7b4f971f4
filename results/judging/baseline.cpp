#include "results/judging/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "results/findings/finding_names.hpp"
#include "results/io/baseline_syntax.hpp"
#include "results/io/files.hpp"
#include "results/judging/pins.hpp"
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
    block_ += in_block_ ? 1 : 0;
    in_block_ = false;
    if (line.comment.empty() || parse_selector(line)) return;
    reason_ += (reason_.empty() ? "" : " ") + line.comment;
    if (reason_.size() > longest) reason_.replace(longest, std::string::npos, "...");
  }

  const std::string& reason() const { return reason_; }
  int block() const { return block_; }

 private:
  std::string reason_;
  bool in_block_ = false;
  int block_ = 0;
};

/// How many characters the globs of each key spell out, or nothing if none matches the driver.
/// Several globs for one key are alternatives.
std::map<std::string, std::optional<std::size_t>> matches_by_key(
    const std::vector<Selector>& selectors, const DriverInfo& driver) {
  std::map<std::string, std::optional<std::size_t>> by_key;
  for (const auto& [key, glob] : selectors) {
    std::optional<std::size_t>& best = by_key[key];
    if (!glob_matches(glob, selected_text(driver, key))) continue;
    const std::size_t spelled = glob.size() - std::count(glob.begin(), glob.end(), '*');
    best = std::max(best.value_or(0), spelled);
  }
  return by_key;
}

std::vector<Selector> selectors_in(const std::vector<TypedLine>& lines) {
  std::vector<Selector> selectors;
  for (const TypedLine& line : lines) {
    if (!line.fields.empty()) break;
    if (const std::optional<Selector> selector = parse_selector(line))
      selectors.push_back(*selector);
  }
  return selectors;
}

/// Empty if the file is not for this driver.
std::optional<std::size_t> match_strength(const fs::path& file, const DriverInfo& driver) {
  const std::vector<Selector> selectors =
      selectors_in(decode_typed_text(read_file(file, max_typed_bytes), path_text(file)));
  if (selectors.empty()) return std::nullopt;
  std::size_t strength = 0;
  for (const auto& [key, best] : matches_by_key(selectors, driver)) {
    if (!best) return std::nullopt;
    strength += *best;
  }
  return strength;
}

}  // namespace

Baseline parse_baseline(std::string_view bytes, const std::string& file) {
  const std::vector<TypedLine> lines = decode_typed_text(bytes, file);
  Baseline baseline{.file = file, .selectors = selectors_in(lines)};
  std::unordered_map<std::string, std::pair<int, Status>> first_mentions;
  std::vector<std::string> skips;
  ReasonTracker above;
  bool has_pins = false;
  for (const TypedLine& line : lines) {
    has_pins = has_pins || is_pins_heading(line);
    if (has_pins && is_pin_line(line)) {
      read_pin_line(line, baseline);
      continue;
    }
    above.see(line);
    if (line.fields.empty()) continue;
    KnownFailure entry = parse_entry(line, file);
    if (entry.status == Status::Skip) skips.push_back(entry.name);
    if (entry.status == Status::Pass || entry.status == Status::Warn)
      note_as_had(baseline, entry.name);
    if (!is_failure(entry.status)) continue;
    if (entry.reason.empty()) entry.reason = above.reason();
    entry.block = above.block();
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
  for (const std::string& name : skips) note_as_skipping(baseline, name);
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

std::string other_driver_text(const Baseline& baseline, const DriverInfo& driver) {
  for (const auto& [key, best] : matches_by_key(baseline.selectors, driver)) {
    if (best) continue;
    return fmt::format("its {} is '{}', and this one's '{}'", key,
                       printable(std::ranges::find(baseline.selectors, key, &Selector::key)->glob),
                       selected_text(driver, key));
  }
  return {};
}

bool lists_a_finding(const KnownFailure& entry) { return entry.name.starts_with("Bug."); }

void apply_baseline(Run& run, Baseline baseline, std::span<const std::string> all_cases) {
  const std::unordered_set<std::string_view> names(all_cases.begin(), all_cases.end());
  baseline.unknown.clear();
  for (const KnownFailure& entry : baseline.entries) {
    if (is_finding_name(entry.name) || names.contains(entry.name)) continue;
    baseline.unknown.push_back(entry.name);
  }
  run.baseline = std::move(baseline);
}

}  // namespace lightcts::results
