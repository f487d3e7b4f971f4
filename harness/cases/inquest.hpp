// Diagnoses a case that failed, and writes what comes of it into its result.
#pragma once

#include "harness/cases/runner.hpp"
#include "harness/diagnosis/diagnosis.hpp"

namespace lightcts::harness {

class Inquest {
 public:
  Inquest(ContextPool& contexts, const RunnerOptions& options);

  /// `recording` shows the failure. If `result` is flaky, `history` names the earlier cases of the
  /// context that showed it; and if the failure repeats after those, the result becomes a failure.
  void into_failure(const Case& failed, const Recording& recording, const Leads& leads,
                    results::CaseResult& result);

  void into_death(const Case& failed, const Leads& leads, results::CaseResult& result);

 private:
  diagnosis::Diagnosis diagnose(diagnosis::Experiment experiment, const Leads& leads,
                                bool is_flaky);
  void file(diagnosis::WriteUp write_up, std::vector<results::GridCell> cells,
            results::CaseResult& result);

  const RunnerOptions& options_;
  const results::DriverInfo& driver_;
  diagnosis::Lab lab_;
  diagnosis::Diagnostician diagnostician_;
  std::map<std::string, std::string> stored_;  // the path of each program that was written
};

}  // namespace lightcts::harness
