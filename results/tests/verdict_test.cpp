#include "results/judging/verdict.hpp"

#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

TEST(Judge, AWholeRunOfPassesAndWarningsConforms) {
  const auto run = run_of({case_of("A.a", Pass), case_of("A.b", Warn, {"second"})});
  EXPECT_EQ(judge(run).verdict, Verdict::Conformant);
  EXPECT_EQ(judge(run).rules[1].status, RuleStatus::Warn);
  EXPECT_EQ(exit_code(run), 0);
}

TEST(Judge, EveryKindOfFailureDeniesConformance) {
  for (const Status status : {Fail, Crash, Timeout, Flaky}) {
    const auto run = run_of({case_of("A.a", Pass), case_of("A.b", status)});
    EXPECT_EQ(judge(run).verdict, Verdict::NotConformant);
    EXPECT_EQ(judge(run).rules[0].status, RuleStatus::Fail);
    EXPECT_EQ(exit_code(run), 1);
  }
}

TEST(Judge, AFailureOfNoKnownRuleStillCounts) {
  EXPECT_EQ(judge(run_of({case_of("A.a", Fail, {})})).verdict, Verdict::NotConformant);
}

TEST(Judge, FurtherRulesShareThePassButNotTheFailure) {
  const auto second_rule = [](Status status) {
    return judge(run_of({case_of("A.a", status, {"first", "second"})})).rules[1].status;
  };
  EXPECT_EQ(second_rule(Pass), RuleStatus::Pass);
  EXPECT_EQ(second_rule(Fail), RuleStatus::NotRun);
}

TEST(Judge, ASkipIsNeverAPass) {
  auto run = run_of({case_of("A.a", Skip)});
  run.cases[0].message = "needs GLSL";
  EXPECT_EQ(judge(run).verdict, Verdict::Incomplete);
  EXPECT_EQ(judge(run).rules[0].status, RuleStatus::Skip);
  EXPECT_EQ(judge(run).rules[0].reason, "needs GLSL");
  EXPECT_EQ(exit_code(run), 2);
}

TEST(Judge, UncheckedRulesAreCountedInAConformantVerdict) {
  auto run = run_of({case_of("A.a", Pass)});
  run.rules[1].untested = "no context";
  EXPECT_EQ(judge(run).rules[1].status, RuleStatus::Untested);
  EXPECT_EQ(judge(run).explanation, "1 rule passed and none failed. 1 rule could not be checked.");
  run.rules[1].not_applicable = "ES only";
  EXPECT_EQ(judge(run).rules[1].reason, "ES only");
  EXPECT_EQ(judge(run).explanation, "1 rule passed and none failed.");
}

TEST(Judge, APartOfTheSuiteIsNeverConformant) {
  auto run = run_of({case_of("A.a", Pass)});
  run.total_cases = 2;
  EXPECT_EQ(judge(run).verdict, Verdict::Partial);
  EXPECT_EQ(exit_code(run), 0);
  run.selected.emplace_back("A.b");
  EXPECT_EQ(judge(run).verdict, Verdict::Incomplete);
  EXPECT_EQ(exit_code(run), 2);
  EXPECT_EQ(judge(run_of({})).verdict, Verdict::Incomplete);
}

TEST(Judge, ARuleWithCasesThatDidNotRunIsPartial) {
  auto run = run_of({case_of("A.a", Pass), case_of("A.b", Skip)});
  run.rules[0].cases = 2;
  EXPECT_EQ(judge(run).rules[0].status, RuleStatus::Pass);
  run.rules[0].cases = 12;
  EXPECT_EQ(judge(run).rules[0].status, RuleStatus::Partial);
  EXPECT_EQ(judge(run).rules[0].reason, "2 of 12 ran");
}

TEST(Judge, OurOwnDefectLeavesTheRunIncomplete) {
  auto run = run_of({case_of("A.a", Pass), case_of("A.b", Skip)});
  EXPECT_EQ(judge(run).verdict, Verdict::Conformant);
  run.cases[1].message = std::string(defect_message) + "the case checks nothing";
  EXPECT_EQ(judge(run).verdict, Verdict::Incomplete);
}

TEST(Judge, ABaselineChangesTheExitCodeAlone) {
  auto run = run_of({case_of("A.a", Fail)});
  run.baseline = Baseline{"known.txt", {{"A.a", Fail}}};
  EXPECT_EQ(judge(run).verdict, Verdict::NotConformant);
  EXPECT_EQ(exit_code(run), 0);
  run.cases[0].status = Crash;
  EXPECT_EQ(exit_code(run), 1);
}

TEST(Judge, ARuleThatFailedForAnotherRulesBugIsBlocked) {
  auto run = gathered({diagnosed_case("A.a", {"Bug.Color/Spot"}, "second"), case_of("A.b", Pass)});
  const Judgement judgement = judge(run);
  EXPECT_EQ(judgement.verdict, Verdict::NotConformant);
  EXPECT_EQ(judgement.explanation, "1 rule failed, in 1 case. Bugs block 1 other rule.");
  EXPECT_EQ(judgement.rules[0].status, RuleStatus::Blocked);
  EXPECT_THAT(judgement.rules[0].blocked_by, ElementsAre("second"));
  EXPECT_EQ(judgement.rules[1].status, RuleStatus::Fail);
  EXPECT_THAT(judgement.rules[1].findings, ElementsAre("Bug.Color/Spot"));
  run.cases[0].undiagnosed = "out of time";
  EXPECT_EQ(judge(run).rules[0].status, RuleStatus::Fail);
}

TEST(Judge, AFurtherRuleIsBlockedOnlyIfNoCasePassedIt) {
  CaseResult failed = diagnosed_case("A.a", {"Bug.Color/Spot"});
  failed.rules = {"first", "second"};
  EXPECT_EQ(judge(gathered({failed})).rules[1].status, RuleStatus::Blocked);
  EXPECT_EQ(judge(gathered({failed, case_of("A.b", Pass, {"second"})})).rules[1].status,
            RuleStatus::Pass);
}

TEST(Judge, ACauseWithNoFindingCountsAgainstItsCasesRule) {
  CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot"}, "second");
  result.evidence.clear();
  EXPECT_EQ(judge(gathered({result})).rules[0].status, RuleStatus::Fail);
}

using Summary = InFolder;

TEST_F(Summary, NamesRulesBaselineAndVerdict) {
  auto run = samples::varied_run(folder);
  run.driver.renderer = "evil\x1B[2J\nVerdict:  conformant";
  const std::string text = findings_text(run) + summary_text(run);
  for (const char* part :
       {"evil\\x1B[2J\\x0AVerdict", "software renderer", "FAIL     first: 5 of 6 cases",
        "(OpenGL 2.1, 6.1.2)", "optional: needs GL_ARB_vertex_program", "index: no context",
        "1 known, 4 new, 1 fixed", "Feedback.Lit (crash, but listed as fail)",
        "fixed    Initial.Values", "unknown  No.Such", "\nVerdict:  not conformant."}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
}

TEST_F(Summary, AFailureReadsInFiveLines) {
  auto run = run_of({case_of("A.a", Fail)});
  run.cases[0].message = "glGetLightiv(): expected 45, got 44";
  run.cases[0].failures = {{"glGetLightiv()", {"glLightf()", "glGetLightiv()"}, "45", "44"}};
  EXPECT_EQ(failure_text(run, run.cases[0]),
            "first: an integer query rounds (OpenGL 2.1, 6.1.2)\n"
            "  glLightf()\n"
            "  glGetLightiv()\n"
            "  expected 45, got 44\n"
            "  again: lightcts run --filter A.a\n");
}

}  // namespace
}  // namespace lightcts::results
