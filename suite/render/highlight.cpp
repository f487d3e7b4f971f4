// The specular term, with colours worked out apart from the reference.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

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

// 0.9^64 is about a thousandth, which a bright light makes visible.
CASE(Highlight, FaintButBright, rule::specular) {
  start_white(gl);
  make_shiny(gl, 64);
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(500));
  gl.Normal3f(0.43589, 0, 0.9);
  check(probe(gl));
}

}  // namespace
}  // namespace lightcts::suite
