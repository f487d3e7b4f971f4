// Diagnoses a case that failed, and writes what comes of it into its result.
#pragma once

#include "harness/cases/runner.hpp"
#include "harness/diagnosis/diagnosis.hpp"

namespace lightcts::harness {

/// For a failure that a new context does not repeat.
void call_it_flaky(const Recording& recording, results::CaseResult& result);

class CaseDiagnoser {
 public:
  CaseDiagnoser(ContextPool& contexts, const RunnerOptions& options);

  /// `recording` shows the failure, and `prior` names the earlier cases of its context. If neither
  /// a finding nor `fails_again` repeats it in a new context, nor do those cases, it becomes flaky.
  void diagnose_failure(const Case& failed, const Recording& recording, const PriorKnowledge& prior,
                        results::CaseResult& result, const std::function<bool()>& fails_again);
  void diagnose_death(const Case& failed, const PriorKnowledge& prior, results::CaseResult& result);
  /// They need no experiment, and have no calls to show.
  static void file_missing_commands(const Case& failed, results::CaseResult& result);

 private:
  struct Stored {
    std::string program, calls;  // their paths
    std::vector<std::string> working;
  };

  Stored store(const diagnosis::WriteUp& write_up) const;
  diagnosis::Diagnosis diagnose(diagnosis::Experiment experiment, const PriorKnowledge& prior,
                                bool needs_history);
  void file(diagnosis::WriteUp write_up, std::vector<results::GridCell> cells,
            results::CaseResult& result);

  const RunnerOptions& options_;
  const results::DriverInfo& driver_;
  diagnosis::Lab lab_;
  diagnosis::Diagnostician diagnostician_;
  std::map<std::string, Stored> stored_;  // by program
};

}  // namespace lightcts::harness
