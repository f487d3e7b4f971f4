// Which cases to run or list.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/cases/case.hpp"
#include "results/model/run.hpp"

namespace lightcts::harness {

using Globs = std::span<const std::string_view>;

/// A case is selected if it passes each of these that is given.
struct SelectionOptions {
  std::vector<std::string> filters;  // any of them
  std::vector<std::string> rules;    // any of them
  std::string case_list;
  std::string shard;  // "I/N"; if empty, GoogleTest's variables are read
  bool is_quick = false;
  bool is_of_files = false;  // the user's cases, and not the suite's
};

struct Selection {
  std::vector<const Case*> cases;
  std::vector<std::string> all_names;  // of every case of the API
  std::optional<results::Shard> shard;
  std::string description;  // of what narrowed it, but for the shard
  std::string shared_out;   // see results::Run
};

/// Throws if an option is wrong or nothing is left.
Selection select_cases(const SelectionOptions& options, reference::Api api, Catalogue catalogue,
                       Globs quick);

bool matches_any(Globs globs, std::string_view name);

/// GoogleTest's syntax: globs between colons, and after a `-` those to leave out.
bool filter_matches(std::string_view filter, std::string_view name);

/// Throws if one of the filter's globs, but for those to leave out, fits no case of either API.
void refuse_idle_globs(std::string_view option, std::string_view filter);

std::vector<std::string> case_names(reference::Api api);
std::vector<std::string> rule_ids(const Case& of);

}  // namespace lightcts::harness
