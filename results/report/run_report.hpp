// The report of one run.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "results/model/run.hpp"

namespace lightcts::results {

/// `document` is the run's results.json.
std::string run_report_html(const std::filesystem::path& run_folder, const Run& run,
                            std::string_view document);

}  // namespace lightcts::results
