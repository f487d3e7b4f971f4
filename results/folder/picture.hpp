// Stores a rendered pattern and its accepted range as PNG files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "results/model/case_result.hpp"

namespace lightcts::results {

/// RGBA bytes, bottom row first. A channel is right when low <= observed <= high.
struct PixelComparison {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> observed;
  std::vector<std::uint8_t> low;
  std::vector<std::uint8_t> high;
  std::int64_t wrong_pixels = 0;
  double unconstrained_share = 0;
};

/// Writes the pictures of one case below `run_folder`.
Picture write_picture(const std::filesystem::path& run_folder, const std::string& case_name,
                      const PixelComparison& pixels);

/// Writes the C program of a case or a finding below `run_folder`, and returns its relative path.
std::string write_reproducer(const std::filesystem::path& run_folder, const std::string& case_name,
                             const std::string& source);

}  // namespace lightcts::results
