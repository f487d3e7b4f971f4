#include "harness/cases/pixel_trust.hpp"

#include "harness/check/mesh.hpp"
#include "harness/check/target.hpp"

namespace lightcts::harness {

std::optional<Target> target_of_wrong_pixels(const Trace& trace) {
  Target target = Target::Window;
  for (const Step& step : trace) {
    if (step.opens) target = step.opens->target;
    if (step.call.op == Op::ReadPixels && step.has_failed()) return target;
  }
  return std::nullopt;
}

void distrust_pixels(Trace& trace, const Skip& reason) {
  for (Step& step : trace) step.is_checked = step.is_checked && step.call.op != Op::ReadPixels;
  if (std::ranges::none_of(trace, &Step::has_failed)) throw reason;
}

void confirm_the_window(Gl& gl) {
  if (target_of_wrong_pixels(gl.recording().trace) != Target::Window) return;
  Driver& driver = gl.driver();
  driver.post_if_exported({Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}});
  driver.execute({Op::Disable, {GL_LIGHTING}});
  if (!driver.window_keeps_a_clear())
    distrust_pixels(gl.recording().trace,
                    cannot_see(Target::Window, gl.profile(), needs_own_window));
}

bool softens_edges(Gl& gl, Target target) {
  constexpr int size = 16;
  open_target(gl, target, size);
  draw(gl, {.positions = {-3, -9, 0, 4, 9, 0, -40, 0, 0}});
  const Step& read = gl.issue({Op::ReadPixels,
                               {0, 0, size, size, GL_RGBA, GL_UNSIGNED_BYTE, 4 * size * size},
                               {},
                               GL_UNSIGNED_BYTE})
                         .answered();
  // Each row goes from white to the background. Only a pixel or two between them may be wrong.
  int rows_with_a_wrong_edge = 0;
  for (int y = 2; y < size - 2; ++y) {
    int wrong = 0;
    for (int x = 0; x < size; ++x) {
      const auto red = 4 * static_cast<std::size_t>(size * y + x);
      wrong += read.expected.values.at(red).widened(16).contains(read.observed.at(red)) ? 0 : 1;
    }
    if (wrong > 3) return false;
    rows_with_a_wrong_edge += wrong > 0 ? 1 : 0;
  }
  return rows_with_a_wrong_edge > 0;
}

}  // namespace lightcts::harness
