#include "results/folder/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <unordered_map>

#include "results/findings/findings.hpp"
#include "results/folder/run_folder.hpp"
#include "results/io/attachments.hpp"
#include "results/io/files.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/gate.hpp"
#include "results/judging/pins.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

Error cannot_merge(const StoredRun& first, const StoredRun& second, std::string_view cause) {
  return Error(fmt::format("cannot merge {} and {}: {}", printable(path_text(first.folder)),
                           printable(path_text(second.folder)), cause));
}

void check_alike(const StoredRun& first, const StoredRun& other) {
  const std::string difference = driver_difference(first.run.driver, other.run.driver);
  if (!difference.empty()) throw cannot_merge(first, other, "the drivers differ: " + difference);
  const auto suite = [](const Run& run) {
    return fmt::format("{} with {} cases", printable(run.suite_version), run.total_cases);
  };
  if (suite(first.run) != suite(other.run)) {
    throw cannot_merge(first, other,
                       fmt::format("the versions of lightcts differ: {} against {}",
                                   suite(first.run), suite(other.run)));
  }
}

void check_disjoint(const std::vector<StoredRun>& parts) {
  std::unordered_map<std::string_view, const StoredRun*> owners;
  for (const StoredRun& part : parts) {
    for (const CaseResult& result : part.run.cases) {
      const auto [owner, is_first] = owners.emplace(result.name, &part);
      if (is_first) continue;
      throw cannot_merge(*owner->second, part, "both hold the case " + excerpt(result.name));
    }
  }
}

/// 0 for a run that was not split.
int shard_count(const Run& run) {
  if (run.shard) return run.shard->count;
  return run.missing_shards.empty() ? 0 : run.missing_shards.front().count;
}

/// Releases 1 and 2 kept only the options, and a case list may change under its name.
bool share_one_selection(const Run& a, const Run& b) {
  return a.shared_out.empty() || b.shared_out.empty() ? a.filter == b.filter
                                                      : a.shared_out == b.shared_out;
}

/// A part is one shard, or an earlier merge that has all but its missing shards.
std::vector<Shard> absent_shards(const std::vector<StoredRun>& parts) {
  const StoredRun* first = nullptr;
  std::set<int> absent;
  for (const StoredRun& part : parts) {
    const int count = shard_count(part.run);
    if (count == 0) continue;
    if (!first) {
      first = &part;
      for (int index = 1; index <= count; ++index) absent.insert(index);
    } else if (const int expected = shard_count(first->run); count != expected) {
      throw cannot_merge(*first, part,
                         fmt::format("one is of {} shards, the other of {}", expected, count));
    } else if (!share_one_selection(first->run, part.run)) {
      throw cannot_merge(*first, part,
                         fmt::format("they are shards of unlike selections: '{}' against '{}'",
                                     printable(first->run.filter), printable(part.run.filter)));
    }
    if (part.run.shard) {
      absent.erase(part.run.shard->index);
    } else {
      std::set<int> lacking;
      for (const Shard shard : part.run.missing_shards) lacking.insert(shard.index);
      std::erase_if(absent, [&](int index) { return !lacking.contains(index); });
    }
  }
  std::vector<Shard> shards;
  shards.reserve(absent.size());
  for (const int index : absent) shards.push_back({index, shard_count(first->run)});
  return shards;
}

/// A file that is not there keeps its name, and the report says that it is missing.
void copy_reproducer(auto& owner, const fs::path& from, const fs::path& to) {
  if (owner.reproducer.empty()) return;
  if (const auto source = read_attachment(from, owner.reproducer)) {
    owner.reproducer = store_reproducer(to, owner.name, *source);
  }
}

void copy_attachments(CaseResult& result, const fs::path& from, const fs::path& to) {
  copy_reproducer(result, from, to);
  for (Picture& picture : result.pictures) {
    for (auto& [role, path] : picture.files) {
      if (const auto png = read_attachment(from, path))
        path = store_png(to, result.name, role, *png);
    }
  }
}

/// Appends the items whose key `into` does not have yet.
template <class Item, class Key = std::identity>
void add_unseen(std::vector<Item>& into, const std::vector<Item>& items, Key key = {}) {
  std::set<std::string> seen;
  for (const Item& item : into) seen.insert(std::invoke(key, item));
  for (const Item& item : items) {
    if (seen.insert(std::invoke(key, item)).second) into.push_back(item);
  }
}

/// "a, b" from the distinct values that the parts have for one field.
template <class Field>
std::string distinct_values(const std::vector<StoredRun>& parts, Field field) {
  std::set<std::string> seen = {""};
  std::string text;
  for (const StoredRun& part : parts) {
    const std::string value = field(part.run);
    if (seen.insert(value).second) text += (text.empty() ? "" : ", ") + value;
  }
  return text;
}

/// Each case has what its own part's baseline says of it, and nothing of another's.
std::optional<Baseline> joined_baseline(const std::vector<StoredRun>& parts) {
  std::unordered_map<std::string_view, const StoredRun*> owners;
  for (const StoredRun& part : parts) {
    for (const std::string& name : part.run.selected) owners.emplace(name, &part);
  }
  std::optional<Baseline> whole;
  for (const StoredRun& part : parts) {
    if (!part.run.baseline) continue;
    const auto is_anothers = [&](const std::string& name) {
      return owners.contains(name) && owners.at(name) != &part;
    };
    Baseline own = *part.run.baseline;
    if (!whole) whole = {.file = own.file, .selectors = own.selectors};
    for (const std::string& name : part.run.selected) {
      if (has_had(own, name)) note_as_had(*whole, name);
    }
    std::erase_if(own.entries, [&](const KnownFailure& entry) { return is_anothers(entry.name); });
    std::erase_if(own.pins, [&](const auto& pin) { return is_anothers(pin.first); });
    add_unseen(whole->entries, own.entries, &KnownFailure::name);
    add_unseen(whole->unknown, own.unknown);
    whole->pins.merge(own.pins);
  }
  return whole;
}

/// Where `Bug.` lines decide, they cannot be kept to the cases of one part.
void check_bug_lines_alike(const std::vector<StoredRun>& parts) {
  const auto bug_lines = [](const Run& run) {
    std::set<std::string> names;
    for (const KnownFailure& entry : run.baseline.value_or(Baseline()).entries) {
      if (lists_a_finding(entry)) names.insert(entry.name);
    }
    return names;
  };
  const auto goes_by_them = [](const StoredRun& part) {
    return std::ranges::any_of(part.run.cases, [gate = Gate(part.run)](const CaseResult& result) {
      return gate.needs_diagnosis_of(result);
    });
  };
  const auto first = std::ranges::find_if(parts, goes_by_them);
  if (first == parts.end()) return;
  for (const StoredRun& part : parts) {
    if (bug_lines(part.run) == bug_lines(first->run)) continue;
    throw cannot_merge(*first, part, "their baselines list unlike bugs; give --baseline");
  }
}

/// The first part's description, widened where the parts may differ.
Run merged_header(const std::vector<StoredRun>& parts) {
  Run whole = parts.front().run;
  whole.findings.clear();
  whole.forms.clear();
  whole.cases.clear();
  whole.shard.reset();
  whole.missing_shards = absent_shards(parts);
  if (whole.missing_shards.empty()) whole.shared_out.clear();
  whole.baseline = joined_baseline(parts);
  whole.seconds = 0;
  whole.command = fmt::format("lightcts merge ({})", counted(parts.size(), "part"));
  whole.filter = distinct_values(parts, [](const Run& run) { return run.filter; });
  whole.label = distinct_values(parts, [](const Run& run) { return run.label; });
  whole.machine.name = distinct_values(parts, [](const Run& run) { return run.machine.name; });
  for (const auto field : {&DriverInfo::device, &DriverInfo::platform, &DriverInfo::framebuffer,
                           &DriverInfo::fallback}) {
    whole.driver.*field = distinct_values(parts, [&](const Run& run) { return run.driver.*field; });
  }
  return whole;
}

void add_part(Run& whole, StoredRun& part, const fs::path& folder) {
  Run& run = part.run;
  whole.started = std::min(whole.started, run.started);
  whole.seconds += run.seconds;
  whole.environment.merge(run.environment);
  add_unseen(whole.selected, run.selected);
  add_unseen(whole.rules, run.rules, &RuleInfo::id);
  std::ranges::move(run.forms, std::back_inserter(run.findings));
  for (Finding& finding : run.findings) {
    copy_reproducer(finding, part.folder, folder);
    if (const auto calls = finding.calls_file.empty()
                               ? std::nullopt
                               : read_attachment(part.folder, finding.calls_file))
      finding.calls_file = store_calls(folder, finding.name, *calls);
    whole.findings.push_back(std::move(finding));
  }
  for (CaseResult& result : run.cases) {
    copy_attachments(result, part.folder, folder);
    whole.cases.push_back(std::move(result));
  }
}

}  // namespace

Run merge_runs(std::span<const fs::path> parts, const fs::path& folder, bool keeps_baselines) {
  if (parts.empty()) throw Error("there is no run to merge");
  std::vector<StoredRun> stored;
  std::optional<NoResults> first_absent;
  for (const fs::path& part : parts) {
    try {
      stored.push_back(read_run(part));
      check_alike(stored.front(), stored.back());
    } catch (const NoResults& absent) {
      if (!first_absent) first_absent = absent;
    }
  }
  // Among shards, the whole can say which are missing. Any other part would be lost unseen.
  if (first_absent && absent_shards(stored).empty()) throw Error(*first_absent);
  Run whole = merged_header(stored);
  check_disjoint(stored);
  if (keeps_baselines) check_bug_lines_alike(stored);
  for (StoredRun& part : stored) add_part(whole, part, folder);
  gather_findings(whole);

  // By name, so that the order in which the parts were given does not show.
  std::sort(whole.selected.begin(), whole.selected.end());
  if (whole.cases.size() >= static_cast<std::size_t>(whole.total_cases)) {
    whole.filter.clear();
    whole.missing_shards.clear();
  }
  return whole;
}

}  // namespace lightcts::results
