// Pictures, judged pixel by pixel. Each is a grid of tiles that vary one thing.
#include <numbers>

#include "suite/support/scene.hpp"
#include "suite/support/shapes.hpp"

namespace lightcts::suite {
namespace {

/// Calls `draw_tile(index)` with the viewport on each tile, in reading order.
void for_each_tile(Gl& gl, int across, int count, const std::function<void(int)>& draw_tile) {
  constexpr int gap = 2;
  const int size = surface_size / across;
  for (int i = 0; i < count; ++i) {
    const int row = i / across;
    gl.Viewport(i % across * size + gap, surface_size - (row + 1) * size + gap, size - 2 * gap,
                size - 2 * gap);
    draw_tile(i);
  }
}

/// Draws `shape` in a square grid, after `change(index)` each time, and checks it all.
void check_grid(Gl& gl, int across, const Mesh& shape, const std::function<void(int)>& change) {
  for_each_tile(gl, across, across * across, [&](int i) {
    change(i);
    draw(gl, shape);
  });
  check_pattern(gl);
}

void check_whole(Gl& gl, const Mesh& shape) {
  check_grid(gl, 1, shape, [](int /*tile*/) {});
}

void start_pattern(Gl& gl) {
  use_default_target(gl);
  start_dark(gl);
  set_unlike_materials(gl);
}

void add_key_light(Gl& gl) {
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.7, 0.55, 0.4, 1});
  gl.Lightfv(GL_LIGHT0, GL_AMBIENT, {0.08, 0.08, 0.15, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0.45));
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {-3, 4, 5, 0});
  gl.Materialf(both, GL_SHININESS, 12);
}

void add_lamp(Gl& gl, GLenum light, GLenum term = GL_DIFFUSE) {
  switch_on(gl, light, term, {0.85, 0.75, 0.5, 1});
  gl.Lightfv(light, GL_POSITION, {0.4, 0.3, 3, 1});
}

Values hue(double turn) {
  const auto channel = [&](double phase) {
    return 0.55 + 0.4 * std::cos(2 * std::numbers::pi * (turn + phase));
  };
  return {channel(0), channel(0.33), channel(0.67), 1};
}

struct PnamePattern {
  std::string_view name;
  const Rule* rule;
  bool on_ball;
  void (*set_up)(Gl& gl, GLenum light, double t);  // t runs from 0 to 1 over the lights
};

// clang-format off
constexpr PnamePattern pname_patterns[] = {
  {"Ambient", &rule::ambient, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_AMBIENT, hue(t)); }},
  {"Diffuse", &rule::diffuse, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_DIFFUSE, hue(t)); }},
  {"Specular", &rule::specular, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_SPECULAR, hue(t)); }},
  {"Position", &rule::light_position, true, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightfv(l, GL_POSITION, {9 * std::cos(6.3 * t), 9 * std::sin(6.3 * t), 4, l % 2 * 1.0}); }},
  {"SpotDirection", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     set_spot(gl, l, {std::cos(6.3 * t), std::sin(6.3 * t), -2}, 27, 0); }},
  {"SpotExponent", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     set_spot(gl, l, {0, 0, -1}, 80, std::pow(48, t)); }},
  {"SpotCutoff", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_SPOT_CUTOFF, 13 + 42 * t); }},
  {"ConstantAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_CONSTANT_ATTENUATION, 0.7 + 3 * t); }},
  {"LinearAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_LINEAR_ATTENUATION, 0.02 + 0.4 * t); }},
  {"QuadraticAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_QUADRATIC_ATTENUATION, 0.003 + 0.05 * t); }},
};
// clang-format on

// One tile for each light. Of more than 16 lights, the last tile shows the last one.
CASE_FOR_EACH(Pattern, EachLight, pname_patterns, rule::equation_sum) {
  start_pattern(gl);
  const std::vector<GLenum> lights = gl.lights();
  const int count = std::min(gl.profile().max_lights, 16);
  const int across = count > 9 ? 4 : 3;
  const Mesh shape = row.on_ball ? ball(18 / across) : wall(33 / across);
  for_each_tile(gl, across, count, [&](int i) {
    const GLenum light = i + 1 == count ? lights.back() : lights[i];
    row.set_up(gl, light, 1.0 * i / count);
    draw(gl, shape);
    gl.Disable(light);
  });
  check_pattern(gl);
}

CASE(Pattern, NoLight, rule::scene_ambient, rule::emission) {
  start_pattern(gl);
  check_grid(gl, 3, wall(1), [&](int i) {
    const int row = i / 3;
    gl.Materialfv(both, GL_EMISSION, {0.25 * (i % 3), 0.1, 0, 1});
    gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.1, 0.5 * row, 0.9, 1});
  });
}

CASE(Pattern, AllLights, rule::equation_sum) {
  start_pattern(gl);
  set_mixed_lights(gl);
  gl.Materialf(both, GL_SHININESS, 30);
  check_whole(gl, ball(12));
}

CASE(Pattern, LightsWithGaps, rule::equation_sum) {
  start_pattern(gl);
  gl.Materialf(both, GL_SHININESS, 30);
  check_grid(gl, 2, ball(7), [&](int i) {
    for (const GLenum light : gl.lights()) gl.Disable(light);
    set_mixed_lights(gl, std::array{0b01010101U, 0b10000001U, 0b10100110U, 0b11111110U}[i]);
  });
}

CASE(Pattern, LightWithW, rule::light_w) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT2);
  set_attenuation(gl, GL_LIGHT2, 0.5, 0.05, 0.005);
  check_grid(gl, 2, wall(12), [&](int i) {
    gl.Lightfv(GL_LIGHT2, GL_POSITION, {2, 1.5, 1, std::array{0.25, 0.5, 1.0, 3.0}[i]});
  });
}

CASE(Pattern, Shininess0To128, rule::specular, rule::zero_power) {
  start_pattern(gl);
  add_key_light(gl);
  check_grid(gl, 3, ball(7), [&](int i) {
    gl.Materialf(both, GL_SHININESS,
                 std::array{0.0, 0.5, 1.0, 2.0, 5.0, 12.0, 30.0, 64.0, 128.0}[i]);
  });
}

CASE(Pattern, LocalViewer, rule::local_viewer) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT0, GL_SPECULAR);
  gl.Materialf(both, GL_SHININESS, 8);
  check_grid(gl, 2, wall(12), [&](int i) {
    gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, i % 2);
    gl.Lightfv(GL_LIGHT0, GL_POSITION, {3, 2, 4, i < 2 ? 0.0 : 1.0});
  });
}

// Cutoffs across and exponents down, off the axis.
CASE(Pattern, ConesAndExponents, rule::spot) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT3);
  check_grid(gl, 3, wall(11), [&](int i) {
    set_spot(gl, GL_LIGHT3, {0.6, -0.4, -2}, std::array{21, 37, 58}[i % 3],
             std::array{0, 4, 20}[i / 3]);
  });
}

// The light points along the wall, so that half of the wall is behind it.
CASE(Pattern, Cutoff90And180, rule::spot, rule::spot_off) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT1);
  check_grid(gl, 2, wall(14), [&](int i) {
    set_spot(gl, GL_LIGHT1, {1, 0.3, -0.1}, i % 2 == 0 ? 90 : 180, i < 2 ? 0.5 : 2);
  });
}

CASE(Pattern, ConeOnADirectionalLight, rule::spot_directional) {
  start_pattern(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.9, 0.8, 0.6, 1});
  check_grid(gl, 3, ball(5), [&](int i) { set_spot(gl, GL_LIGHT0, {0.16 * i, 0, -1}, 45, 4); });
}

CASE(Pattern, AmbientUnderConeAndAttenuation, rule::ambient) {
  start_pattern(gl);
  add_lamp(gl, GL_LIGHT5, GL_AMBIENT);
  check_grid(gl, 2, wall(14), [&](int i) {
    set_spot(gl, GL_LIGHT5, {0.2, 0.1, -1}, i % 2 == 0 ? 180 : 38, 3);
    set_attenuation(gl, GL_LIGHT5, i < 2 ? 1 : 0.2, 0, i < 2 ? 0 : 0.016);
  });
}

CASE(Pattern, OverlappingSpots, rule::equation_sum, rule::spot) {
  start_pattern(gl);
  for (const int i : {0, 1, 2}) {
    switch_on(gl, GL_LIGHT2 + 2 * i, GL_DIFFUSE,
              {i == 0 ? 0.9 : 0, i == 1 ? 0.9 : 0, i == 2 ? 0.9 : 0, 1});
    gl.Lightfv(GL_LIGHT2 + 2 * i, GL_POSITION,
               {2.4 * std::cos(2.1 * i), 2.4 * std::sin(2.1 * i), 4, 1});
    set_spot(gl, GL_LIGHT2 + 2 * i, {0, 0, -1}, 31, 2);
  }
  check_whole(gl, wall(30));
}

CASE(Pattern, NegativeAndOverBright, rule::clamp_once) {
  start_pattern(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {2.5, 1.8, 1.2, 1});
  switch_on(gl, GL_LIGHT1, GL_DIFFUSE, {-1.6, -0.5, 0.3, 1});
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {-1, 1, 1, 0});
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {0.2, -0.3, 1, 0});
  gl.Materialfv(both, GL_EMISSION, {0.3, -0.2, -0.4, 1});
  check_whole(gl, ball(12));
}

// The light's alpha changes down the grid, and must not show.
CASE(Pattern, Alpha, rule::alpha) {
  start_pattern(gl);
  add_key_light(gl);
  check_grid(gl, 3, ball(4), [&](int i) {
    const int row = i / 3;
    gl.Materialfv(both, GL_DIFFUSE, {0.7, 0.85, 0.95, 0.1 + 0.4 * (i % 3)});
    gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.7, 0.55, 0.4, 0.5 * row});
  });
}

CASE(Pattern, TrackedColors, rule::tracking_follows) {
  start_pattern(gl);
  add_key_light(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  Mesh painted = ball(12);
  for (std::size_t i = 0; i < painted.vertex_count(); ++i) {
    const Values colour = hue(painted.positions[3 * i] / 16);
    painted.colours.insert(painted.colours.end(), colour.begin(), colour.end());
  }
  check_whole(gl, painted);
}

// Left as they come, and normalised, under a squash and under a turn.
CASE(Pattern, Normals, rule::normal_transform, rule::normal_normalize) {
  start_pattern(gl);
  add_key_light(gl);
  gl.Materialfv(both, GL_SPECULAR, grey(0));
  check_grid(gl, 2, ball(8), [&](int i) {
    i % 2 == 0 ? gl.Disable(GL_NORMALIZE) : gl.Enable(GL_NORMALIZE);
    gl.LoadIdentity();
    gl.Rotatef(i < 2 ? 0 : 50, 0, 0, 1);
    gl.Scalef(1, 0.6, 1.5);
  });
}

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
