#include "reference/tests/support.hpp"

namespace lightcts::reference {
namespace {

using testing::ElementsAre;
using Codes = std::vector<double>;
using MachineState = WithMachine;

TEST_F(MachineState, KeepsPositionAndDirectionInEyeSpace) {
  send(Op::Translatef, {5, 6, 7});
  send(Op::Scalef, {2, 4, 8});
  send(Op::Lightfv, {GL_LIGHT0, GL_POSITION}, {1, 1, 1, 2});
  send(Op::Lightiv, {GL_LIGHT0, GL_SPOT_DIRECTION}, {1, 1, 1});
  send(Op::LoadIdentity);
  EXPECT_THAT(light(GL_POSITION, Op::GetLightiv),
              ElementsAre(Spans(12, 12), Spans(16, 16), Spans(22, 22), Spans(2, 2)));
  EXPECT_THAT(light(GL_SPOT_DIRECTION, Op::GetLightiv),
              ElementsAre(Spans(2, 2), Spans(4, 4), Spans(8, 8)));
}

TEST_F(MachineState, FailedCallsChangeAndWriteNothing) {
  send(Op::Lightf, {GL_LIGHT0, GL_SPOT_CUTOFF, 91});
  send(Op::Lightf, {GL_LIGHT0, GL_AMBIENT, 0.5});
  EXPECT_THAT(light(GL_SPOT_CUTOFF)[0], Holds(180, 0.01));
  EXPECT_THAT(light(GL_AMBIENT)[0], Spans(0, 0));
  EXPECT_THAT(light(GL_SHININESS), ElementsAre(Spans(untouched, untouched)));
}

TEST_F(MachineState, RequiresTheFirstErrorAndAllowsLaterOnes) {
  send(Op::Lightf, {GL_LIGHT0, GL_SPOT_CUTOFF, 91});
  send(Op::Lightf, {GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 1});
  const PendingErrors errors = send(Op::GetError).errors;
  EXPECT_TRUE(errors.accepts(Codes{GL_INVALID_VALUE}));
  EXPECT_TRUE(errors.accepts(Codes{GL_INVALID_ENUM, GL_INVALID_VALUE}));
  EXPECT_FALSE(errors.accepts(Codes{GL_INVALID_ENUM}));
  EXPECT_FALSE(errors.accepts(Codes{}));
  EXPECT_FALSE(errors.accepts(Codes{GL_INVALID_VALUE, GL_INVALID_OPERATION}));
  EXPECT_FALSE(errors.accepts(Codes(PendingErrors::max_flags, GL_INVALID_VALUE)));
  EXPECT_TRUE(send(Op::GetError).errors.accepts(Codes{}));
}

TEST_F(MachineState, FollowsTheProfilesLimits) {
  Profile raised = desktop();
  raised.max_lights = 9;
  raised.max_spot_exponent = 1024;
  machine = Machine(raised);
  send(Op::Lightf, {GL_LIGHT0 + 8, GL_SPOT_EXPONENT, 129});
  EXPECT_EQ(send(Op::GetError).errors.allowed, 0U);
}

TEST_F(MachineState, LeavesEverythingOpenAfterNaN) {
  send(Op::Lightf, {GL_LIGHT0, GL_SPOT_CUTOFF, std::nan("")});
  const PendingErrors errors = send(Op::GetError).errors;
  EXPECT_TRUE(errors.accepts(Codes{}) && errors.accepts(Codes{GL_INVALID_VALUE}));
  EXPECT_THAT(light(GL_SPOT_CUTOFF)[0], IsUndefined());
}

TEST_F(MachineState, ListsActAndFailWhenTheyRun) {
  send(Op::NewList, {1, GL_COMPILE});
  send(Op::Lightfv, {GL_LIGHT0, GL_POSITION}, {1, 0, 0, 1});
  send(Op::Lightf, {GL_LIGHT0, GL_SPOT_EXPONENT, -1});
  send(Op::EndList);
  EXPECT_FALSE(send(Op::GetError).errors.required);
  EXPECT_THAT(light(GL_POSITION)[0], Spans(0, 0));
  send(Op::Scalef, {3, 1, 1});
  send(Op::CallList, {1});
  EXPECT_TRUE(send(Op::GetError).errors.required);
  EXPECT_THAT(light(GL_POSITION)[0], Holds(3, 1e-3));
}

TEST_F(MachineState, TrackingCopiesAtOnceOverridesAndLasts) {
  send(Op::Color4f, {0.5, 0, 0, 1});
  send(Op::Enable, {GL_COLOR_MATERIAL});
  send(Op::Materialfv, {GL_FRONT, GL_DIFFUSE}, {0.25, 0, 0, 1});
  send(Op::Materialfv, {GL_FRONT, GL_EMISSION}, {0.25, 0, 0, 1});
  send(Op::Disable, {GL_COLOR_MATERIAL});
  send(Op::Color4f, {1, 0, 0, 1});
  EXPECT_THAT(front_red(GL_DIFFUSE), Holds(0.5, 1e-4));
  EXPECT_THAT(front_red(GL_EMISSION), Holds(0.25, 1e-4));
}

TEST_F(MachineState, LeavesATrackedMaterialOpenAfterAPop) {
  send(Op::Enable, {GL_COLOR_MATERIAL});
  send(Op::PushAttrib, {GL_LIGHTING_BIT});
  send(Op::Color4f, {0.25, 0, 0, 1});
  send(Op::PopAttrib);
  EXPECT_THAT(front_red(GL_DIFFUSE), testing::AllOf(Holds(0.25, 1), Holds(1, 1)));
}

TEST_F(MachineState, LeavesATrackedMaterialOpenAfterAColourArray) {
  send(Op::Enable, {GL_COLOR_MATERIAL});
  send(Op::VertexPointer, {3, GL_FLOAT, 0}, {0, 0, 0}, GL_FLOAT);
  send(Op::ColorPointer, {4, GL_FLOAT, 0}, {0, 0, 0, 0}, GL_FLOAT);
  send(Op::EnableClientState, {GL_VERTEX_ARRAY});
  send(Op::EnableClientState, {GL_COLOR_ARRAY});
  send(Op::DrawArrays, {GL_POINTS, 0, 1});
  EXPECT_THAT(front_red(GL_DIFFUSE), IsUndefined());
}

TEST_F(MachineState, PopRestoresOnlyItsGroups) {
  send(Op::PushAttrib, {GL_LIGHTING_BIT});
  send(Op::Enable, {GL_LIGHT3});
  send(Op::Enable, {GL_NORMALIZE});
  send(Op::PopAttrib);
  EXPECT_THAT(send(Op::IsEnabled, {GL_LIGHT3}).values, ElementsAre(Spans(0, 0)));
  EXPECT_THAT(send(Op::IsEnabled, {GL_NORMALIZE}).values, ElementsAre(Spans(1, 1)));
}

TEST_F(MachineState, ContextsShareListsButNotState) {
  send(Op::NewList, {1, GL_COMPILE_AND_EXECUTE});
  send(Op::Lightf, {GL_LIGHT0, GL_SPOT_EXPONENT, 1});
  send(Op::EndList);
  send(Op::NewSharedContext);
  EXPECT_THAT(light(GL_SPOT_EXPONENT)[0], Spans(0, 0));
  send(Op::CallList, {1});
  EXPECT_THAT(light(GL_SPOT_EXPONENT)[0], Holds(1, 1e-4));
}

}  // namespace
}  // namespace lightcts::reference
