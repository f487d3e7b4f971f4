// Positions and spot directions are kept in eye space.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

// Sixteen different entries, by columns, so that a transpose or a dropped row shows.
const Values general_matrix = {2, 3, 5, 0.5, 7, -11, 13, 0.25, 17, 19, -23, 0.125, 29, 31, 37, 4};

const std::vector<Pname> transformed_pnames = pnames(Group::Light, [](const Parameter& pname) {
  return pname.kind == Kind::Position || pname.kind == Kind::Direction;
});

void check_kept_in_eye_space(Gl& gl, const Parameter& pname) {
  gl.LoadMatrixf(general_matrix);
  for (const Command& setter : setters(gl, pname)) {
    for (const GLenum light : gl.lights()) {
      gl.set(setter.op, light, pname.pname,
             encoded(sample_values(pname, light + setter.type), pname, setter.type));
      check(gl.GetLightfv(light, pname.pname));
    }
  }
}

CASE(Position, UsesWholeModelview, rule::position_transform) {
  gl.LoadMatrixf(general_matrix);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 4});
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {183, 162, 110, 17.375});
}

CASE(Position, IsNotDividedByW, rule::position_transform) {
  gl.Translatef(5, 6, 7);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 2});
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {11, 14, 17, 2});
}

CASE(Position, DirectionIsScaledButNotMovedOrNormalised, rule::position_transform) {
  gl.Translatef(5, 6, 7);
  gl.Scalef(2, 4, 8);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, -1, 1, 0});
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {2, -4, 8, 0});
}

CASE(Position, ThroughEveryEntryPointOnEveryLight, rule::position_transform) {
  check_kept_in_eye_space(gl, transformed_pnames[0]);
}

// A rotation cannot tell the upper 3x3 from the normal matrix; an uneven scale can.
CASE(SpotDirection, UsesUpper3x3OfModelview, rule::spot_direction_transform) {
  gl.Translatef(5, 6, 7);
  gl.Scalef(2, 4, 8);
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {1, 1, 1});
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION), {2, 4, 8});
}

CASE(SpotDirection, IsNotNormalised, rule::spot_direction_transform) {
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {0, 0, -5});
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION), {0, 0, -5});
}

// No inverse is involved, so a singular matrix is as good as any.
CASE(SpotDirection, GoesThroughASingularMatrix, rule::spot_direction_transform) {
  gl.Scalef(2, 0, 3);
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {1, 1, 1});
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION), {2, 0, 3});
}

CASE(SpotDirection, ThroughEveryEntryPointOnEveryLight, rule::spot_direction_transform) {
  check_kept_in_eye_space(gl, transformed_pnames[1]);
}

CASE_FOR_EACH(EyeSpace, IgnoresTheMatrixMode, transformed_pnames, rule::transform_time) {
  gl.LoadMatrixf(general_matrix);
  for (const GLenum mode : {GL_PROJECTION, GL_TEXTURE}) {
    gl.MatrixMode(mode);
    gl.Scalef(3, 5, 7);
    for (const GLenum light : gl.lights()) {
      gl.Lightfv(light, row.pname, sample_values(row, light + mode));
      check(gl.GetLightfv(light, row.pname));
    }
  }
}

CASE_FOR_EACH(EyeSpace, IgnoresLaterMatrices, transformed_pnames, rule::transform_time) {
  gl.Rotatef(30, 1, 2, 3);
  for (const GLenum light : gl.lights()) gl.Lightfv(light, row.pname, sample_values(row, light));
  gl.MultMatrixf(general_matrix);
  for (const GLenum light : gl.lights()) gl.Enable(light);
  for (const GLenum light : gl.lights()) check(gl.GetLightfv(light, row.pname));
}

// To a driver that compares arguments, the second call looks redundant.
CASE_FOR_EACH(EyeSpace, SameValuesUnderAnotherMatrix, transformed_pnames, rule::transform_time) {
  for (const GLenum light : gl.lights()) {
    gl.LoadIdentity();
    gl.Lightfv(light, row.pname, sample_values(row, light));
    gl.LoadMatrixf(general_matrix);
    gl.Lightfv(light, row.pname, sample_values(row, light));
    check(gl.GetLightfv(light, row.pname));
  }
}

CASE_FOR_EACH(EyeSpace, InitialValuesUnderAMatrix, transformed_pnames, rule::transform_time) {
  gl.LoadMatrixf(general_matrix);
  for (const GLenum light : gl.lights()) {
    gl.Lightfv(light, row.pname, Values(row.initial.begin(), row.initial.begin() + row.count));
    check(gl.GetLightfv(light, row.pname));
  }
}

// Drivers classify and invert the matrix lazily; each way of changing it must reach glLight.
CASE_FOR_EACH(EyeSpace, FollowsEveryMatrixCommand, transformed_pnames, rule::transform_time) {
  const auto check_now = [&] {
    gl.Lightfv(GL_LIGHT4, row.pname, sample_values(row, 3));
    check(gl.GetLightfv(GL_LIGHT4, row.pname));
  };
  gl.Translatef(1, 2, 3);
  check_now();
  gl.PushMatrix();
  gl.Rotatef(50, 0, 1, 0);
  check_now();
  gl.Scalef(2, -3, 0.5);
  check_now();
  gl.MultMatrixf(general_matrix);
  check_now();
  gl.PopMatrix();
  check_now();
  gl.LoadIdentity();
  check_now();
}

CASE(EyeSpace, NothingElseIsTransformed, rule::light_set) {
  gl.LoadMatrixf(general_matrix);
  scramble(gl);
  for (const Pname& pname : pnames(Group::Light)) {
    if (pname.kind == Kind::Colour || pname.kind == Kind::Number)
      check(gl.GetLightfv(GL_LIGHT1, pname.pname));
  }
}

}  // namespace
}  // namespace lightcts::suite
