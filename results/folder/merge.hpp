// Joins the shards of a run, or any parts of it that share no case.
#pragma once

#include <filesystem>
#include <span>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// Reads the parts, copies their pictures and reproducers to `folder`, and returns the whole, for
/// write_run. Refuses unlike drivers or suite versions, shards of unlike selections, and parts that
/// overlap. Shards that are absent, or that left no results, go to Run::missing_shards, which
/// summary_text names and exit_code answers with 2. `keeps_baselines` says that the caller has no
/// other to give the whole.
Run merge_runs(std::span<const std::filesystem::path> parts, const std::filesystem::path& folder,
               bool keeps_baselines = true);

}  // namespace lightcts::results
