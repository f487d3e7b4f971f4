// Baselines that list findings.
#include "results/judging/baseline.hpp"
#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

results::Run against(std::string_view baseline, std::vector<CaseResult> cases) {
  auto run = gathered(std::move(cases));
  apply_baseline(run, parse_baseline(baseline, "b.txt"), run.selected);
  return run;
}

/// Also checks that the case is judged alike before it is gathered.
bool fails_run(std::string_view baseline, const CaseResult& result) {
  const bool fails = exit_code(against(baseline, {result})) == 1;
  EXPECT_EQ(is_new_failure(against(baseline, {}), result), fails) << baseline;
  return fails;
}

TEST(ListedFinding, ExcusesWhatItCoversInAnyCase) {
  const CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot_Line", "Bug.State/Cutoff"});
  EXPECT_FALSE(fails_run("Bug.Color/Spot,Fail\nBug.State/Cutoff,Fail", result));
  EXPECT_TRUE(fails_run("Bug.Color/Spot_Line_Batch,Fail\nBug.State/Cutoff,Fail", result));
  EXPECT_FALSE(is_new_failure(run_of({}), case_of("A.a", Warn)));
}

TEST(ListedFinding, ANewBugFailsTheRunEvenInAListedCase) {
  const CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot", "Bug.State/Cutoff"});
  EXPECT_TRUE(fails_run("Bug.Color/Spot,Fail\nA.a,Fail", result));
  const auto run = against("Bug.Color/Spot,Fail\nA.a,Fail", {result});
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
  EXPECT_FALSE(fails_run("A.a,Fail", result));
  EXPECT_TRUE(fails_run("A.a,Crash", result));
  EXPECT_TRUE(fails_run("A.b,Fail", result));
  auto run = against("A.a,Fail", {result});
  EXPECT_TRUE(is_known(run, run.findings[0]));
  run = against("A.a,Fail", {result, diagnosed_case("A.b", {"Bug.Color/Spot"})});
  EXPECT_FALSE(is_known(run, run.findings[0]));
}

TEST(ListedFinding, IsFixedOnlyByAWholeDiagnosedRun) {
  const auto whole = against("Bug.Color/Spot,Fail\nBug.Color/Batch,Fail\nBug.Error/Odd,Flake",
                             {diagnosed_case("A.a", {"Bug.Color/Spot_Line"})});
  EXPECT_THAT(compare_with_baseline(whole).fixed_findings, ElementsAre("Bug.Color/Batch"));
  std::vector<results::Run> lesser(6, whole);
  lesser[0].filter = "random sequences of seed 1";
  lesser[1].shard = Shard{1, 2};
  lesser[2].selected.emplace_back("A.b");
  lesser[3].missing_shards = {{2, 2}};
  lesser[4].total_cases = 2;
  lesser[5].cases = {case_of("A.a", Fail)};
  for (const auto& run : lesser) EXPECT_THAT(compare_with_baseline(run).fixed_findings, IsEmpty());
}

TEST(WrittenFindings, EachIsABlockWithItsCases) {
  CaseResult crashed = diagnosed_case("A.b", {"Bug.Color/Spot", "Bug.Crash/Lit"}, "second");
  crashed.status = Crash;
  const auto run =
      run_of({diagnosed_case("A.a", {"Bug.Color/Spot"}), crashed, case_of("A.c", Flaky)});
  const std::string text = updated_baseline(run, "# mine\n", "b");
  EXPECT_EQ(text,
            "# mine\n\n"
            "# Wrong with Lit.\n# Breaks second: ambient light is added\n"
            "Bug.Crash/Lit,Crash\nA.b,Crash\n\n"
            "# Wrong with Spot.\n# Breaks first: an integer query rounds\n"
            "Bug.Color/Spot,Fail\nA.a,Fail\n\n"
            "# Breaks first: an integer query rounds\nA.c,Flake\n");
  EXPECT_EQ(updated_baseline(run, text, "b"), text);
  EXPECT_EQ(exit_code(against(text, run.cases)), 0);
}

TEST(WrittenFindings, AnUpdateFilesEachCaseUnderWhatNowExplainsIt) {
  auto run = run_of({diagnosed_case("A.old", {"Bug.Color/Spot_Line"}),
                     diagnosed_case("A.added", {"Bug.Color/Spot"}),
                     diagnosed_case("A.moved", {"Bug.Color/Spot"}), case_of("A.fixed", Pass)});
  const char* const existing =
      "# gone\nBug.State/Cutoff,Fail\nA.moved,Fail\nA.fixed,Fail\n\n"
      "# ticket 7\nBug.Color/Spot,Fail\nA.old,Fail\n\n# fuzz\nFinding.Query/Attrib,Fail\n";
  EXPECT_EQ(updated_baseline(run, existing, "b"),
            "# gone\n\n# ticket 7\nBug.Color/Spot,Fail\nA.old,Fail\nA.added,Fail\nA.moved,Fail\n\n"
            "# fuzz\nFinding.Query/Attrib,Fail\n");
  run.filter = "A.*";
  EXPECT_THAT(updated_baseline(run, existing, "b"), HasSubstr("Bug.State/Cutoff,Fail\nA.moved"));
}

using WrittenFindingsFile = InFolder;

TEST_F(WrittenFindingsFile, OneOfReleaseOneGainsFindings) {
  put_file(folder / "b.txt", "# why\nA.a,Fail\n");
  EXPECT_THAT(write_baseline(folder / "b.txt", run_of({diagnosed_case("A.a", {"Bug.Hang/Lit"})})),
              HasSubstr("0 added, 0 changed, 0 removed, 1 still failing; 1 bug added, 0 removed"));
  EXPECT_THAT(content_of(folder / "b.txt"), AllOf(testing::StartsWith("# why\nA.a,Fail\n\n"),
                                                  testing::EndsWith("\nBug.Hang/Lit,Timeout\n")));
}

}  // namespace
}  // namespace lightcts::results
