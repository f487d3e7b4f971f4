// Reads and writes a run's folder: results.json, junit.xml and report.html.
#pragma once

#include <filesystem>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// There is no results.json at all, as opposed to one that cannot be read.
struct NoResults : Error {
  explicit NoResults(const Error& error) : Error(error) {}
};

struct StoredRun {
  std::filesystem::path folder;  // what the paths in `run` are relative to
  Run run;
};

/// Creates `folder`. Throws if it cannot be written, or if a run would replace a file that is not
/// ours. Call it before the first case, to fail early.
void prepare_run_folder(const std::filesystem::path& folder);

/// Gathers the findings and writes the three files, or throws and leaves the earlier ones whole.
/// Then removes the pictures and reproducers of earlier runs, so no worker may still be writing to
/// `folder`. Returns the path of the report.
std::filesystem::path write_run(const std::filesystem::path& folder, Run run);

/// `path` is a run's folder or its results.json.
StoredRun read_run(const std::filesystem::path& path);

}  // namespace lightcts::results
