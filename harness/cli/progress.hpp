// Shows how far a run is: one changing line on a terminal, a few lines in a log.
#pragma once

#include <chrono>
#include <cstddef>
#include <set>
#include <string_view>

#include "results/model/case_result.hpp"

namespace lightcts::harness {

class Progress {
 public:
  enum class Of { Cases, Diagnosis };

  explicit Progress(std::size_t total, Of stage = Of::Cases);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase_line(); }

  /// Counts a finished case, and prints `text`, which is whole lines or nothing, above the line.
  void advance(const results::CaseResult& result, std::string_view text);

 private:
  void erase_line();

  std::size_t total_;
  Of stage_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  std::set<std::string> bugs_;  // the names that no other covers
  std::size_t findings_ = 0;    // those of them that are no form of another
  bool on_terminal_;
  std::size_t line_length_ = 0;
  std::chrono::steady_clock::time_point drawn_at_;
};

}  // namespace lightcts::harness
