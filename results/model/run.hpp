// A whole run: what results.json holds.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/case_result.hpp"

namespace lightcts::results {

/// The newest format that this program reads, and the one that it writes.
inline constexpr int format_version = 1;

struct Machine {
  std::string name;          // the host's name
  std::string os;            // "Linux 6.1.0"
  std::string architecture;  // "x86_64"
  std::string cpu;
};

struct Shard {
  int index = 1;  // counts from 1
  int count = 1;
};

struct KnownFailure {
  std::string name;              // of a case or a finding
  Status status = Status::Fail;  // fail, crash, timeout or flaky
  std::string reason;
  bool is_of_any_kind = false;  // deqp-runner's ExpectedFail, which may be a crash or a timeout
  int block = 0;                // shared by entries that no comment or blank line parts
  std::string rule;             // of a finding, where the reader can tell
};

/// A comment such as `# renderer: llvmpipe*`, which says what drivers a baseline is for.
struct Selector {
  std::string key;
  std::string glob;
};

struct Baseline {
  std::string file;
  std::vector<KnownFailure> entries;
  std::vector<std::string> unknown;  // names that no case has, and no finding could have
  std::vector<Selector> selectors;
  std::map<std::string, std::string> pins;  // by case; see judging/pins.hpp
  std::map<std::string, std::string> had;   // by group: a mark for each case that ran
};

struct Run {
  std::string suite_version;
  DriverInfo driver;
  Machine machine;
  std::map<std::string, std::string> environment;  // only variables that steer drivers
  std::string command;
  std::string started;  // see utc_now
  double seconds = 0;
  std::string label;   // sets its tests apart from another GPU's in junit.xml
  std::string filter;  // what narrowed the run, for people to read; empty if nothing did
  std::optional<Shard> shard;
  std::string shared_out;             // of a shard: a checksum of the cases of all shards together
  std::vector<Shard> missing_shards;  // of a merged run
  int total_cases = 0;                // how many the API has; fewer results make a run partial
  std::vector<std::string> selected;  // what the run set out to do; files keep this order
  std::optional<Baseline> baseline;
  std::vector<RuleInfo> rules;    // the whole catalogue
  std::vector<Finding> findings;  // worst first
  std::vector<Finding> forms;     // other ways in which those bugs probably show
  std::vector<CaseResult> cases;
};

/// Such as "2026-01-31T09:30:00Z".
std::string utc_now();

/// Null if the catalogue has none.
const RuleInfo* find_rule(const Run& run, std::string_view id);

/// " (OpenGL 2.1, 6.1.2)", to follow the rule's id or sentence; empty if it has no citation.
std::string nearest_citation(const RuleInfo& rule);

/// The selected cases that have no result yet, in order.
std::vector<std::string> unfinished_cases(const Run& run);

/// With a `*` for the versions of the kernel and its driver, which Mesa's AMD drivers put in it.
std::string renderer_of_any_kernel(const std::string& renderer);

/// How two drivers differ, in a line; empty if their results may be joined. Device, platform and
/// framebuffer are left out, so that two like GPUs of one machine can share a run.
std::string driver_difference(const DriverInfo& first, const DriverInfo& second);

}  // namespace lightcts::results
