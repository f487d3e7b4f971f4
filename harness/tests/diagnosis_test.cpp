// Each step of diagnosis, against a fake driver.
#include <gmock/gmock.h>

#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/reset.hpp"
#include "harness/tests/fake_bench.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::State;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Key;
using testing::StartsWith;

const Rule& any_rule(const Trigger& /*trigger*/, const reference::Profile& /*profile*/) {
  static const Rule rule{.id = "some.rule"};
  return rule;
}

bool sets(const Call& call, GLenum pname) {
  const auto access = reference::access_of(call);
  return access && !access->is_query && access->pname == pname;
}

/// Wrong in pixels and in queries alike.
Bend halving(GLenum pname) {
  return [=](Call& call, const State&) { call.arguments[2] /= sets(call, pname) ? 2 : 1; };
}

/// The value is changed, and its query is refused.
Bend drawing_with(GLenum pname, double (*change)(double)) {
  return [=](Call& call, const State&) {
    if (sets(call, pname) && call.op == Op::Lightf) call.arguments[2] = change(call.arguments[2]);
    if (call.op == Op::GetLightfv && call.enum_at(1) == pname) call.arguments[1] = GL_NONE;
  };
}

Bend both(const Bend& first, const Bend& second) {
  return [=](Call& call, const State& state) {
    first(call, state);
    second(call, state);
  };
}

const Bend without_quadratic = drawing_with(GL_QUADRATIC_ATTENUATION, [](double) { return 0.0; });

void set_a_rich_scene(Gl& gl) {
  use_default_target(gl, 32);
  gl.Enable(GL_LIGHTING);
  gl.Enable(GL_LIGHT3);
  gl.Enable(GL_NORMALIZE);
  gl.Lightfv(GL_LIGHT3, GL_DIFFUSE, {0.9, 0.7, 0.8, 1});
  gl.Lightfv(GL_LIGHT3, GL_POSITION, {0.3, 0.4, 1.7, 1});
  gl.Materialfv(GL_FRONT, GL_EMISSION, {0.1, 0.05, 0, 1});
  gl.LightModelf(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
}

void draw_and_read(Gl& gl) {
  draw(gl, {.positions = {-3, -3, 0, 3, -3, 0, 0, 4, 0}});
  read_pixel(gl, {16, 16});
}

std::function<void(Gl&)> scene_with(GLenum pname, double value) {
  return [=](Gl& gl) {
    set_a_rich_scene(gl);
    gl.Lightf(GL_LIGHT3, pname, value);
    draw_and_read(gl);
  };
}

void ask_for_two_values(Gl& gl) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Lightf(GL_LIGHT5, GL_SPOT_CUTOFF, 33.5);
  gl.Materialf(GL_BACK, GL_SHININESS, 77);
  gl.GetLightfv(GL_LIGHT5, GL_SPOT_CUTOFF);
  gl.GetMaterialfv(GL_BACK, GL_SHININESS);
}

class Diagnosing : public testing::Test {
 protected:
  Diagnosis diagnose(const std::function<void(Gl&)>& body) {
    return diagnostician.diagnose(bench.incident_of(body));
  }

  results::Finding only_finding(const Diagnosis& found) {
    EXPECT_EQ(found.undiagnosed, "");
    EXPECT_EQ(found.write_ups.size(), 1);
    return found.write_ups.empty() ? results::Finding() : found.write_ups[0].finding;
  }

  Diagnosis diagnose_a_death() {
    return diagnostician.diagnose(
        {{rehearse(bench.capabilities(), scene_with(GL_SPOT_CUTOFF, 50))}});
  }

  FakeBench bench;
  Lab lab{bench, true, budget_for_a_run};
  Diagnostician diagnostician{lab, any_rule};
};

TEST_F(Diagnosing, ShrinksARichPictureToAPointAndSaysWhatIsWrong) {
  bench.bend = without_quadratic;
  const results::Finding finding =
      only_finding(diagnose(scene_with(GL_QUADRATIC_ATTENUATION, 0.37)));
  EXPECT_EQ(finding.summary, "GL_QUADRATIC_ATTENUATION has no effect with a positional light.");
  EXPECT_EQ(finding.as_if, "without the marked call");
  EXPECT_THAT(finding.calls.at(finding.marked - 1), StartsWith("glLightf(GL_LIGHT0, GL_QUADRATIC"));
  EXPECT_THAT(finding.calls, Contains("glBegin(GL_POINTS)"));
  EXPECT_LE(finding.calls.size(), 9);
  EXPECT_FALSE(finding.is_unstable);
}

TEST_F(Diagnosing, ClaimsNothingThatASecondValueRefutes) {
  bench.bend =
      drawing_with(GL_QUADRATIC_ATTENUATION, [](double value) { return std::abs(value - 1); });
  const results::Finding finding = only_finding(diagnose(scene_with(GL_QUADRATIC_ATTENUATION, 1)));
  EXPECT_EQ(finding.as_if, "");
  EXPECT_EQ(finding.summary, "Wrong colour with a positional light and GL_QUADRATIC_ATTENUATION.");
}

TEST_F(Diagnosing, ExplainsByAnAsIfWithNoExperiment) {
  bench.bend = without_quadratic;
  const std::string name = only_finding(diagnose(scene_with(GL_QUADRATIC_ATTENUATION, 0.37))).name;
  bench.experiments = 0;
  const Diagnosis second = diagnose(scene_with(GL_QUADRATIC_ATTENUATION, 0.11));
  EXPECT_THAT(second.checks_by_finding, ElementsAre(Key(name)));
  EXPECT_EQ(bench.experiments, 0);
}

TEST_F(Diagnosing, ExplainsByTakingTheTriggerOutAndShrinksWhatIsLeft) {
  bench.bend = both(drawing_with(GL_LINEAR_ATTENUATION, [](double value) { return 3 * value; }),
                    without_quadratic);
  const std::string linear = only_finding(diagnose(scene_with(GL_LINEAR_ATTENUATION, 0.3))).name;
  bench.experiments = 0;
  EXPECT_THAT(diagnose(scene_with(GL_LINEAR_ATTENUATION, 0.7)).checks_by_finding,
              ElementsAre(Key(linear)));
  EXPECT_LE(bench.experiments, 2);

  const Diagnosis third = diagnose([](Gl& gl) {
    gl.Lightf(GL_LIGHT3, GL_QUADRATIC_ATTENUATION, 0.37);
    scene_with(GL_LINEAR_ATTENUATION, 0.2)(gl);
  });
  EXPECT_EQ(only_finding(third).name, "Bug.Color/Lit_Positional_QuadraticAttenuation");
}

TEST_F(Diagnosing, PutsAColourDownToTheStateThatYieldsIt) {
  bench.bend = halving(GL_LINEAR_ATTENUATION);
  EXPECT_EQ(only_finding(diagnose(scene_with(GL_LINEAR_ATTENUATION, 0.9))).name,
            "Bug.State/Light_LinearAttenuation");
}

TEST_F(Diagnosing, PutsNoColourDownToAQueryThatIsRefused) {
  bench.bend = without_quadratic;
  const Diagnosis found = diagnose([](Gl& gl) {
    gl.GetLightfv(GL_LIGHT3, GL_QUADRATIC_ATTENUATION);
    gl.GetError();
    scene_with(GL_QUADRATIC_ATTENUATION, 0.37)(gl);
  });
  EXPECT_THAT(found.checks_by_finding,
              ElementsAre(Key("Bug.Color/Lit_Positional_QuadraticAttenuation"),
                          Key("Bug.Error_Refused/Light_Query_QuadraticAttenuation")));
}

TEST_F(Diagnosing, FindsBothBugsOfOneCase) {
  bench.bend = both(halving(GL_SPOT_CUTOFF), halving(GL_SHININESS));
  const Diagnosis found = diagnose(ask_for_two_values);
  ASSERT_EQ(found.write_ups.size(), 2);
  EXPECT_THAT(found.write_ups[0].finding.calls,
              ElementsAre(HasSubstr("glLightf(GL_LIGHT0, GL_SPOT_CUTOFF"),
                          "glGetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF)"));
  EXPECT_EQ(found.write_ups[1].finding.summary, "glGetMaterialfv is wrong for GL_SHININESS.");
  EXPECT_THAT(found.write_ups[1].finding.right, IsEmpty());
}

TEST_F(Diagnosing, KeepsTheLightThatABugNeeds) {
  bench.bend = [](Call& call, const State& state) {
    if (call.arguments[0] == GL_LIGHT5) halving(GL_SPOT_CUTOFF)(call, state);
  };
  const results::Finding finding = only_finding(diagnose(ask_for_two_values));
  EXPECT_EQ(finding.name, "Bug.State_OtherLight/Light_Spot");
  EXPECT_THAT(finding.summary, HasSubstr("on GL_LIGHT5"));
}

TEST_F(Diagnosing, AccusesNoDriverThatIsRightOnASecondLook) {
  bench.bend = without_quadratic;
  const Incident incident = bench.incident_of(scene_with(GL_QUADRATIC_ATTENUATION, 0.37));
  bench.bend = bench.right;
  const Diagnosis found = diagnostician.diagnose(incident);
  EXPECT_THAT(found.checks_by_finding, IsEmpty());
  EXPECT_TRUE(found.does_not_repeat);
}

TEST_F(Diagnosing, MarksWhatANewProcessDoesNotRepeat) {
  bench.bend = without_quadratic;
  bench.is_right_in_a_new_process = true;
  EXPECT_TRUE(only_finding(diagnose(scene_with(GL_QUADRATIC_ATTENUATION, 0.37))).is_unstable);
}

TEST_F(Diagnosing, InfersNothingFromExperimentsThatCrash) {
  bench.bend = without_quadratic;
  const Incident incident = bench.incident_of(scene_with(GL_QUADRATIC_ATTENUATION, 0.37));
  bench.bend = both(without_quadratic, [draws = std::make_shared<int>()](Call& call, const State&) {
    if (call.op == Op::Begin && ++*draws % 5 == 0) throw Death();
  });
  EXPECT_THAT(only_finding(diagnostician.diagnose(incident)).summary,
              StartsWith("GL_QUADRATIC_ATTENUATION has no effect"));
  EXPECT_GT(lab.crashed_experiments(), 0);
}

Bend dying_of_a_draw_with_normalize(Played::End end) {
  return [=](Call& call, const State& state) {
    if (call.op == Op::End && state.on.normalize) throw Death{end};
  };
}

TEST_F(Diagnosing, ShrinksACrashAndKnowsItAgain) {
  bench.bend = dying_of_a_draw_with_normalize(Played::End::Crashed);
  const results::Finding finding = only_finding(diagnose_a_death());
  EXPECT_EQ(finding.summary, "Crash at glEnd with GL_NORMALIZE.");
  EXPECT_LE(finding.calls.size(), 4);
  bench.experiments = 0;
  EXPECT_THAT(diagnose_a_death().checks_by_finding, ElementsAre(Key(finding.name)));
  EXPECT_LE(bench.experiments, 1);
}

TEST_F(Diagnosing, OnAGpuTheFirstExperimentThatHangsIsTheLast) {
  bench.bend = dying_of_a_draw_with_normalize(Played::End::Hung);
  Lab careful(bench, false, budget_for_a_run);
  const Incident hang{{rehearse(bench.capabilities(), scene_with(GL_SPOT_CUTOFF, 50))}};
  EXPECT_THAT(Diagnostician(careful, any_rule).diagnose(hang).undiagnosed,
              HasSubstr("--shrink-hangs"));
  EXPECT_EQ(bench.experiments, 1);
}

TEST_F(Diagnosing, SaysWhenItsBudgetIsSpent) {
  bench.bend = without_quadratic;
  Lab poor(bench, true, {.calls = 500, .processes = 1});
  const Incident incident = bench.incident_of(scene_with(GL_QUADRATIC_ATTENUATION, 0.37));
  EXPECT_THAT(Diagnostician(poor, any_rule).diagnose(incident).undiagnosed, HasSubstr("budget"));
}

TEST_F(Diagnosing, ReplaysTheEarlierCasesThatAFailureNeeds) {
  bench.bend = [](Call& call, const State& state) {
    if (!state.texel[0].is_undefined()) halving(GL_SPOT_CUTOFF)(call, state);
  };
  const Call texture{Op::TexImage2D,
                     {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE},
                     {1, 2, 3, 4}};
  const Bend bend = std::exchange(bench.bend, halving(GL_SPOT_CUTOFF));
  Incident incident = bench.incident_of(ask_for_two_values);
  bench.bend = bend;
  incident.history = {[&] { return Experiment{{texture}}; },
                      [] { return Experiment{{{Op::Finish}}}; }};
  const Diagnosis found = diagnostician.diagnose(incident);
  EXPECT_TRUE(found.needs_history);
  EXPECT_THAT(only_finding(found).calls, Contains(StartsWith("glTexImage2D")));
}

TEST_F(Diagnosing, ATraitThatIsTakenOutIsGone) {
  const Capabilities& capabilities = bench.capabilities();
  Experiment calls = rehearse(capabilities, ask_for_two_values);
  calls.back().check = 0;
  ASSERT_TRUE(predict(calls, capabilities).traits.has({Trait::Push, Trait::Fraction}));
  for (const Trait trait : {Trait::Push, Trait::Fraction}) {
    const Experiment rest = without(trait, calls, capabilities).value_or(calls);
    EXPECT_FALSE(predict(rest, capabilities).traits.has(trait)) << row_of(trait).word;
  }
  EXPECT_FALSE(without(Trait::List, calls, capabilities));
}

TEST(OtherState, EachSetterIsReset) {
  const std::vector<Call> reset = other_initial_settings(profile_of(reference::Api::Gl, 46, ""));
  for (const Subject& subject : all_subjects()) {
    if (subject.topic != Trait::OtherSetting || subject.setter != Setter::Other) continue;
    EXPECT_NE(std::ranges::count(reset, subject.other_setter, &Call::op), 0)
        << "add " << reference::command(subject.other_setter).name << " to reset_other_state.cpp";
  }
}

}  // namespace
}  // namespace lightcts::harness::diagnosis
