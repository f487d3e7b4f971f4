#include "harness/check/target.hpp"

namespace lightcts::harness {

void use_target(Gl& gl, Target target, int size) {
  gl.require(feature_of(target));
  if (target != Target::Window) {
    const int framebuffer = gl.new_object_name();
    for (Call& call : offscreen_target_calls(target, framebuffer, gl.new_object_name(), size)) {
      gl.issue_setup(std::move(call));
    }
  } else if (!gl.driver().owns_window()) {
    throw Skip("needs a window whose pixels can be read back; this one is hidden or covered");
  }
  gl.recording().target = gl.capabilities().format(target);
  gl.machine().set_target(gl.recording().target);
  if (target == Target::Float) gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);

  constexpr double scale = 1 / view_extent;
  const double half_pixel = 1.0 / size;
  gl.issue_setup({Op::Viewport, {0, 0, 1.0 * size, 1.0 * size}});
  gl.issue_setup({Op::MatrixMode, {GL_PROJECTION}});
  gl.issue_setup(
      {Op::LoadMatrixf,
       {},
       {scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, -1 / view_depth, 0, half_pixel, half_pixel, 0, 1}});
  gl.issue_setup({Op::MatrixMode, {GL_MODELVIEW}});
  gl.issue_setup({Op::Disable, {GL_DITHER}});
  // Unlike any lit colour of the cases, so that a missing draw shows.
  gl.issue_setup({Op::ClearColor, {0.125, 0.1875, 0.25, 0.4375}});
  gl.issue_setup({Op::Clear, {GL_COLOR_BUFFER_BIT}});
}

void use_default_target(Gl& gl, int size) {
  use_target(gl, gl.has(Feature::Rgba8Target) ? Target::Rgba8 : Target::Window, size);
}

Seen read_pixel(Gl& gl, Pixel pixel) {
  const GLenum type = gl.machine().frame().format.is_float ? GL_FLOAT : GL_UNSIGNED_BYTE;
  return gl.send(Op::ReadPixels, {1.0 * pixel.x, 1.0 * pixel.y, 1, 1, GL_RGBA, 1.0 * type, 4}, {},
                 type);
}

}  // namespace lightcts::harness
