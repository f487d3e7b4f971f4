#include "harness/check/pattern.hpp"

#include <cstring>

#include "harness/check/check.hpp"
#include "harness/check/target.hpp"
#include "reference/render/rasteriser.hpp"
#include "reference/render/read_back.hpp"

namespace lightcts::harness {
namespace {

void fill_accepted_bytes(const reference::Frame& frame, results::PixelComparison& pixels) {
  const auto ranges = reference::rasterise(frame, {0, 0, pixels.width, pixels.height});
  const reference::ByteReader reader(frame.format);
  pixels.low.resize(4 * ranges.size());
  pixels.high.resize(4 * ranges.size());
  std::size_t unconstrained = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const reference::ByteRange bytes = reader.read(ranges[i]);
    std::memcpy(&pixels.low[4 * i], bytes.low.data(), 4);
    std::memcpy(&pixels.high[4 * i], bytes.high.data(), 4);
    unconstrained += bytes.is_unconstrained ? 1 : 0;
  }
  pixels.unconstrained_share =
      static_cast<double>(unconstrained) / static_cast<double>(ranges.size());
}

/// Counts the wrong pixels, and returns the one with the worst margin.
std::size_t compare(results::PixelComparison& pixels) {
  // In whole numbers, since this is the inner loop: the margin is `twice_off / width`.
  int worst_twice_off = -1, worst_width = 1;
  std::size_t worst = 0;
  for (std::size_t pixel = 0; 4 * pixel < pixels.observed.size(); ++pixel) {
    bool is_wrong = false;
    for (std::size_t i = 4 * pixel; i < 4 * pixel + 4; ++i) {
      const int width = pixels.high[i] - pixels.low[i];
      const int twice_off = std::abs(2 * pixels.observed[i] - pixels.high[i] - pixels.low[i]);
      is_wrong |= twice_off > width;
      if (twice_off * worst_width > worst_twice_off * std::max(width, 1)) {
        worst_twice_off = twice_off;
        worst_width = std::max(width, 1);
        worst = pixel;
      }
    }
    pixels.wrong_pixels += is_wrong ? 1 : 0;
  }
  return worst;
}

/// The check as a read of one pixel, which is what a failure shows and a C program repeats.
Step step_for(std::size_t pixel, const results::PixelComparison& pixels) {
  const int place = static_cast<int>(pixel);
  Step step{.call = read_pixel_call({place % surface_size, place / surface_size}, false),
            .is_checked = true};
  for (std::size_t i = 4 * pixel; i < 4 * pixel + 4; ++i) {
    step.expected.values.emplace_back(pixels.low[i], pixels.high[i]);
    step.observed.push_back(pixels.observed[i]);
  }
  return step;
}

}  // namespace

void check_pattern(Gl& gl) {
  check_picture(gl);
  if (const double open = gl.recording().pattern->unconstrained_share; open >= most_unconstrained)
    throw Defect("the reference leaves " + std::to_string(100 * open) + "% of a pattern open");
}

void check_picture(Gl& gl) {
  results::PixelComparison pixels{.width = surface_size, .height = surface_size};
  pixels.observed = gl.read_image();
  fill_accepted_bytes(gl.machine().frame(), pixels);
  gl.recording().place_of_pattern = gl.recording().trace.size();
  gl.recording().trace.push_back(step_for(compare(pixels), pixels));
  gl.recording().pattern = std::move(pixels);
}

}  // namespace lightcts::harness
