// PNG encoding.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace lightcts::results {

/// PNG's own numbers. One filter serves all rows: trying each costs more than the compression.
enum class PngFilter { None = 0, Up = 2 };

/// `pixels` holds whole rows, the top one first, of 1 (grey) or 3 (RGB) channels.
std::string encode_png(std::span<const std::uint8_t> pixels, int width, int channels,
                       PngFilter filter);

}  // namespace lightcts::results
