// Pictures of the equation's terms in combination.
#include "suite/support/tiles.hpp"

namespace lightcts::suite {
namespace {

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

}  // namespace
}  // namespace lightcts::suite
