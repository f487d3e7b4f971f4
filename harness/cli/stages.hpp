// The stages of a run: its cases, further tries of those that went wrong, and then diagnosis. The
// exit code is settled before the last begins, so it is the same however much is diagnosed.
#pragma once

#include <map>
#include <string>

#include "harness/cli/commands.hpp"
#include "harness/supervisor/reset_watch.hpp"
#include "harness/supervisor/supervisor.hpp"
#include "results/folder/journal.hpp"
#include "results/judging/gate.hpp"

namespace lightcts::harness {

/// How many workers are worth starting.
std::size_t worker_count(int jobs, std::size_t tasks);

class RunStages {
 public:
  RunStages(const RunOptions& options, const Invocation& invocation, const Selection& selection,
            Supervisor& supervisor, results::Run& run, results::Journal& journal);

  /// Takes up what the run has not done yet.
  Ending perform();

 private:
  Ending run_cases();
  Ending try_deaths_alone();
  Ending try_again();
  Ending diagnose();

  const results::CaseResult& record(results::CaseResult result, const History& history);
  void watch(const results::CaseResult& result);
  std::vector<results::CaseResult*> in_order_of_diagnosis();
  std::vector<Task> further_tries(bool has_settled) const;
  bool is_in_doubt(const results::CaseResult& result) const;
  bool stops_the_run(const results::CaseResult& result) const;
  bool wants_diagnosis(const results::CaseResult& result) const;
  Task task_for(const std::string& name) const;
  results::CaseResult& result_of(const std::string& name);
  std::string text_on(const results::CaseResult& result) const;

  const RunOptions& options_;
  const Invocation& invocation_;
  Supervisor& supervisor_;
  results::Run& run_;
  results::Journal& journal_;
  results::Gate gate_;
  ResetWatch resets_;
  std::map<std::string, const Case*> cases_;
  std::map<std::string, std::size_t> places_;  // in run_.cases
  std::map<std::string, History> histories_;   // of the first try of each failure
};

}  // namespace lightcts::harness
