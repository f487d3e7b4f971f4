// Baselines that list findings, as those of release 2 do.
#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

bool fails_run(std::string_view baseline, const CaseResult& result) {
  return exit_code(against(baseline, {result})) == 1;
}

TEST(ListedFinding, WithNoCasesListedExcusesWhatItCovers) {
  const CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot_Line", "Bug.State/Cutoff"});
  EXPECT_FALSE(fails_run("Bug.Color/Spot,Fail\nBug.State/Cutoff,Fail", result));
  EXPECT_TRUE(fails_run("Bug.Color/Spot_Line_Batch,Fail\nBug.State/Cutoff,Fail", result));
}

TEST(ListedFinding, ExcusesNoUnlistedCaseWhereCasesAreListed) {
  EXPECT_TRUE(
      fails_run("Bug.Color/Spot,Fail\nA.b,Fail", diagnosed_case("A.a", {"Bug.Color/Spot"})));
}

TEST(ListedFinding, StandsForItsSymptomAndRule) {
  const auto code_with = [](const std::string& cause, const std::string& rule) {
    auto run = against("Bug.Color/Spot,Fail\nA.a,Fail", {diagnosed_case("A.a", {cause}, rule)});
    run.baseline->entries[0].rule = "first";
    return exit_code(run);
  };
  EXPECT_EQ(code_with("Bug.Color/Batch", "first"), 0);
  EXPECT_EQ(code_with("Bug.Color/Batch", "second"), 1);
  EXPECT_EQ(code_with("Bug.State/Cutoff", "first"), 1);
}

TEST(ListedFinding, HasNoSayWhereAnswersArePinned) {
  const auto named = [](const char* cause) {
    CaseResult result = answered_case("A.a", "1=44");
    result.causes = {{cause}};
    result.evidence = diagnosed_case("A.a", {cause}).evidence;
    return result;
  };
  const std::string baseline = baseline_text_of(gathered({named("Bug.Color/Spot")}));
  const auto renamed = against(baseline, {named("Bug.State/Cutoff")});
  EXPECT_EQ(exit_code(renamed), 0);
  EXPECT_THAT(compare_with_baseline(renamed).new_findings, IsEmpty());
  EXPECT_THAT(compare_with_baseline(renamed).fixed_findings, IsEmpty());
  CaseResult worse = named("Bug.Color/Spot");
  worse.wrong_answers = "1=43";
  EXPECT_TRUE(fails_run(baseline, worse));
}

TEST(ListedFinding, ANewBugFailsTheRunEvenInAListedCase) {
  const CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot", "Bug.State/Cutoff"});
  const auto run = against("Bug.Color/Spot,Fail\nA.a,Fail", {result});
  EXPECT_EQ(exit_code(run), 1);
  EXPECT_THAT(compare_with_baseline(run).known_findings, ElementsAre("Bug.Color/Spot"));
  EXPECT_THAT(compare_with_baseline(run).new_findings, ElementsAre("Bug.State/Cutoff"));
  EXPECT_THAT(run.baseline->unknown, IsEmpty());
}

TEST(ListedFinding, WhatIsUndiagnosedNeedsTheCasesOwnLine) {
  CaseResult partly = diagnosed_case("A.a", {"Bug.Color/Spot"});
  partly.undiagnosed = "out of time";
  for (const CaseResult& result : {partly, case_of("A.a", Fail), case_of("A.a", Flaky)}) {
    EXPECT_TRUE(fails_run("Bug.Color/Spot,Fail", result));
    EXPECT_FALSE(fails_run("Bug.Color/Spot,Fail\nA.a,Fail", result));
  }
  EXPECT_TRUE(fails_run("Bug.Color/Spot,Fail\nA.a,Fail", case_of("A.a", Crash)));
}

TEST(ListedFinding, WithNoneTheCasesLinesDecide) {
  const CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot"});
  EXPECT_TRUE(fails_run("A.a,Crash", result));
  EXPECT_TRUE(fails_run("A.b,Fail", result));
  EXPECT_THAT(compare_with_baseline(against("A.a,Fail", {result})).new_findings, IsEmpty());
  const auto wider = against("A.a,Fail", {result, diagnosed_case("A.b", {"Bug.Color/Spot"})});
  EXPECT_THAT(compare_with_baseline(wider).new_findings, ElementsAre("Bug.Color/Spot"));
}

TEST(ListedFinding, IsFixedOnlyOnceItsCasesPassInAWholeDiagnosedRun) {
  const auto whole = against(
      "Bug.Color/Line,Fail\nA.a,Fail\n\nBug.Color/Batch,Fail\nA.b,Fail\n\nBug.Error/Odd,Fail",
      {diagnosed_case("A.a", {"Bug.Color/Spot"}), case_of("A.b", Pass)});
  EXPECT_THAT(compare_with_baseline(whole).fixed_findings, ElementsAre("Bug.Color/Batch"));
  std::vector<results::Run> lesser(7, whole);
  lesser[0].filter = "random sequences of seed 1";
  lesser[1].shard = Shard{1, 2};
  lesser[2].selected.emplace_back("A.c");
  lesser[3].missing_shards = {{2, 2}};
  lesser[4].total_cases = 3;
  lesser[5].cases[0] = case_of("A.a", Fail);
  lesser[6].cases[1].status = Skip;
  for (const auto& run : lesser) EXPECT_THAT(compare_with_baseline(run).fixed_findings, IsEmpty());
}

TEST(WrittenFindings, EachIsABlockWithItsCases) {
  CaseResult crashed = diagnosed_case("A.b", {"Bug.Color/Spot", "Bug.Crash/Lit"}, "second");
  crashed.status = Crash;
  const auto run =
      run_of({diagnosed_case("A.a", {"Bug.Color/Spot"}), crashed, case_of("A.c", Flaky)});
  const std::string text = baseline_text_of(run, "# mine\n");
  EXPECT_EQ(text,
            "# mine\n\n"
            "# Wrong with Lit.\n# Breaks second: ambient light is added\n"
            "Bug.Crash/Lit,Crash\nA.b,Crash\n\n"
            "# Wrong with Spot.\n# Breaks first: an integer query rounds\n"
            "Bug.Color/Spot,Fail\nA.a,Fail\n\n"
            "# Breaks first: an integer query rounds\nA.c,Flake\n");
  EXPECT_EQ(baseline_text_of(run, text), text);
  EXPECT_EQ(exit_code(against(text, run.cases)), 0);
}

TEST(WrittenFindings, AnUpdateDropsABugOnlyWithItsCases) {
  auto run = run_of({diagnosed_case("A.old", {"Bug.Color/Spot_Line"}),
                     diagnosed_case("A.added", {"Bug.Color/Spot"}), case_of("A.fixed", Pass)});
  const char* const existing =
      "# gone\nBug.State/Cutoff,Fail\nA.fixed,Fail\n\n"
      "# ticket 7\nBug.Color/Spot,Fail\nA.old,Fail\n\n# fuzz\nFinding.Query/Attrib,Fail\n";
  EXPECT_EQ(without_pins(baseline_text_of(run, existing)),
            "# gone\n\n# ticket 7\nBug.Color/Spot,Fail\nA.old,Fail\nA.added,Fail\n\n"
            "# fuzz\nFinding.Query/Attrib,Fail\n");
  run.cases[2].status = Skip;
  EXPECT_THAT(baseline_text_of(run, existing), HasSubstr("Bug.State/Cutoff,Fail\nA.fixed"));
}

using WrittenFindingsFile = InFolder;

TEST_F(WrittenFindingsFile, OneOfReleaseOneGainsFindings) {
  put_file(folder / "b.txt", "# why\nA.a,Fail\n");
  const auto run = run_of({diagnosed_case("A.a", {"Bug.Hang/Lit"})});
  EXPECT_THAT(write_baseline(folder / "b.txt", {&run, 1}),
              HasSubstr("0 added, 0 changed, 0 removed, 1 still failing; 1 bug added, 0 removed"));
  EXPECT_THAT(content_of(folder / "b.txt"), AllOf(testing::StartsWith("# why\nA.a,Fail\n\n"),
                                                  testing::EndsWith("\nBug.Hang/Lit,Timeout\n")));
}

}  // namespace
}  // namespace lightcts::results
