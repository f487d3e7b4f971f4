// What the terminal, diff and junit.xml say about findings.
#include <algorithm>

#include "results/judging/baseline.hpp"
#include "results/judging/diff.hpp"
#include "results/report/junit.hpp"
#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

std::ptrdiff_t lines_in(const std::string& text) { return std::ranges::count(text, '\n'); }

using FindingsText = InFolder;

TEST_F(FindingsText, GivesEachBugOnceAndThenWhatIsUndiagnosed) {
  CaseResult lost = case_of("A.c", Timeout);
  lost.undiagnosed = "it did not repeat";
  auto run = gathered({diagnosed_case("A.a", {"Bug.State/Cutoff"}),
                       diagnosed_case("A.b", {"Bug.State/Cutoff"}), lost});
  run.cases[0].checks = 100;
  run.findings[0].reproducer = "reproducers/a.c";
  EXPECT_EQ(findings_text(run, "out"),
            "1 bug, from 2 failing cases. Worst first.\n\n"
            "1. Wrong with Cutoff.  2 cases\n"
            "   first (OpenGL 2.1, 6.1.2)\n"
            "     glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 44.9)\n"
            "     glGetLightiv(GL_LIGHT0, GL_SPOT_CUTOFF)\n"
            "     expected 45, got 44\n"
            "   The driver is right with glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 45).\n"
            "   name: Bug.State/Cutoff\n"
            "   reproducer: out/reproducers/a.c\n"
            "   again: lightcts run --filter A.b\n\n"
            "Undiagnosed: 1 failing case.\n"
            "  A.c (timeout): it did not repeat\n");
  EXPECT_EQ(findings_text(run_of({case_of("A.a", Pass)})), "");
}

TEST_F(FindingsText, ALongListLosesItsMiddleAndNoTextSteersTheTerminal) {
  auto run = gathered({diagnosed_case("A.a", {"Bug.State/Cutoff"})});
  for (int i = 3; i <= 100; ++i) run.findings[0].calls.push_back("call " + std::to_string(i));
  run.findings[0].observed = "\x1B[2J";
  EXPECT_THAT(findings_text(run),
              AllOf(HasSubstr("call 10\n     ... 80 more calls\n     call 91\n"),
                    HasSubstr("got \\x1B[2J")));
}

TEST_F(FindingsText, WhatTheBaselineKnowsFitsAScreen) {
  auto run = samples::young_driver_run(folder, 45, 130);
  ASSERT_EQ(run.findings.size(), 45);
  std::string baseline = baseline_text_of(run, "");
  for (int i = 0; i < 30; ++i) {
    const std::string n = std::to_string(i);
    run.rules.push_back({.id = "untested." + n, .untested = "no context"});
    run.rules.push_back({.id = "optional." + n});
    run.cases.push_back(case_of("Skipped." + n, Skip, {"optional." + n}));
    baseline.append("\nBug.Color/Gone").append(n).append(",Fail\nFixed.").append(n);
    baseline.append(",Fail\n\nNo.Such").append(n) += ",Fail\n";
    run.cases.push_back(case_of("Fixed." + n, Pass));
    run.selected.push_back("Fixed." + n);
  }
  apply_baseline(run, parse_baseline(baseline, "b.txt"), run.selected);
  const std::string text = findings_text(run) + summary_text(run);
  EXPECT_EQ(exit_code(run), 0);
  EXPECT_LE(lines_in(text), 22) << text;  // the harness adds two
  for (const char* part :
       {"45 bugs, from 130 failing cases.", "  1. Crash in feedback",
        "Driver: ", "\nRules: ", "\nCases: ", "\nBaseline: b.txt: 130 known, 0 new, 30 fixed",
        "\nBugs:     45 known, 0 new, 30 fixed", "\nVerdict:  not conformant"}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
}

TEST_F(FindingsText, ANewBugIsGivenInFullAndStandsForItsCases) {
  auto run = gathered(
      {diagnosed_case("A.a", {"Bug.Color/Spot"}), diagnosed_case("A.b", {"Bug.State/Cutoff"})});
  run.baseline = parse_baseline("Bug.Color/Spot,Fail", "b.txt");
  EXPECT_THAT(findings_text(run),
              AllOf(HasSubstr("Worst first. 1 new.\n\n2. Wrong with Cutoff."),
                    testing::EndsWith("Known to the baseline:\n  1. Wrong with Spot.  1 case\n")));
  EXPECT_THAT(summary_text(run),
              AllOf(HasSubstr("NEW      Bug.State/Cutoff\n"), Not(HasSubstr("A.b"))));
}

TEST_F(FindingsText, NothingIsPrintedForEachOfManyCases) {
  const auto run = samples::young_driver_run(folder, 40, 1500);
  EXPECT_LE(lines_in(findings_text(run)), 40 * 14 + 4);
  EXPECT_EQ(lines_in(summary_text(run)), 4);
  auto healthy = run_of({});
  for (const CaseResult& result : run.cases) healthy.cases.push_back(case_of(result.name, Pass));
  const std::string worse = diff_text(healthy, run, diff_runs(healthy, run));
  EXPECT_THAT(worse, HasSubstr("40 new bugs, 0 fixed bugs\n1500 regressions"));
  EXPECT_LE(lines_in(worse), 40 + 15);
  EXPECT_LE(lines_in(diff_text(run, healthy, diff_runs(run, healthy))), 40 + 15);
}

TEST_F(FindingsText, ACaseNamesItsFindings) {
  const CaseResult narrow = diagnosed_case("A.a", {"Bug.Color/Spot_Line"});
  auto run = gathered({narrow, diagnosed_case("A.b", {"Bug.Color/Spot"})});
  EXPECT_THAT(failure_text(run, narrow), HasSubstr("  bug: Bug.Color/Spot_Line\n"));
  EXPECT_THAT(failure_text(run, run.cases[0]), HasSubstr("  bug: Bug.Color/Spot\n"));
  run.cases[0].message = "too dark";
  EXPECT_THAT(junit_xml(run), HasSubstr("<failure message=\"fail: too dark (Bug.Color/Spot)\""));
  run.baseline = parse_baseline("Bug.Color/Spot,Fail", "b.txt");
  EXPECT_THAT(junit_xml(run),
              HasSubstr("<skipped message=\"known fail: too dark (Bug.Color/Spot)\""));
}

results::Run showing(const std::vector<std::string>& causes) {
  return gathered({diagnosed_case("A.a", causes)});
}

TEST(DiffFindings, AfterARunOfReleaseTwoANewBugIsARegressionThoughNoStatusChanged) {
  const auto before = showing({"Bug.Color/Spot", "Bug.Error/Odd"});
  const auto after = showing({"Bug.Color/Spot_Line", "Bug.State/Cutoff"});
  const Diff diff = diff_runs(before, after);
  EXPECT_EQ(exit_code(diff), 1);
  EXPECT_THAT(diff_text(before, after, diff),
              HasSubstr(")\nNew bugs:\n  Bug.State/Cutoff: Wrong with Cutoff.  1 case\n"
                        "Regressions:\n  A.a: fail -> fail: no line lists Bug.State/Cutoff"));
  EXPECT_THAT(diff.fixed_bugs, IsEmpty());
  EXPECT_EQ(exit_code(diff_runs(before, showing({"Bug.Color/Spot"}))), 0);
}

TEST(DiffFindings, ARunOfReleaseOneNeitherLacksNorFixesABug) {
  const auto old = run_of({case_of("A.a", Fail)});
  const auto diagnosed = showing({"Bug.Color/Spot"});
  EXPECT_EQ(exit_code(diff_runs(old, diagnosed)), 0);
  EXPECT_THAT(diff_runs(diagnosed, old).fixed_bugs, IsEmpty());
  EXPECT_THAT(diff_text(old, diagnosed, {}), HasSubstr(", not diagnosed\nAfter:"));
}

TEST(DiffFindings, ABugWhoseCasesDidNotRunIsNotFixed) {
  auto other = run_of({case_of("A.b", Pass)});
  other.filter = "A.b";
  const auto before = showing({"Bug.Color/Spot"});
  EXPECT_THAT(diff_runs(before, other).fixed_bugs, IsEmpty());
  EXPECT_THAT(diff_runs(before, run_of({case_of("A.a", Skip)})).fixed_bugs, IsEmpty());
}

}  // namespace
}  // namespace lightcts::results
