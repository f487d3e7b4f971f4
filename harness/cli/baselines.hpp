// What --baseline means.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "harness/cli/commands.hpp"
#include "results/model/run.hpp"

namespace lightcts::harness {

/// The baseline for `driver` among those installed beside the program.
std::optional<std::filesystem::path> shipped_baseline(const results::DriverInfo& driver);

class BaselineChoice {
 public:
  /// `option` is a file, "auto" or empty. A file is read now, so that a mistake in it shows early.
  explicit BaselineChoice(const std::string& option);

  /// Gives `run` the baseline, and says which one "auto" found.
  void apply(results::Run& run, const Invocation& invocation) const;

 private:
  bool automatic_;
  std::optional<results::Baseline> named_;
};

}  // namespace lightcts::harness
