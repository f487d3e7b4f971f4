#include <algorithm>

#include "results/findings/findings.hpp"
#include "results/io/json.hpp"
#include "results/report/bug_rows.hpp"
#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

/// Names that cover one another in every way, and evidence that differs in one member alone.
std::vector<CaseResult> tangled_cases() {
  return {diagnosed_case("A.a", {"Bug.Color/Spot_Line"}),
          diagnosed_case("A.b", {"Bug.Color/Spot", "Bug.Hang/Lit"}),
          diagnosed_case("A.c", {"Bug.Color/Spot"}, "second"),
          diagnosed_case("A.d", {"Bug.Color/Batch", "Bug.Crash/Lit"}),
          diagnosed_case("A.e", {"Bug.Precision/Oblique_Spot"})};
}

std::string findings_and_links(results::Run run) {
  std::ranges::sort(run.cases, {}, &CaseResult::name);
  run.selected.clear();
  run.total_cases = 0;
  return to_json_line(run);
}

TEST(GatherFindings, KeepsTheWidestWorstFirstAndLinksBothWays) {
  const auto run = gathered(tangled_cases());
  EXPECT_THAT(names_of(run.findings),
              ElementsAre("Bug.Crash/Lit", "Bug.Color/Spot", "Bug.Color/Batch"));
  EXPECT_THAT(run.findings[1].cases, ElementsAre("A.a", "A.b", "A.c", "A.e"));
  EXPECT_THAT(run.cases[1].findings, ElementsAre("Bug.Color/Spot", "Bug.Crash/Lit"));
  EXPECT_THAT(run.cases[1].evidence, IsEmpty());
}

TEST(GatherFindings, ABugThatNeedsAFurtherFeatureIsAnother) {
  EXPECT_FALSE(covers("Bug.Color/Lit_Positional", "Bug.Color/Lit_Positional_LinearAttenuation"));
  EXPECT_TRUE(covers("Bug.Color/Lit_Positional", "Bug.Color/Lit_Specular_Positional"));
  EXPECT_TRUE(covers("Bug.Color/Lit_Positional", "Bug.Precision/Lit_Specular_Positional"));
  EXPECT_TRUE(covers("Bug.Precision/Lit", "Bug.Precision/Lit_Spot"));
  EXPECT_TRUE(covers("Bug.Color_Glsl/Light", "Bug.Color_Glsl/Light_TwoSide"));
}

TEST(Names, AreReadBack) {
  const Trigger trigger{Symptom::Crash, {Trait::List, Trait::Called, Trait::Spot}};
  EXPECT_EQ(name_of(trigger), "Bug.Crash_List_Called/Spot");
  EXPECT_TRUE(trigger_called(name_of(trigger)).value_or(Trigger()).traits == trigger.traits);
  for (const char* other : {"Bug.Crash/Spott", "Bug.Colour/Spot", "Spot.Cone", ""})
    EXPECT_FALSE(trigger_called(other)) << other;
}

TEST(Traits, ARouteWeighsMoreThanAnyScene) {
  const Traits scene = Traits::with_role(Role::Scene);
  EXPECT_TRUE(scene.is_plainer_than(Trait::OtherLight));
  EXPECT_FALSE(Traits(Trait::OtherLight).is_plainer_than(scene));
  EXPECT_FALSE(scene.is_plainer_than(scene));
}

TEST(GatherFindings, EveryCauseKeepsAFindingWhenThatWhichCoveredItIsCovered) {
  for (const std::string scene : {"Lit", "Lit_Positional"}) {
    const auto run = gathered({diagnosed_case("A.a", {"Bug.Color/" + scene}),
                               diagnosed_case("A.b", {"Bug.Precision/" + scene}),
                               diagnosed_case("A.c", {"Bug.Precision/" + scene + "_Spot"})});
    for (const CaseResult& result : run.cases) EXPECT_EQ(result.findings.size(), 1) << scene;
  }
}

TEST(GatherFindings, NeitherOrderNorSplittingNorRepeatingShows) {
  std::vector<CaseResult> cases = tangled_cases();
  const std::string expected = findings_and_links(gathered(cases));
  do {
    for (auto split = cases.begin(); split != cases.end(); ++split) {
      auto whole = gathered({cases.begin(), split});
      const auto rest = gathered({split, cases.end()});
      whole.cases.insert(whole.cases.end(), rest.cases.begin(), rest.cases.end());
      whole.findings.insert(whole.findings.end(), rest.findings.begin(), rest.findings.end());
      gather_findings(whole);
      ASSERT_EQ(findings_and_links(whole), expected);
    }
  } while (std::ranges::next_permutation(cases, {}, &CaseResult::name).found);
}

TEST(GatherFindings, OfTwoNamesThatCoverEachOtherOneStays) {
  const auto run =
      gathered({diagnosed_case("A.a", {"Bug.Color/Spot_Line", "Bug.Color/Line_Spot"})});
  EXPECT_THAT(names_of(run.findings), ElementsAre("Bug.Color/Line_Spot"));
}

std::vector<std::string> findings_among(const std::vector<std::string>& causes) {
  return names_of(gathered({diagnosed_case("A.a", causes)}).findings);
}

TEST(Forms, NeedAllThatTheirFindingNeedsAndKeepTheirOwnEvidence) {
  const auto run = gathered({diagnosed_case("A.a", {"Bug.Color/Lit_Flat"}),
                             diagnosed_case("A.b", {"Bug.Color/Lit_Flat_Fog"})});
  ASSERT_THAT(names_of(run.findings), ElementsAre("Bug.Color/Lit_Flat"));
  EXPECT_THAT(run.findings[0].cases, ElementsAre("A.a", "A.b"));
  ASSERT_THAT(names_of(run.forms), ElementsAre("Bug.Color/Lit_Flat_Fog"));
  EXPECT_EQ(run.forms[0].form_of, "Bug.Color/Lit_Flat");
  EXPECT_THAT(run.forms[0].calls, testing::Not(IsEmpty()));
  EXPECT_EQ(run_from_json(to_json_line(run)).forms[0].form_of, "Bug.Color/Lit_Flat");
}

TEST(Forms, MayDifferInTheirPlainScene) {
  EXPECT_EQ(
      findings_among({"Bug.Color_Feedback/Lit_Line_Flat", "Bug.Color_Feedback/Lit_Polygon_Flat"})
          .size(),
      1);
  EXPECT_EQ(
      findings_among({"Bug.State_Integer/Light_Spot", "Bug.State_Integer/Light_Position"}).size(),
      1);
}

TEST(Forms, AreNotOtherFeaturesTermsOrRoutes) {
  const std::vector<std::string> unrelated[] = {
      {"Bug.Color/Lit_Normalize", "Bug.Color/Lit_Rescale"},
      {"Bug.Color/Lit_Ambient", "Bug.Color/Lit_Emission", "Bug.Color/Lit_Positional_Spot"},
      {"Bug.Color_Raster/OutOfUnit", "Bug.Color_Raster/Lit_Clamping_OutOfUnit"},
      {"Bug.State/Light_Diffuse", "Bug.State_List/Light_Diffuse"},
      {"Bug.Error_BadPname/Light", "Bug.Error_BadPname/Light_Query"},
      {"Bug.State_Push/LightOn", "Bug.State_Push/ColorSum", "Bug.State_Push/Clamping"}};
  for (const auto& names : unrelated)
    EXPECT_EQ(findings_among(names).size(), names.size()) << names[0];
}

TEST(Forms, TakeThreePiecesOfStateThatMayShareCode) {
  const std::vector<std::string> related[] = {
      {"Bug.State/Light_Spot", "Bug.State/Light_Position", "Bug.State/Light_Diffuse"},
      {"Bug.State_List/Light_Spot", "Bug.State_List/TwoSide", "Bug.State_List/Material_Diffuse"}};
  for (const auto& names : related) {
    EXPECT_EQ(findings_among({names[0], names[1]}).size(), 2) << names[0];
    EXPECT_EQ(findings_among(names).size(), 1) << names[0];
  }
}

TEST(BugRows, JoinNamesThatCoverAndPutSharedBugsFirst) {
  const auto findings = [](const std::vector<std::string>& names) {
    return gathered({diagnosed_case("A.a", names)}).findings;
  };
  const std::vector runs = {findings({"Bug.Color/Batch", "Bug.Color/Spot_Line"}),
                            findings({"Bug.Color/Spot"})};
  const std::vector<BugRow> rows = bug_rows(runs);
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(rows[0].finding.name, "Bug.Color/Spot");
  EXPECT_THAT(names_of(rows[0].sightings), ElementsAre("Bug.Color/Spot_Line", "Bug.Color/Spot"));
  EXPECT_THAT(rows[1].sightings, ElementsAre(testing::FieldsAre(0, "Bug.Color/Batch", 1)));
}

}  // namespace
}  // namespace lightcts::results
