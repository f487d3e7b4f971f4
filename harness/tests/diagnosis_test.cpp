// Diagnosis, against a driver that is the reference with one call bent.
#include "harness/diagnosis/diagnosis.hpp"

#include <gmock/gmock.h>

#include <thread>

#include "harness/diagnosis/naming/trigger.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/features.hpp"
#include "harness/gl/reset.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "reference/state/other_state.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Bend = std::function<void(Call&)>;

class BentDriver : public Driver {
 public:
  BentDriver(const reference::Profile& profile, Bend bend)
      : machine_(profile), bend_(std::move(bend)) {}

  Values execute(const Call& call, Guard /*guard*/) override {
    Call bent = call;
    bend_(bent);
    Values values;
    for (const Interval value : machine_.apply(bent).values) values.push_back(value.middle());
    return values;
  }
  std::optional<GLenum> execute_sweep(Call /*call*/, Sweep /*sweep*/) override { return {}; }
  std::vector<std::uint8_t> read_image(const Call& /*call*/) override { return {}; }
  bool owns_window() override { return true; }

 private:
  reference::Machine machine_;
  Bend bend_;
};

const Rule& any_rule(const Trigger& /*trigger*/, const reference::Profile& /*profile*/) {
  static const Rule rule{.id = "some.rule"};
  return rule;
}

void halve(Call& call, Op op, GLenum pname) {
  if (call.op == op && call.enum_at(1) == pname) call.arguments[2] /= 2;
}

class Diagnosing : public testing::Test {
 protected:
  Diagnosis diagnose(const Bend& bend, double seconds = 600) {
    Lab lab(capabilities, [&](Freshness /*freshness*/, const std::function<void(Recorder&)>& body) {
      BentDriver driver(capabilities.profile, bend);
      Gl gl(driver, capabilities, FlightRecorder(memory));
      body(gl);
    });
    lab.begin({}, seconds);
    return Diagnostician(lab, any_rule).diagnose({.experiment = failing}, {});
  }

  Capabilities capabilities{.profile = profile_of(reference::Api::Gl, 11, "")};
  std::vector<std::byte> memory = std::vector<std::byte>(4096);
  Experiment failing = {
      {{Op::PushAttrib, {GL_LIGHTING_BIT}}},
      {{Op::Lightfv, {GL_LIGHT2, GL_DIFFUSE}, {0.1, 0.2, 0.3, 0.4}}},
      {{Op::Lightf, {GL_LIGHT5, GL_SPOT_CUTOFF, 33.5}}},
      {{Op::Materialf, {GL_BACK, GL_SHININESS, 77}}},
      {.call = {Op::GetLightfv, {GL_LIGHT5, GL_SPOT_CUTOFF, 1}}, .check = 0},
      {.call = {Op::GetMaterialfv, {GL_BACK, GL_SHININESS, 1}}, .check = 1},
  };
};

TEST_F(Diagnosing, ShrinksToThePlainestCallsAndExplainsEachCheck) {
  const Diagnosis found = diagnose([](Call& call) {
    halve(call, Op::Lightf, GL_SPOT_CUTOFF);
    halve(call, Op::Materialf, GL_SHININESS);
  });
  EXPECT_EQ(found.undiagnosed, "");
  ASSERT_EQ(found.explanations.size(), 2U);
  EXPECT_THAT(found.explanations[0].write_up.finding.calls,
              ElementsAre(HasSubstr("glLightf(GL_LIGHT0, GL_SPOT_CUTOFF"),
                          "glGetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF)"));
  EXPECT_THAT(found.explanations[1].write_up.finding.calls,
              ElementsAre(HasSubstr("glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS"),
                          "glGetMaterialfv(GL_FRONT, GL_SHININESS)"));
}

TEST_F(Diagnosing, KeepsTheLightThatABugNeeds) {
  failing.pop_back();
  const Diagnosis found = diagnose([](Call& call) {
    if (call.arguments[0] == GL_LIGHT5) halve(call, Op::Lightf, GL_SPOT_CUTOFF);
  });
  ASSERT_EQ(found.explanations.size(), 1U);
  const results::Finding& finding = found.explanations[0].write_up.finding;
  EXPECT_EQ(finding.name, "Bug.State_OtherLight/Light_Spot");
  EXPECT_THAT(finding.calls[0], HasSubstr("GL_LIGHT5"));
}

TEST_F(Diagnosing, AccusesNoDriverThatIsRightOnASecondLook) {
  const Diagnosis found = diagnose([](Call&) {});
  EXPECT_TRUE(found.explanations.empty());
  EXPECT_THAT(found.undiagnosed, HasSubstr("does not repeat"));
}

TEST_F(Diagnosing, SaysWhenItsTimeIsSpent) {
  const Diagnosis found = diagnose([](Call& call) { halve(call, Op::Lightf, GL_SPOT_CUTOFF); }, -1);
  EXPECT_THAT(found.undiagnosed, HasSubstr("timeout"));
}

TEST_F(Diagnosing, DoesNotNameABugForItsLengthBecauseTheDriverIsSlow) {
  Experiment changes;
  for (int i = 0; i < 600; ++i)
    changes.push_back({{Op::Materialf, {GL_BACK, GL_SHININESS, i % 99 + 1.0}}});
  failing = joined(changes, {failing.back()});
  int queries = 0;
  const Bend stalls_while_shrinking = [&](Call& call) {
    halve(call, Op::Materialf, GL_SHININESS);
    if (call.op == Op::GetMaterialfv && ++queries == 2)
      std::this_thread::sleep_for(std::chrono::seconds(1));
  };
  const Diagnosis diagnosis = diagnose(stalls_while_shrinking, 1);
  EXPECT_THAT(diagnosis.explanations, testing::IsEmpty());
  EXPECT_THAT(diagnosis.undiagnosed, HasSubstr("timeout"));
}

TEST_F(Diagnosing, ATraitThatIsTakenOutIsGone) {
  failing.pop_back();
  ASSERT_TRUE(predict(failing, capabilities).traits.has({Trait::Push, Trait::Fraction}));
  for (const Trait trait : {Trait::Push, Trait::Fraction}) {
    const Experiment rest = without(trait, failing, capabilities).value_or(failing);
    EXPECT_FALSE(predict(rest, capabilities).traits.has(trait)) << row_of(trait).word;
  }
  EXPECT_FALSE(without(Trait::List, failing, capabilities));
}

TEST_F(Diagnosing, ALightThatIsTakenOutLeavesItsChecks) {
  ASSERT_EQ(last_other_light(failing, capabilities.profile), 5U);
  Experiment rest = failing;
  rest.erase(rest.begin() + 2);
  EXPECT_TRUE(without_light(failing, 5) == rest);
}

TEST(OtherState, EachSwitchHasANameAndAWord) {
  for (const auto& [capability, group, feature] : reference::other_switches) {
    EXPECT_NE(enum_name(capability), "")
        << "add 0x" << std::hex << capability << " to enum_names.cpp";
    const bool is_a_route = group == GL_EVAL_BIT || capability == GL_FRAGMENT_PROGRAM_ARB;
    EXPECT_TRUE(is_a_route || subject_of({Op::Enable, {1.0 * capability}}))
        << "add " << enum_name(capability) << " to subjects.cpp";
  }
}

TEST(OtherState, EachSetterHasAWordAndIsReset) {
  const std::vector<Call> reset = other_initial_settings(profile_of(reference::Api::Gl, 46, ""));
  for (Op op = Op::Fogf; op < Op::ListBase; op = static_cast<Op>(static_cast<int>(op) + 1)) {
    const std::string_view name = reference::command(op).name;
    EXPECT_TRUE(subject_of({op})) << "add " << name << " to subjects.cpp";
    EXPECT_NE(std::ranges::count(reset, op, &Call::op), 0)
        << "add " << name << " to reset_other_state.cpp";
  }
}

TEST(Trigger, IsReadBackFromItsName) {
  const Trigger trigger{results::Symptom::Crash, {Trait::List, Trait::Called, Trait::Spot}};
  EXPECT_EQ(name_of(trigger), "Bug.Crash_List_Called/Spot");
  EXPECT_TRUE(trigger_called(name_of(trigger)).value_or(Trigger()).traits == trigger.traits);
  for (const char* other : {"Bug.Crash_Called_List/Spot", "Bug.Crash/Spott", "Spot.Cone", ""}) {
    EXPECT_FALSE(trigger_called(other)) << other;
  }
}

TEST(Traits, ARouteWeighsMoreThanAnyScene) {
  const Traits scene = Traits::between(Trait::Light, Trait::OddBoolean);
  EXPECT_TRUE(scene.is_plainer_than(Trait::OtherLight));
  EXPECT_FALSE(Traits(Trait::OtherLight).is_plainer_than(scene));
  EXPECT_FALSE(scene.is_plainer_than(scene));
}

}  // namespace
}  // namespace lightcts::harness::diagnosis
