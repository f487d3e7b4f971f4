// The report of one run.
#pragma once

#include <filesystem>
#include <string>

#include "results/model/run.hpp"

namespace lightcts::results {

std::string run_report_html(const std::filesystem::path& run_folder, const Run& run);

}  // namespace lightcts::results
