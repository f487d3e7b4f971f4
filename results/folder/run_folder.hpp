// Reads and writes a run's folder: results.json, junit.xml and report.html.
#pragma once

#include <filesystem>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

inline constexpr std::string_view results_file_name = "results.json";
inline constexpr std::string_view junit_file_name = "junit.xml";
inline constexpr std::string_view report_file_name = "report.html";

/// There is no results.json at all, as opposed to one that cannot be read.
struct NoResults : Error {
  explicit NoResults(const Error& error) : Error(error) {}
};

/// Those of the grid of lights.
enum class Cells { Read, Skipped };

struct StoredRun {
  std::filesystem::path folder;  // what the paths in `run` are relative to
  Run run;
};

/// Gathers the findings and writes the three files, or throws and leaves the earlier ones whole.
/// Unless cases are left, it then removes what earlier runs wrote, so no worker may still be
/// writing to `folder`. Returns the path of the report.
std::filesystem::path write_run(const std::filesystem::path& folder, Run run);

/// `path` is a run's folder or its results.json.
StoredRun read_run(const std::filesystem::path& path, Cells cells = Cells::Read);

}  // namespace lightcts::results
