// Whether the driver conforms, rule by rule and as a whole. No baseline is consulted here.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/run.hpp"

namespace lightcts::results {

/// That of the cases which `lightcts check` makes of files.
inline constexpr std::string_view file_group = "Calls";

enum class Verdict {
  Conformant,
  NotConformant,
  Partial,     // nothing failed, but only some cases were selected
  Incomplete,  // nothing failed, but the run was cut short or nothing passed
};

enum class RuleStatus { Pass, Partial, Fail, Blocked, Warn, Skip, NotRun, Untested, NotApplicable };

struct RuleVerdict {
  std::string id;
  RuleStatus status = RuleStatus::NotRun;
  std::string reason;  // why it has neither passed nor failed
  int passed = 0;      // cases, as are the next three
  int failed = 0;
  int warned = 0;
  int skipped = 0;
  int undiagnosed = 0;                  // of those that failed
  std::vector<std::string> findings;    // those filed under it
  std::vector<std::string> blocked_by;  // the rules whose bugs failed its cases, if it is blocked
};

struct Judgement {
  Verdict verdict = Verdict::Incomplete;
  std::string explanation;
  std::vector<RuleVerdict> rules;  // rules[i] is about run.rules[i]
  std::map<Status, int> cases;     // how many have each status that occurs
};

/// A finding counts against its own rule, and a warning or an undiagnosed failure against its
/// case's first. A case that passes counts for all its rules. The run's findings must have been
/// gathered.
Judgement judge(const Run& run);

/// Whether the run falls short of what it set out to do, whatever failed in it.
bool is_incomplete(const Run& run);

/// Whether it is incomplete only because the driver could run none of its cases.
bool has_only_skips(const Run& run);

/// Whether every case ran, with no filter or shard, so that what the run lacks is truly absent.
bool is_whole(const Run& run);

/// "conformant", "not conformant", "partial" or "incomplete".
std::string_view to_string(Verdict verdict);
std::string_view to_string(RuleStatus status);

}  // namespace lightcts::results
