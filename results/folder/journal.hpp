// Keeps each finished case on disk at once, so that a killed run can be resumed.
#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

inline constexpr std::string_view journal_file_name = "journal.jsonl";

class Journal {
 public:
  /// Begins a new journal in `folder`. `run` needs its driver, suite version and selection.
  static Journal start(const std::filesystem::path& folder, const Run& run);

  /// Gives `run` the journal's finished cases and start time, and carries on; unfinished_cases(run)
  /// is then what is left. Refuses the journal of another driver, build, suite version or
  /// selection. With no journal in `folder`, or that of a finished run, it is start().
  static Journal resume(const std::filesystem::path& folder, Run& run);

  /// Once this returns, the result outlives the process.
  void append(const CaseResult& result);

  /// Nothing is left to resume.
  void finish();

 private:
  void write(std::string_view line);
  explicit Journal(std::filesystem::path file);

  std::filesystem::path file_;
  std::ofstream stream_;
};

}  // namespace lightcts::results
