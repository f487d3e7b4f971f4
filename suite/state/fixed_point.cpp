// ES's 16.16 numbers. The pairings with floats are among the round trips.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

CASE(FixedPoint, ColorsAreNotNormalised, rule::fixed_set) {
  for (const GLenum light : gl.lights()) {
    gl.set(Op::Lightxv, light, GL_DIFFUSE, {0x10000, -0x8000, 0x28000, 1});
    check(gl.GetLightfv(light, GL_DIFFUSE), {1, -0.5, 2.5, 1 / 65536.0});
  }
  gl.set(Op::Materialxv, both, GL_EMISSION, {0x10000, -0x8000, 0x28000, 0});
  check(gl.GetMaterialfv(GL_FRONT, GL_EMISSION), {1, -0.5, 2.5, 0});
  gl.set(Op::LightModelxv, 0, GL_LIGHT_MODEL_AMBIENT, {0x10000, -0x8000, 0x28000, 0});
  check(gl.GetFloatv(GL_LIGHT_MODEL_AMBIENT), {1, -0.5, 2.5, 0});
}

CASE(FixedPoint, PositionGoesThroughTheMatrix, rule::fixed_set, rule::position_transform) {
  gl.Translatef(5, 6, 7);
  gl.Scalef(2, 4, 8);
  gl.set(Op::Lightxv, GL_LIGHT2, GL_POSITION, {0x10000, 0x8000, -0x10000, 0x20000});
  check(gl.GetLightfv(GL_LIGHT2, GL_POSITION), {12, 14, 6, 2});
}

CASE(FixedPoint, QueryScalesBy65536, rule::fixed_query) {
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {1, -2.5, 30000, 0});
  check(gl.query(Op::GetLightxv, GL_LIGHT1, GL_POSITION), {0x10000, -0x28000, 30000 * 65536.0, 0});
}

CASE(FixedPoint, QueryDoesNotScaleAnEnum, rule::fixed_query) {
  gl.ShadeModel(GL_FLAT);
  check(gl.query(Op::GetFixedv, 0, GL_SHADE_MODEL), {GL_FLAT});
}

CASE(FixedPoint, QuerySaturatesHigh, rule::fixed_query) {
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {40000, 1e6, 1, 1});
  check(gl.query(Op::GetLightxv, GL_LIGHT1, GL_POSITION), {2147483647, 2147483647});
}

CASE(FixedPoint, QuerySaturatesLow, rule::fixed_query) {
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {-40000, -1e6, 1, 1});
  check(gl.query(Op::GetLightxv, GL_LIGHT1, GL_POSITION), {-2147483648.0, -2147483648.0});
}

}  // namespace
}  // namespace lightcts::suite
