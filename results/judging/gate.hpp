// Whether a run is worse than its baseline. Every exit code, and junit.xml, comes from here.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "results/judging/older_baselines.hpp"
#include "results/model/index.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

enum class Outcome {
  Fine,   // a pass, a warning, or a skip that is no news
  Fixed,  // passes, where it failed or skipped
  Known,
  Unstable,  // known, with answers that vary
  Better,    // known, with fewer checks wrong
  New,       // this and the next two fail the run
  Changed,
  Lost,
};

struct Standing {
  Outcome outcome = Outcome::Fine;
  std::string why;                // of one that fails the run, if its status does not say it all
  bool rests_on_answers = false;  // so further tries may yet show that they vary
  bool is_unpinned = false;       // it is listed, and there were no answers to compare

  bool is_worse() const { return outcome >= Outcome::New; }
};

class Gate {
 public:
  /// The run must outlive it, with the same baseline. With none, every failure is new.
  explicit Gate(const Run& run);
  /// Against another baseline than the run's own.
  Gate(const Run& run, const Baseline& baseline);

  /// The case need not be in the run.
  Standing standing_of(const CaseResult& result) const;

  /// The same, with what only diagnosis could tell taken as known.
  Standing standing_before_diagnosis(const CaseResult& result) const;

  /// True only with a baseline of release 2, which has no answers to go by.
  bool needs_diagnosis_of(const CaseResult& result) const;

 private:
  const Baseline& baseline_;
  NameIndex<KnownFailure> entries_;
  BugLines bug_lines_;
  bool driver_carries_state_;  // from one case to the next
};

/// Names, by how they compare with the baseline. Those of findings decide nothing.
struct BaselineOutcome {
  std::vector<std::string> new_failures, changed, lost;
  std::map<std::string, std::string> why;  // of some of those
  std::vector<std::string> known;
  std::vector<std::string> unstable, better, unpinned;  // among the known
  std::vector<std::string> fixed;
  std::vector<std::string> new_findings, known_findings;
  std::vector<std::string> fixed_findings;  // as listed
  std::map<std::string, std::string>
      hidden_findings;  // listed, by the new one that took their cases

  bool is_worse() const { return !new_failures.empty() || !changed.empty() || !lost.empty(); }
};

BaselineOutcome compare_with_baseline(const Run& run);
BaselineOutcome compare_with_baseline(const Run& run, const Baseline& baseline);

/// Whether the run's baseline lists a finding that covers the name.
bool is_listed(const Run& run, std::string_view name);

/// Of `run` and `merge`: 2 if the run is incomplete, 1 if it is worse than its baseline, else 0.
int exit_code(const Run& run);

}  // namespace lightcts::results
