// docs/files.md gives the layout of the files, and report/web/pixels.js reads them.
#include "results/folder/picture.hpp"

#include <algorithm>
#include <array>

#include "results/io/attachments.hpp"
#include "results/io/png.hpp"

namespace lightcts::results {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Rgb = std::array<std::uint8_t, 3>;

constexpr std::uint8_t widest_short_range = 14;
constexpr std::uint8_t code_any_value = 254;
constexpr std::uint8_t code_spelled_out = 255;

/// One buffer serves every picture, since fresh memory is slow to touch.
Bytes& scratch_bytes(std::size_t size) {
  static thread_local Bytes bytes;
  bytes.resize(size);
  return bytes;
}

/// Where a row of the picture, counted from the top, starts in the RGBA arrays.
std::size_t row_start(const PixelComparison& pixels, std::size_t row) {
  return (pixels.height - 1 - row) * pixels.width * 4;
}

/// `colour` gets the index of a pixel's first byte.
template <class Colour>
std::string rgb_png(const PixelComparison& pixels, Colour colour) {
  const std::size_t width = pixels.width;
  Bytes& rgb = scratch_bytes(width * pixels.height * 3);
  std::uint8_t* out = rgb.data();
  for (int row = 0; row < pixels.height; ++row) {
    const std::size_t start = row_start(pixels, row);
    for (std::size_t x = 0; x < width; ++x) {
      for (const std::uint8_t channel : colour(start + 4 * x)) *out++ = channel;
    }
  }
  return encode_png(rgb, pixels.width, 3, PngFilter::Up);
}

Rgb reference_colour(const PixelComparison& pixels, std::size_t at) {
  const auto middle = [&](std::size_t i) {
    return static_cast<std::uint8_t>((pixels.low[i] + pixels.high[i] + 1) / 2);
  };
  return {middle(at), middle(at + 1), middle(at + 2)};
}

/// Wrong pixels go from red to yellow as the error grows, over a dim copy of the picture.
Rgb difference_colour(const PixelComparison& pixels, std::size_t at) {
  const Bytes& seen = pixels.observed;
  int error = 0;
  for (std::size_t i = at; i < at + 4; ++i) {
    error = std::max({error, pixels.low[i] - seen[i], seen[i] - pixels.high[i]});
  }
  if (error > 0) return {255, static_cast<std::uint8_t>(std::min(40 + 4 * error, 255)), 40};
  const auto grey = static_cast<std::uint8_t>((seen[at] + seen[at + 1] + seen[at + 2]) / 12);
  return {grey, grey, grey};
}

std::uint8_t range_code(std::uint8_t seen, std::uint8_t low, std::uint8_t high) {
  const auto below = static_cast<std::uint8_t>(seen - low);
  const auto above = static_cast<std::uint8_t>(high - seen);
  // No short circuits, so that the loop around this is vectorised.
  const int fits =
      int{low <= seen} & int{seen <= high} & int{std::max(below, above) <= widest_short_range};
  const int anything = int{low == 0} & int{high == 255};
  const std::uint8_t wide = anything ? code_any_value : code_spelled_out;
  return fits ? static_cast<std::uint8_t>(below * 16 + above) : wide;
}

void code_row(const PixelComparison& pixels, std::size_t start, Bytes& codes) {
  const std::uint8_t* const seen = &pixels.observed[start];
  const std::uint8_t* const low = &pixels.low[start];
  const std::uint8_t* const high = &pixels.high[start];
  std::uint8_t* const out = codes.data();
  for (std::size_t i = 0, size = codes.size(); i < size; ++i) {
    out[i] = range_code(seen[i], low[i], high[i]);
  }
}

void copy_channel(const std::uint8_t* rgba, std::size_t count, std::uint8_t* out) {
  for (std::size_t x = 0; x < count; ++x) out[x] = rgba[4 * x];
}

/// Four planes of range codes, a plane of observed alpha, then the ranges that no code holds.
std::string range_png(const PixelComparison& pixels) {
  const std::size_t width = pixels.width;
  const std::size_t height = pixels.height;
  const std::size_t plane = width * height;
  Bytes codes(4 * width);
  Bytes& grey = scratch_bytes(5 * plane);
  for (std::size_t row = 0; row < height; ++row) {
    const std::size_t start = row_start(pixels, row);
    code_row(pixels, start, codes);
    for (std::size_t channel = 0; channel < 4; ++channel) {
      copy_channel(&codes[channel], width, &grey[channel * plane + row * width]);
    }
    copy_channel(&pixels.observed[start + 3], width, &grey[4 * plane + row * width]);
  }

  Bytes spelled_out;
  const std::string_view planes(reinterpret_cast<const char*>(grey.data()), 4 * plane);
  constexpr char marker = static_cast<char>(code_spelled_out);
  for (std::size_t i = planes.find(marker); i < planes.size(); i = planes.find(marker, i + 1)) {
    const std::size_t at = row_start(pixels, i % plane / width) + i % width * 4 + i / plane;
    spelled_out.push_back(pixels.low[at]);
    spelled_out.push_back(pixels.high[at]);
  }
  spelled_out.resize((spelled_out.size() + width - 1) / width * width);
  grey.insert(grey.end(), spelled_out.begin(), spelled_out.end());
  return encode_png(grey, pixels.width, 1, PngFilter::None);
}

}  // namespace

Picture write_picture(const std::filesystem::path& run_folder, const std::string& case_name,
                      const PixelComparison& pixels) {
  const std::size_t size = std::size_t{4} * pixels.width * pixels.height;
  if (pixels.width <= 0 || pixels.height <= 0 || pixels.observed.size() != size ||
      pixels.low.size() != size || pixels.high.size() != size) {
    throw Error(case_name + ": the pixels do not match the picture's size");
  }
  Picture picture{pixels.width, pixels.height, pixels.wrong_pixels, pixels.unconstrained_share};
  const auto store = [&](const char* role, const std::string& png) {
    picture.files[role] = store_png(run_folder, case_name, role, png);
  };
  store("observed", rgb_png(pixels, [seen = pixels.observed.data()](std::size_t at) {
          return Rgb{seen[at], seen[at + 1], seen[at + 2]};
        }));
  store("range", range_png(pixels));
  if (pixels.wrong_pixels > 0) {
    store("reference", rgb_png(pixels, [&](auto at) { return reference_colour(pixels, at); }));
    store("difference", rgb_png(pixels, [&](auto at) { return difference_colour(pixels, at); }));
  }
  return picture;
}

std::string write_reproducer(const std::filesystem::path& run_folder, const std::string& case_name,
                             const std::string& source) {
  return store_reproducer(run_folder, case_name, source);
}

}  // namespace lightcts::results
