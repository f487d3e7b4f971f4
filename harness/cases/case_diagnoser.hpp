// Diagnoses the cases that failed, and writes what comes of it into their results.
#pragma once

#include <filesystem>

#include "harness/cases/case_bench.hpp"
#include "harness/diagnosis/diagnosis.hpp"

namespace lightcts::harness {

struct DiagnoserOptions {
  results::DriverInfo driver;
  std::filesystem::path run_folder;  // for reproducers; empty writes none
  Catalogue catalogue;
  diagnosis::Blame blame = nullptr;
  std::function<Case(const std::string& name)> case_called;
  bool shrinks_hangs = false;  // even on hardware
  bool has_no_end = false;     // so that only each case has a budget
};

class CaseDiagnoser {
 public:
  CaseDiagnoser(CaseBench& bench, DiagnoserOptions options);

  /// Adds the causes to a failure. `earlier` are the cases of its process, if they may matter. It
  /// may tell `fail` from `flaky` anew, and changes nothing that the gate goes by.
  void diagnose(const std::vector<std::string>& earlier, results::CaseResult& result);

 private:
  void diagnose_failures(const Case& failed, const std::vector<std::string>& earlier,
                         results::CaseResult& result);
  void diagnose_part(const Case& failed, const Recording& part, const FailedAgain& again,
                     results::CaseResult& result);
  void file_as_stated(const Trace& steps, const Rule& rule, results::CaseResult& result);
  void diagnose_death(const Case& failed, const std::vector<std::string>& earlier,
                      results::CaseResult& result);
  diagnosis::Diagnosis examine(const diagnosis::Incident& incident, results::CaseResult& result);
  diagnosis::History history_of(const std::vector<std::string>& names);
  void add_evidence(diagnosis::WriteUp write_up, results::CaseResult& result);
  bool may_hang() const { return options_.driver.software || options_.shrinks_hangs; }

  CaseBench& bench_;
  DiagnoserOptions options_;
  diagnosis::Lab lab_;
  diagnosis::Diagnostician diagnostician_;
  std::map<std::string, results::Finding> findings_;  // by name
};

}  // namespace lightcts::harness
