// Lists of case names, one a line, as --caselist takes them.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/error.hpp"

namespace lightcts::results {

/// The listed names, each once and in the order of `all_cases`. Throws, with file and line, on a
/// name that is not among them.
std::vector<std::string> parse_case_list(std::string_view bytes, const std::string& file,
                                         std::span<const std::string> all_cases);
std::vector<std::string> read_case_list(const std::filesystem::path& file,
                                        std::span<const std::string> all_cases);

}  // namespace lightcts::results
