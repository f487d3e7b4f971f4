// What the unit tests of this folder share.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "results/findings/findings.hpp"
#include "results/io/files.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/gate.hpp"
#include "results/model/error.hpp"
#include "results/tests/samples.hpp"

namespace lightcts::results {

namespace fs = std::filesystem;
using samples::answered_case;
using samples::case_of;
using samples::diagnosed_case;
using samples::run_of;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using enum Status;

/// The message of the Error that `action` throws.
std::string error_of(auto action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

inline Run gathered(std::vector<CaseResult> cases) {
  Run run = run_of(std::move(cases));
  gather_findings(run);
  return run;
}

inline Run against(std::string_view baseline, std::vector<CaseResult> cases) {
  Run run = gathered(std::move(cases));
  apply_baseline(run, parse_baseline(baseline, "b.txt"), run.selected);
  return run;
}

inline std::string baseline_text_of(const Run& run, std::string_view existing = "") {
  return updated_baseline({&run, 1}, existing, "b");
}

/// The part that people read.
inline std::string without_pins(const std::string& baseline) {
  return baseline.substr(0, baseline.find("\n#== "));
}

std::vector<std::string> names_of(const auto& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

inline std::string content_of(const fs::path& file) { return read_file(file, 1 << 26); }

inline void put_file(const fs::path& file, std::string_view content) {
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
}

inline std::map<fs::path, std::string> files_below(const fs::path& folder) {
  std::map<fs::path, std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) files[entry.path()] = content_of(entry.path());
  }
  return files;
}

/// Gives each test an empty folder.
class InFolder : public testing::Test {
 protected:
  InFolder() { fs::create_directories(folder); }
  ~InFolder() override {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  const fs::path folder =
      fs::temp_directory_path() / ("results-test-" + std::to_string(std::random_device()()));
};

}  // namespace lightcts::results
