// The report that sets many runs side by side.
#pragma once

#include <filesystem>
#include <span>

#include "results/model/error.hpp"

namespace lightcts::results {

/// Writes one HTML page to `file`, creating its folder. Each run is as read_run takes it.
void write_matrix_report(std::span<const std::filesystem::path> runs,
                         const std::filesystem::path& file);

}  // namespace lightcts::results
