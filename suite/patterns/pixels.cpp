// Pictures of what happens between lit vertices and the framebuffer.
#include "suite/support/tiles.hpp"

namespace lightcts::suite {
namespace {

CASE(Pattern, FlatShading, rule::flat) {
  start_pattern(gl);
  add_key_light(gl);
  gl.ShadeModel(GL_FLAT);
  check_whole(gl, ball(5));
}

// A bowl seen from behind, beside one seen from the front; one-sided above and two-sided below.
CASE(Pattern, TwoSides, rule::two_side) {
  start_pattern(gl);
  add_key_light(gl);
  check_grid(gl, 2, ball(8), [&](int i) {
    gl.LightModelf(GL_LIGHT_MODEL_TWO_SIDE, i >= 2);
    gl.LoadIdentity();
    gl.Rotatef(i % 2 * 180, 0, 1, 0);
  });
}

CASE(Pattern, SeparateSpecularUnderATexture, rule::separate_specular) {
  gl.require(Feature::SeparateSpecular);
  start_pattern(gl);
  add_key_light(gl);
  enable_red_texture(gl);
  check_grid(gl, 2, ball(8), [&](int i) {
    gl.LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                   i % 2 == 0 ? GL_SINGLE_COLOR : GL_SEPARATE_SPECULAR_COLOR);
    if (i == 2) gl.Disable(GL_TEXTURE_2D);
  });
}

// A floor that runs into the distance. Before version 2.1 and in ES its cells must be small, since
// there the interpolation is open.
CASE(Pattern, Perspective, rule::perspective) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT0);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, -5, 1});
  gl.send(Op::Hint, {GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST});
  gl.MatrixMode(GL_PROJECTION);
  gl.LoadMatrixf({1, 0, 0, 0, 0, 1, 0, 0, 0, -0.8, -1.1, -1, 0, 0, -2.1, 0});
  gl.MatrixMode(GL_MODELVIEW);
  const int cells = gl.profile().desktop_since(21) ? 3 : 12;
  check_whole(gl, surface(cells, cells, [](double u, double v) {
                return Sample{{3.8 * u - 1.9, -3.4, -2 - 14 * v}, {0, 1, 0}};
              }));
}

// A coarse, slanted wall, cut by all six sides of the view volume.
CASE(Pattern, ClippedByTheViewVolume, rule::clipping) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT0);
  check_whole(
      gl, surface(3, 3, [](double u, double v) {
        return Sample{{25 * u - 12, 25 * v - 13, 58 * (u + v) - 57}, {u - 0.5, v - 0.5, 0.8}};
      }));
}

CASE(Pattern, ClippedByAPlane, rule::clipping) {
  start_pattern(gl);
  add_key_light(gl);
  gl.send(gl.is_es() ? Op::ClipPlanef : Op::ClipPlane, {GL_CLIP_PLANE0}, {1, -0.6, 0.2, 3.9});
  gl.Enable(GL_CLIP_PLANE0);
  check_whole(gl, ball(4));
}

struct PatternTarget {
  std::string_view name;
  Target target;
  bool dithered;
};

constexpr PatternTarget pattern_targets[] = {{"Window", Target::Window, false},
                                             {"WindowDithered", Target::Window, true},
                                             {"Rgb565", Target::Rgb565, false},
                                             {"Rgb565Dithered", Target::Rgb565, true}};

CASE_FOR_EACH(Pattern, InTarget, pattern_targets, rule::framebuffer) {
  use_target(gl, row.target);
  if (row.dithered) gl.Enable(GL_DITHER);
  start_dark(gl);
  add_key_light(gl);
  check_whole(gl, ball(10));
}

}  // namespace
}  // namespace lightcts::suite
