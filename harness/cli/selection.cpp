#include "harness/cli/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <set>
#include <stdexcept>

#include "harness/cli/console.hpp"
#include "harness/system/host.hpp"
#include "results/io/case_list.hpp"
#include "results/io/codec.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

using Cases = std::vector<const Case*>;

/// -1 unless the whole text is a number.
int whole_number(std::string_view text) {
  int value = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  return parsed.ec == std::errc() && parsed.ptr == end ? value : -1;
}

results::Shard shard_from_flag(std::string_view text) {
  const auto slash = text.find('/');
  const int index = whole_number(text.substr(0, slash));
  const int count = slash == std::string_view::npos ? -1 : whole_number(text.substr(slash + 1));
  if (index >= 1 && index <= count) return {index, count};
  throw std::runtime_error(
      fmt::format("--shard {} is not I/N with I from 1 to N, such as 2/4", results::excerpt(text)));
}

std::optional<results::Shard> shard_from_environment() {
  const std::string index_text = environment_variable("GTEST_SHARD_INDEX");
  const std::string count_text = environment_variable("GTEST_TOTAL_SHARDS");
  if (index_text.empty() && count_text.empty()) return std::nullopt;
  const int index = whole_number(index_text);
  const int count = whole_number(count_text);
  if (index < 0 || index >= count) {
    throw std::runtime_error(fmt::format(
        "GTEST_SHARD_INDEX is {} and GTEST_TOTAL_SHARDS is {}: both must be set, with the index "
        "from 0 and below the total",
        results::excerpt(index_text), results::excerpt(count_text)));
  }
  // GoogleTest's way of telling a scheduler that the variables were understood.
  const std::ofstream touched(environment_variable("GTEST_SHARD_STATUS_FILE"));
  return results::Shard{index + 1, count};
}

bool any_glob_matches(std::string_view globs, std::string_view name) {
  for (;;) {
    const auto colon = globs.find(':');
    if (results::glob_matches(globs.substr(0, colon), name)) return true;
    if (colon == std::string_view::npos) return false;
    globs.remove_prefix(colon + 1);
  }
}

void keep_matching(Cases& cases, const std::vector<std::string>& filters) {
  for (const std::string& filter : filters) refuse_idle_globs("--filter", filter);
  std::erase_if(cases, [&](const Case* each) {
    return std::ranges::none_of(filters, [name = each->name()](const auto& filter) {
      return filter_matches(filter, name);
    });
  });
}

void keep_naming(Cases& cases, const std::vector<std::string>& ids, Catalogue catalogue) {
  for (const std::string& id : ids) {
    const auto rule = std::ranges::find(catalogue, id, &Rule::id);
    if (rule != catalogue.end() && (*rule)->untested.empty()) continue;
    if (rule != catalogue.end())
      throw std::runtime_error(
          fmt::format("no case is selected by --rule {}. {}", id, (*rule)->untested));
    throw std::runtime_error(fmt::format("no rule is called {}; `lightcts list --rules` lists them",
                                         results::excerpt(id)));
  }
  std::erase_if(cases, [&](const Case* each) {
    return std::ranges::find_first_of(each->rules, ids, {}, &Rule::id) == each->rules.end();
  });
}

void keep_listed(Cases& cases, const std::vector<std::string>& names) {
  const std::set<std::string> listed(names.begin(), names.end());
  std::erase_if(cases, [&](const Case* each) { return !listed.contains(each->name()); });
}

/// Deals the cases out in turn, as GoogleTest does.
void keep_shard(Cases& cases, results::Shard shard) {
  Cases dealt;
  for (std::size_t i = shard.index - 1; i < cases.size(); i += shard.count) {
    dealt.push_back(cases[i]);
  }
  if (dealt.empty()) {
    throw std::runtime_error(fmt::format("shard {}/{} is empty: there are only {} to share out",
                                         shard.index, shard.count,
                                         results::counted(cases.size(), "case")));
  }
  cases = dealt;
}

std::string describe_selection(const SelectionOptions& options) {
  std::vector<std::string> words;
  if (options.is_quick) words.emplace_back("--quick");
  for (const std::string& filter : options.filters) words.insert(words.end(), {"--filter", filter});
  for (const std::string& rule : options.rules) words.insert(words.end(), {"--rule", rule});
  if (!options.case_list.empty()) words.insert(words.end(), {"--caselist", options.case_list});
  const std::string_view files = !options.is_of_files ? ""
                                 : words.empty()      ? "files of calls"
                                                      : "files of calls with ";
  return std::string(files) + shell_command(words);
}

}  // namespace

bool matches_any(Globs globs, std::string_view name) {
  return std::ranges::any_of(globs, [&](auto glob) { return results::glob_matches(glob, name); });
}

bool filter_matches(std::string_view filter, std::string_view name) {
  const auto minus = filter.find('-');
  const bool included = minus == 0 || any_glob_matches(filter.substr(0, minus), name);
  return included &&
         (minus == std::string_view::npos || !any_glob_matches(filter.substr(minus + 1), name));
}

void refuse_idle_globs(std::string_view option, std::string_view filter) {
  std::vector<std::string> names = case_names(reference::Api::Gl);
  std::ranges::move(case_names(reference::Api::Gles1), std::back_inserter(names));
  for (std::string_view globs = filter.substr(0, filter.find('-')); !globs.empty();) {
    const std::string_view glob = results::take_until(globs, ':');
    const auto fits = [&](const std::string& name) { return results::glob_matches(glob, name); };
    if (glob.empty() || std::ranges::any_of(names, fits)) continue;
    throw std::runtime_error(fmt::format(
        "no case is selected by {} {}. A filter matches whole names, as 'Group.*' does. "
        "`lightcts list` shows the names.",
        option, shell_command({std::string(glob)})));
  }
}

std::vector<std::string> case_names(reference::Api api) {
  std::vector<std::string> names;
  for (const Case* each : cases_for(api)) names.push_back(each->name());
  return names;
}

std::vector<std::string> rule_ids(const Case& of) {
  std::vector<std::string> ids;
  ids.reserve(of.rules.size());
  for (const Rule* rule : of.rules) ids.emplace_back(rule->id);
  return ids;
}

Selection select_cases(const SelectionOptions& options, reference::Api api, Catalogue catalogue,
                       Globs quick) {
  Selection selection{.cases = cases_for(api),
                      .all_names = case_names(api),
                      .description = describe_selection(options)};
  Cases& cases = selection.cases;

  if (options.is_of_files) std::erase_if(cases, [](const Case* each) { return !each->source; });
  if (options.is_quick)
    std::erase_if(cases, [&](const Case* each) { return !matches_any(quick, each->name()); });
  if (!options.filters.empty()) keep_matching(cases, options.filters);
  if (!options.rules.empty()) keep_naming(cases, options.rules, catalogue);
  if (!options.case_list.empty()) {
    keep_listed(cases, results::read_case_list(path_from(options.case_list), selection.all_names));
  }
  if (cases.empty()) {
    const char* hint =
        options.filters.empty() ? "" : " A filter matches whole names, as 'Group.*' does.";
    throw std::runtime_error(
        fmt::format("no case is selected by {}.{} `lightcts list` shows the names.",
                    selection.description, hint));
  }
  selection.shard =
      options.shard.empty() ? shard_from_environment() : shard_from_flag(options.shard);
  if (!selection.shard && !options.is_of_files) return selection;
  std::string names;
  for (const Case* each : cases)
    names += each->name() + (each->source ? each->source->checksum : "") + '\n';
  selection.shared_out = fmt::format("{:08x}", results::crc32_of(names));
  if (selection.shard) keep_shard(cases, *selection.shard);
  return selection;
}

}  // namespace lightcts::harness
