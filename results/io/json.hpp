// The model to and from JSON. Every reader throws Error on text that is not what it expects.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

inline constexpr std::size_t max_json_bytes = std::size_t{64} << 20;
inline constexpr std::size_t max_json_values = 4'000'000;
inline constexpr int max_json_depth = 16;

/// One line of valid UTF-8, with no line break in or after it. Invalid bytes become U+FFFD.
std::string to_json_line(const CaseResult& result);
std::string to_json_line(const DriverInfo& driver);
std::string to_json_line(const Run& run);

CaseResult case_from_json(std::string_view text);
DriverInfo driver_from_json(std::string_view text);
Run run_from_json(std::string_view text);

/// The text of a run without the cells of the grid of lights, which take half of the time to parse.
std::string without_cells(std::string_view text);

}  // namespace lightcts::results
