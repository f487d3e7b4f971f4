#include "harness/gl/trials.hpp"

#include <bit>
#include <set>

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {
namespace {

std::vector<Call> draw_of(double mode, const std::vector<double>& positions, bool from_an_array) {
  if (from_an_array) {
    return {{Op::VertexPointer, {3, GL_FLOAT, 0}, positions, GL_FLOAT},
            {Op::EnableClientState, {GL_VERTEX_ARRAY}},
            {Op::DrawArrays, {mode, 0, static_cast<double>(positions.size()) / 3}},
            {Op::DisableClientState, {GL_VERTEX_ARRAY}}};
  }
  std::vector<Call> calls = {{Op::Begin, {mode}}};
  for (std::size_t i = 0; i < positions.size(); i += 3)
    calls.push_back({Op::Vertex3f, {positions[i], positions[i + 1], positions[i + 2]}});
  calls.push_back({Op::End});
  return calls;
}

bool shows(Driver& driver, const Lacks& lacks, double mode, const std::vector<double>& positions) {
  constexpr int side = 4;
  std::vector<Call> calls = {{Op::Viewport, {0, 0, side, side}},
                             {Op::ClearColor, {0, 0, 0, 0}},
                             {Op::Clear, {GL_COLOR_BUFFER_BIT}}};
  std::ranges::move(draw_of(mode, positions, lacks.bars(Op::Begin)), std::back_inserter(calls));
  calls.push_back(read_image_call({side, side}));
  if (std::ranges::any_of(calls, [&](const Call& call) { return lacks.bars(call); })) return false;
  std::vector<double> pixels;
  for (const Call& call : calls) pixels = driver.execute(call);
  for (std::size_t red = 0; red < pixels.size(); red += 4) {
    if (pixels[red] > 192) return true;
  }
  return false;
}

}  // namespace

// The later ones are made only if need be, since a driver that checks little may not survive them.
bool reports_errors(Driver& driver) {
  const Call wrong_calls[] = {{Op::Hint, {GL_PERSPECTIVE_CORRECTION_HINT, GL_NONE}},
                              {Op::LineWidth, {-1}},
                              {Op::Disable, {GL_NONE}},
                              {Op::Lightf, {GL_LIGHT0, GL_NONE, 1}},
                              {Op::Materialf, {GL_FRONT_AND_BACK, GL_NONE, 1}}};
  bool has_tried = false;
  for (const Call& wrong : wrong_calls) {
    try {
      driver.post({Op::GetError});
      driver.post(wrong);
      if (!driver.execute({Op::GetError}).empty()) return true;
      has_tried = true;
    } catch (const Skip&) {
      continue;
    }
  }
  return !has_tried;
}

std::array<int, 4> count_bits(Driver& driver) {
  std::vector<Promised> pixels;
  driver.post_if_exported({Op::Disable, {GL_DITHER}});
  for (int level = 0; level < 256; ++level) {
    const double value = level / 255.0;
    driver.post_if_exported({Op::ClearColor, {value, value, value, value}});
    driver.post_if_exported({Op::Clear, {GL_COLOR_BUFFER_BIT}});
    pixels.push_back(driver.post_if_exported(read_image_call({1, 1})));
  }
  driver.wait();
  std::array<int, 4> bits{};
  for (std::size_t channel = 0; channel < bits.size(); ++channel) {
    std::set<double> levels;
    for (const Promised& pixel : pixels) levels.insert((*pixel)[channel]);
    bits[channel] = static_cast<int>(std::bit_width(levels.size() - 1));
  }
  return bits;
}

bool draws_no_points(Driver& driver, const Lacks& lacks) {
  return !shows(driver, lacks, GL_POINTS, {0.25, 0.25, 0}) &&
         shows(driver, lacks, GL_TRIANGLES, {-0.9, -0.9, 0, 0.9, -0.9, 0, 0, 0.9, 0});
}

}  // namespace lightcts::harness
