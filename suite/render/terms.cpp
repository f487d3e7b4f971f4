// Colours worked out by hand from the equation, where real drivers have gone wrong.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

void start_with_point_light(Gl& gl) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
}

CASE(Direction, GoesThroughTheMatrix, rule::position_transform) {
  start_white(gl);
  gl.Rotatef(-90, 0, 1, 0);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, 0, 0});
  gl.LoadIdentity();
  check(probe(gl), grey(1));
}

CASE(Direction, LengthIsNotBrightness, rule::light_position) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 4, 0});
  gl.Materialfv(both, GL_DIFFUSE, grey(0.25));
  check(probe(gl), grey(0.25));
}

CASE(Direction, PointLightIsNotOne, rule::light_position) {
  start_with_point_light(gl);
  check(probe(gl), grey(1));
  check(probe(gl, {1.5, 0, 0}), grey(0.8));
}

CASE(Attenuation, EachTermHasItsOwnPower, rule::attenuation) {
  start_with_point_light(gl);
  set_attenuation(gl, GL_LIGHT0, 2, 0, 0);
  check(probe(gl), grey(0.5));
  set_attenuation(gl, GL_LIGHT0, 0, 2.5, 0);
  check(probe(gl), grey(0.2));
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  check(probe(gl), grey(0.25));
}

// Drivers switch attenuation off at (1, 0, 0); each neighbour of that must switch it on.
CASE(Attenuation, OneTermAwayFromNone, rule::attenuation) {
  start_with_point_light(gl);
  set_attenuation(gl, GL_LIGHT0, 1, 0.5, 0);
  check(probe(gl), grey(0.5));
  set_attenuation(gl, GL_LIGHT0, 1, 0, 0.75);
  check(probe(gl), grey(0.25));
  set_attenuation(gl, GL_LIGHT0, 1, 0, 0);
  check(probe(gl), grey(1));
}

CASE(Attenuation, OverAGreatDistance, rule::attenuation) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 10000, 1});
  set_attenuation(gl, GL_LIGHT0, 1, 1e-4, 2e-8);
  check(probe(gl), grey(0.25));
}

CASE(Homogeneous, LightIsDividedByW, rule::light_w) {
  start_white(gl);
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  for (const double w : {2.0, 0.25, 0.001}) {
    gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2 * w, w});
    check(probe(gl), grey(0.25));
  }
}

// (0, 0, 2, 2) is the point (0, 0, 1), two away from the light.
CASE(Homogeneous, VertexIsDividedByW, rule::vertex_w) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 3, 1});
  set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
  draw(gl, {.mode = GL_POINTS, .positions = {0, 0, 2, 2}, .position_size = 4});
  check(read_pixel(gl, pixel_at({})), grey(0.25));
}

CASE(Homogeneous, VertexUnderADirectionalLight, rule::vertex_w) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {3, 0, 4, 0});
  draw(gl, {.mode = GL_POINTS, .positions = {4, 0, 2, 2}, .position_size = 4});
  check(read_pixel(gl, pixel_at({2, 0})), grey(0.8));
}

CASE(Spot, ShinesAlongItsDirection, rule::spot) {
  start_with_point_light(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
  check(probe(gl), grey(1));
  check(probe(gl, {1.5, 0, 0}), grey(0));
}

CASE(Spot, DirectionGoesThroughTheMatrix, rule::spot_direction_transform) {
  start_with_point_light(gl);
  gl.Rotatef(90, 0, 1, 0);
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 20, 0);
  gl.LoadIdentity();
  check(probe(gl), grey(1));
}

CASE(Spot, LengthOfDirectionIsIgnored, rule::spot) {
  start_with_point_light(gl);
  set_spot(gl, GL_LIGHT0, {0, 0, -0.5}, 30, 2);
  check(probe(gl), grey(1));
  set_spot(gl, GL_LIGHT0, {0, 0, -5}, 30, 2);
  check(probe(gl, {1.5, 0, 0}), grey(0));
}

// The vertex is 36.87 degrees off the axis. The cutoffs are 0.1% to either side.
CASE(Spot, ConeEndsAtTheCutoff, rule::spot) {
  start_with_point_light(gl);
  for (const GLenum light : gl.lights()) {
    switch_on(gl, light, GL_DIFFUSE, grey(1));
    gl.Lightfv(light, GL_POSITION, {0, 0, 2, 1});
    gl.Lightf(light, GL_SPOT_CUTOFF, 36.91);
    check(probe(gl, {1.5, 0, 0}), grey(0.8));
    gl.Lightf(light, GL_SPOT_CUTOFF, 36.83);
    check(probe(gl, {1.5, 0, 0}), grey(0));
    gl.Disable(light);
  }
}

CASE(Spot, IntegerCutoffIsInDegrees, rule::set_int_direct) {
  start_with_point_light(gl);
  gl.Lighti(GL_LIGHT0, GL_SPOT_CUTOFF, 45);
  check(probe(gl, {1.5, 0, 0}), grey(0.8));
  check(probe(gl, {2.5, 0, 0}), grey(0));
}

CASE(Spot, DirectionalLightOutsideItsCone, rule::spot_directional) {
  start_white(gl);
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 10, 0);
  check(probe(gl), grey(0));
}

// A negative cosine to the power 2.5 is NaN, which often reads as black: the emission shows it.
CASE(Spot, VertexBehindTheLight, rule::spot) {
  start_with_point_light(gl);
  gl.Materialfv(both, GL_EMISSION, grey(0.5));
  set_spot(gl, GL_LIGHT0, {0, 0, 1}, 45, 2.5);
  check(probe(gl), grey(0.5));
}

CASE(Spot, HoldsBackAmbientFromABackFace, rule::ambient) {
  start_with_point_light(gl);
  gl.Lightfv(GL_LIGHT0, GL_AMBIENT, grey(1));
  gl.Materialfv(both, GL_AMBIENT, grey(1));
  set_spot(gl, GL_LIGHT0, {1, 0, 0}, 10, 0);
  gl.Normal3f(0, 0, -1);
  check(probe(gl), grey(0));
}

CASE(Spot, Cutoff0LightsTheAxis, rule::spot_edge) {
  start_white(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 0);
  check_within(probe(gl), {{240, 255}, {240, 255}, {240, 255}});
}

CASE(Spot, Cutoff0LightsNothingOffTheAxis, rule::spot) {
  start_with_point_light(gl);
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 0);
  check(probe(gl, {0.25, 0, 0}), grey(0));
}

// Drivers take a short cut at shininess 0. It must not scale the ambient term by the incidence.
CASE(Ambient, IsWholeAtShininess0, rule::ambient) {
  start_with_point_light(gl);
  switch_on(gl, GL_LIGHT0, GL_AMBIENT, grey(1));
  gl.Materialfv(both, GL_AMBIENT, grey(1));
  gl.Lightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2);
  gl.Normal3f(0.8, 0, 0.6);
  check(probe(gl), grey(0.5));
}

// A driver may not drop a light as too faint: its colour can make up for it.
CASE(Attenuation, FaintButBright, rule::attenuation) {
  start_with_point_light(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(1000));
  gl.Lightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2000);
  check(probe(gl), grey(0.5));
}

constexpr NamedEnum light_kinds[] = {{"Attenuated", GL_CONSTANT_ATTENUATION},
                                     {"Spot", GL_SPOT_CUTOFF}};

// The short cut for shininess 0 may be a different one where the light is scaled.
CASE_FOR_EACH(Highlight, Shininess0, light_kinds, rule::zero_power) {
  start_with_point_light(gl);
  make_shiny(gl, 0);
  gl.Lightf(GL_LIGHT0, row.value, 2);
  gl.Normal3f(0.8, 0, 0.6);
  check(probe(gl), grey(row.value == GL_SPOT_CUTOFF ? 1 : 0.5));
}

CASE(Highlight, Shininess0IsFullStrength, rule::zero_power) {
  start_white(gl);
  make_shiny(gl, 0);
  check(probe(gl), grey(1));
}

// The light faces the surface, but the half vector does not: the base is 0 as well.
CASE(Highlight, ZeroToThePowerZeroIsOne, rule::zero_power) {
  start_white(gl);
  make_shiny(gl, 0);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0.6, 0, -0.8, 0});
  gl.Normal3f(0, 0, -1);
  check(probe(gl), grey(1));
}

// A driver that lights in object space must take the viewer there too.
CASE(Highlight, ViewerStaysInEyeSpace, rule::specular) {
  start_white(gl);
  make_shiny(gl, 20);
  gl.Rotatef(90, 0, 1, 0);
  gl.Normal3f(-1, 0, 0);
  check(probe(gl), grey(1));
}

CASE(Highlight, EveryWholeShininess, rule::specular) {
  start_white(gl);
  make_shiny(gl, 0);
  gl.Normal3f(0.14, 0, 0.99);
  for (int shininess = 1; shininess <= 128; ++shininess) {
    gl.Materialf(both, GL_SHININESS, shininess);
    draw_dot(gl, {shininess / 16.0 - 4, 0, 0});
  }
  for (int shininess = 1; shininess <= 128; ++shininess) {
    check(read_pixel(gl, pixel_at({shininess / 16.0 - 4, 0})), grey(std::pow(0.99, shininess)));
  }
}

// A driver that raises the limit must also light with it. Both cosines are 0.998.
CASE(Highlight, ExponentsAbove128, rule::specular, rule::spot, gl_only) {
  const double exponent =
      std::min({gl.profile().max_shininess, gl.profile().max_spot_exponent, 256.0});
  if (exponent <= 128) throw Skip("needs limits above 128, from GL_NV_light_max_exponent");
  start_white(gl);
  make_shiny(gl, exponent);
  gl.Normal3f(0.0632, 0, 0.998);
  check(probe(gl), grey(std::pow(0.998, exponent)));
  gl.Materialf(both, GL_SHININESS, 1);
  gl.Normal3f(0, 0, 1);
  set_spot(gl, GL_LIGHT0, {0.0632, 0, -0.998}, 45, exponent);
  check(probe(gl));
}

CASE(Color, AlphaIsTheDiffuseMaterials, rule::alpha) {
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, {1, 1, 1, 0.25});
  need_alpha(gl);
  check(probe(gl), {1, 1, 1, 0.25});
}

CASE(Color, InputsAreNotClamped, rule::clamp_once) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {2, 0.25, -2, 1});
  gl.Materialfv(both, GL_DIFFUSE, {0.25, 2, -0.25, 1});
  check(probe(gl), grey(0.5));
}

// 1.5 - 1 and -1 + 1.5: clamping after each light gives 0 or 1.
CASE(Color, LightsAddUpUnclamped, rule::clamp_once) {
  start_white(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {1.5, -1, 1.5, 1});
  switch_on(gl, GL_LIGHT1, GL_DIFFUSE, {-1, 1.5, 0, 1});
  switch_on(gl, GL_LIGHT2, GL_SPECULAR, {0, 0, -1, 1});
  gl.Materialfv(both, GL_SPECULAR, grey(1));
  gl.Materialf(both, GL_SHININESS, 1);
  check(probe(gl), grey(0.5));
}

CASE(Color, IntegerLightColorIsScaled, rule::set_int_color) {
  start_white(gl);
  gl.Lightiv(GL_LIGHT0, GL_DIFFUSE, {1 << 30, 1 << 30, 1 << 30, 1 << 30});
  check(probe(gl), grey(0.5));
}

CASE(Color, CurrentColorPlaysNoPart, rule::equation_sum) {
  start_white(gl);
  gl.Color4f(0.2, 0.4, 0.6, 0.5);
  check(probe(gl), grey(1));
}

}  // namespace
}  // namespace lightcts::suite
