// How the terms add up, with colours worked out apart from the reference.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// Drivers take a short cut at shininess 0. It must not scale the ambient term by the incidence.
CASE(Ambient, IsWholeAtShininess0, rule::ambient) {
  start_with_point_light(gl);
  switch_on(gl, GL_LIGHT0, GL_AMBIENT, grey(1));
  gl.Materialfv(both, GL_AMBIENT, grey(1));
  gl.Lightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2);
  gl.Normal3f(0.8, 0, 0.6);
  check(probe(gl), grey(0.5));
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
