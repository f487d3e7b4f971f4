// Factors of about a thousandth, under a light bright enough to show them.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// 0.9^64 is about a thousandth.
CASE(Faint, HighlightCounts, rule::specular) {
  start_white(gl);
  make_shiny(gl, 64);
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(500));
  gl.Normal3f(0.43589, 0, 0.9);
  check(probe(gl));
}

// Far off the axis, exponents 127 and 128 differ by 5%.
CASE(Faint, SpotExponent128IsNot127, rule::spot) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(500));
  set_spot(gl, GL_LIGHT0, {0.31225, 0, -0.95}, 60, 128);
  check(probe(gl));
}

}  // namespace
}  // namespace lightcts::suite
