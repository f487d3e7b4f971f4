#include "harness/check/target.hpp"

#include <fmt/format.h>

#include <utility>

namespace lightcts::harness {

std::vector<Call> view_calls(Surface surface, const reference::Profile& profile) {
  const int size = surface.size;
  constexpr double scale = 1 / view_extent;
  const double half_pixel = 1.0 / size;
  std::vector<Call> calls = {
      {Op::Viewport, {0, 0, 1.0 * size, 1.0 * size}},
      {Op::MatrixMode, {GL_PROJECTION}},
      {Op::LoadMatrixf,
       {},
       {scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, -1 / view_depth, 0, half_pixel, half_pixel, 0, 1}},
      {Op::MatrixMode, {GL_MODELVIEW}},
      {Op::Disable, {GL_DITHER}},
      {Op::ClearColor,
       {background_colour[0], background_colour[1], background_colour[2], background_colour[3]}},
      {Op::Clear, {GL_COLOR_BUFFER_BIT}},
  };
  // With the switch off, a target that has samples is drawn to as if it had none.
  if (profile.has_unasked_samples) {
    calls.push_back(
        {surface.target == Target::Multisampled ? Op::Enable : Op::Disable, {GL_MULTISAMPLE}});
  }
  return calls;
}

Skip cannot_see(Target target, const reference::Profile& profile, std::string_view need) {
  const bool is_the_usual_one = target == default_target(profile);
  return Skip(fmt::format("{}{}", is_the_usual_one ? results::unseen_message : "", need));
}

void open_target(Gl& gl, Target target, int size) {
  gl.require(feature_of(target));
  if (target == Target::Window && !gl.capabilities().has_window &&
      default_target(gl.profile()) != Target::Window) {
    throw Skip("needs a window or a pbuffer");
  }
  const std::size_t first_step = gl.recording().trace.size();
  std::optional<Offscreen>& offscreen = gl.recording().offscreen;
  if (target != Target::Window) {
    offscreen = {target, gl.new_object_name(Offscreen::name_count), size};
    for (Call& call : offscreen->making()) gl.issue_setup(std::move(call));
  } else if (std::exchange(offscreen, std::nullopt)) {
    gl.issue_setup({Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}});
  }
  if (target == Target::Window && !gl.driver().owns_window())
    throw cannot_see(target, gl.profile(), needs_own_window);
  gl.recording().target = gl.capabilities().format(target);
  gl.machine().set_target(gl.recording().target);
  for (Call& call : view_calls({target, size}, gl.profile())) gl.issue_setup(std::move(call));
  gl.recording().trace[first_step].opens = {target, size};
}

void use_target(Gl& gl, Target target, int size) {
  open_target(gl, target, size);
  if (target == Target::Float) gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
}

Target default_target(const reference::Profile& profile) {
  return profile.has(Feature::Rgba8Target) ? Target::Rgba8 : Target::Window;
}

void use_default_target(Gl& gl, int size) { use_target(gl, default_target(gl.profile()), size); }

Call read_pixel_call(Pixel pixel, bool as_floats) {
  const GLenum type = as_floats ? GL_FLOAT : GL_UNSIGNED_BYTE;
  return {Op::ReadPixels, {1.0 * pixel.x, 1.0 * pixel.y, 1, 1, GL_RGBA, 1.0 * type, 4}, {}, type};
}

void resolve_samples(Gl& gl) {
  if (const std::optional<Offscreen>& offscreen = gl.recording().offscreen) {
    const Trace& trace = gl.recording().trace;
    const bool is_resolved = trace.back().call.op == Op::ReadPixels;
    for (Call& call : is_resolved ? std::vector<Call>() : offscreen->resolving())
      gl.issue_setup(std::move(call));
  }
}

Seen read_pixel(Gl& gl, Pixel pixel) {
  resolve_samples(gl);
  return gl.issue(read_pixel_call(pixel, gl.machine().frame().format.is_float));
}

}  // namespace lightcts::harness
