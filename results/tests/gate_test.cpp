// Runs against a baseline that pins their answers.
#include "results/judging/gate.hpp"

#include "results/judging/tries.hpp"
#include "results/report/junit.hpp"
#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

CaseResult answering(const char* wrong_answers) { return answered_case("A.a", wrong_answers); }

CaseResult ending_in(Status status) {
  CaseResult result = case_of("A.a", status);
  result.tries = 1;
  return result;
}

CaseResult of_tries(CaseResult first, const CaseResult& second) {
  add_try(first, second);
  return first;
}

/// Beside a case that passes, so that no run is incomplete.
results::Run after(const CaseResult& before, const CaseResult& now) {
  const CaseResult other = case_of("B.b", Pass);
  return against(baseline_text_of(run_of({before, other})), {now, other});
}

/// Also checks that the exit code and junit.xml agree with it.
Outcome outcome(const CaseResult& before, const CaseResult& now) {
  const auto run = after(before, now);
  const Standing standing = Gate(run).standing_of(now);
  EXPECT_EQ(exit_code(run), standing.is_worse() ? 1 : 0);
  EXPECT_EQ(junit_xml(run).find(R"(failures="0" errors="0")") == std::string::npos,
            standing.is_worse());
  return standing.outcome;
}

TEST(Gate, ACaseThatPassedMustPassAgain) {
  for (const Status status : {Pass, Warn})
    EXPECT_EQ(outcome(ending_in(Pass), ending_in(status)), Outcome::Fine);
  for (const Status status : {Fail, Crash, Timeout, Flaky})
    EXPECT_EQ(outcome(ending_in(Pass), ending_in(status)), Outcome::New);
  EXPECT_EQ(outcome(ending_in(Pass), ending_in(Skip)), Outcome::Lost);
}

TEST(Gate, WhatWasLeftOutAtTimesMayBeLeftOutAgain) {
  const CaseResult wrong = answering("1=4"), skipped = ending_in(Skip);
  CaseResult with_fewer = wrong;
  --with_fewer.checks;
  EXPECT_EQ(outcome(wrong, with_fewer), Outcome::Lost);
  EXPECT_EQ(outcome(of_tries(wrong, with_fewer), with_fewer), Outcome::Known);

  const CaseResult other_once = of_tries(answering("1=5"), skipped);
  EXPECT_EQ(outcome(wrong, other_once), Outcome::Changed);
  EXPECT_EQ(outcome(of_tries(wrong, skipped), other_once), Outcome::Unstable);
  EXPECT_EQ(outcome(of_tries(wrong, skipped), answering("1=5")), Outcome::Changed);
}

TEST(Gate, APassThatGoesRoundAMissingCommandIsLostUntilAccepted) {
  CaseResult partial = ending_in(Pass);
  partial.message = std::string(done_without_message) + "glDrawArrays";
  EXPECT_EQ(outcome(ending_in(Pass), partial), Outcome::Lost);
  EXPECT_EQ(outcome(partial, partial), Outcome::Fine);
  EXPECT_EQ(outcome(partial, ending_in(Pass)), Outcome::Fine);
}

TEST(Gate, OnlyADriverKnownToCarryStateIsJudgedByNewContexts) {
  const CaseResult passed = ending_in(Pass), wrong = answering("1=4"),
                   wrong_once = of_tries(wrong, passed);
  EXPECT_EQ(outcome(passed, wrong_once), Outcome::New);

  CaseResult other = wrong_once;
  other.name = "B.b";
  const auto beside_it = [&](const CaseResult& now) {
    return exit_code(against(baseline_text_of(run_of({passed, other})), {now, other}));
  };
  EXPECT_EQ(beside_it(wrong_once), 0);
  EXPECT_EQ(beside_it(wrong), 1);
  EXPECT_EQ(beside_it(of_tries(of_tries(wrong_once, wrong), passed)), 1);
  EXPECT_EQ(beside_it(of_tries(ending_in(Crash), passed)), 1);
}

TEST(Gate, ACaseThatSkippedMaySkipAgain) {
  EXPECT_EQ(outcome(ending_in(Skip), ending_in(Skip)), Outcome::Fine);
  EXPECT_EQ(outcome(ending_in(Skip), ending_in(Pass)), Outcome::Fixed);
  EXPECT_EQ(outcome(ending_in(Skip), answering("1=0")), Outcome::New);
}

TEST(Gate, ACaseThatSkipsAtTimesMayDoEither) {
  const CaseResult skipped = ending_in(Skip), failed = answering("1=0");
  for (const CaseResult& both : {of_tries(skipped, failed), of_tries(failed, skipped)}) {
    EXPECT_EQ(outcome(failed, both), Outcome::Known);
    EXPECT_EQ(outcome(skipped, both), Outcome::Unstable);
    EXPECT_EQ(outcome(both, skipped), Outcome::Fine);
  }
  EXPECT_EQ(outcome(failed, of_tries(skipped, skipped)), Outcome::Lost);
}

TEST(Gate, ACaseThatTheBaselinesRunLackedMaySkip) {
  const std::string baseline = baseline_text_of(run_of({case_of("A.b", Pass)}));
  EXPECT_EQ(exit_code(against(baseline, {ending_in(Skip), case_of("A.b", Pass)})), 0);
}

TEST(Gate, ASkipForAMissingCommandFailsEvenWithNoBaseline) {
  CaseResult skipped = ending_in(Skip);
  skipped.message = std::string(lacking_message) + "glLightf";
  EXPECT_EQ(exit_code(run_of({skipped, case_of("A.b", Pass)})), 1);
  EXPECT_EQ(outcome(skipped, skipped), Outcome::Fine);
}

TEST(Gate, AFailureIsKnownByItsChecksAndValues) {
  EXPECT_EQ(outcome(answering("1=4,7e-42"), answering("1=4,0")), Outcome::Known);
  const CaseResult pinned = answering("1=10~1,20~1 4=GL_NO_ERROR");
  EXPECT_EQ(outcome(pinned, answering("1=11~1,19~1 4=GL_NO_ERROR")), Outcome::Known);
  EXPECT_EQ(outcome(pinned, answering("1=10~1,22~1 4=GL_NO_ERROR")), Outcome::Changed);
  EXPECT_EQ(outcome(pinned, answering("1=10~1,20~1 4=GL_INVALID_ENUM")), Outcome::Changed);
  EXPECT_EQ(outcome(pinned, answering("1=10~1,20~1 2=0 4=GL_NO_ERROR")), Outcome::New);
  EXPECT_EQ(outcome(pinned, answering("4=GL_NO_ERROR")), Outcome::Better);
  EXPECT_EQ(outcome(pinned, ending_in(Crash)), Outcome::New);
  EXPECT_EQ(outcome(pinned, ending_in(Timeout)), Outcome::New);
  EXPECT_EQ(outcome(pinned, ending_in(Pass)), Outcome::Fixed);
  EXPECT_EQ(outcome(pinned, ending_in(Skip)), Outcome::Lost);
}

TEST(Gate, AFailureWithFewerChecksCountedIsLostAndNotBetter) {
  CaseResult blind = answering("1=0");
  blind.checks = 5;
  EXPECT_EQ(outcome(answering("1=0 2=0"), blind), Outcome::Lost);
}

TEST(Gate, AListedFailureThatCrashesOnceIsNew) {
  const CaseResult once = of_tries(ending_in(Crash), answering("1=0"));
  ASSERT_EQ(once.status, Flaky);
  EXPECT_EQ(outcome(answering("1=0"), once), Outcome::New);
  EXPECT_EQ(outcome(once, once), Outcome::Unstable);
  EXPECT_EQ(outcome(once, answering("1=0")), Outcome::Known);
  EXPECT_EQ(outcome(once, answering("1=5")), Outcome::Changed);
}

TEST(Gate, AnswersThatVaryAreKnownAndTheRestOfTheCaseStaysInForce) {
  const CaseResult pinned = answering("1=0,7");
  EXPECT_EQ(outcome(pinned, of_tries(answering("1=255,7"), pinned)), Outcome::Unstable);
  EXPECT_EQ(outcome(pinned, of_tries(answering("1=0,7 2=0"), pinned)), Outcome::Unstable);
  EXPECT_EQ(outcome(answering("1=*,7"), answering("1=*,8")), Outcome::Changed);
  EXPECT_EQ(outcome(pinned, answering("1=*,7 2=0")), Outcome::New);
}

TEST(Gate, APinnedValueThatVariesCastsDoubtOnTheOthersOfItsCase) {
  const CaseResult pinned = answering("1=255,255 2=255 3=9"), now = answering("1=0,* 2=0 3=9");
  EXPECT_EQ(outcome(pinned, now), Outcome::Unstable);
  EXPECT_THAT(baseline_text_of(run_of({now}), baseline_text_of(run_of({pinned}))),
              HasSubstr(" 1=*,* 2=* 3=9\n"));
}

TEST(Gate, OtherCallsOfAnotherReleaseFallBackToTheStatus) {
  CaseResult now = answering("1=5");
  now.calls = "3.0.0/ffffffff";
  EXPECT_EQ(outcome(answering("1=0"), now), Outcome::Changed);
  now.calls = "4.0.0/0123abcd";
  EXPECT_EQ(outcome(answering("1=0"), now), Outcome::Changed);
  now.calls = "4.0.0/ffffffff";
  EXPECT_EQ(outcome(answering("1=0"), now), Outcome::Known);
  EXPECT_THAT(summary_text(after(answering("1=0"), now)), HasSubstr("Judged by status alone"));
}

TEST(Gate, AnErrorInJunitSaysThatTheRunCouldNotLook) {
  CaseResult unseen = ending_in(Skip);
  unseen.message = std::string(unseen_message) + "every pixel is black";
  for (const auto& run : {run_of({ending_in(Skip)}), run_of({unseen, case_of("A.b", Pass)})}) {
    EXPECT_EQ(exit_code(run), 2);
    EXPECT_THAT(junit_xml(run), HasSubstr(R"(errors="1")"));
  }
}

TEST(Pins, HoldOnlyWhatSeveralRunsAgreeOn) {
  const std::vector runs = {run_of({answering("1=0,7 2=1 3=9")}),
                            run_of({answering("1=255,7 3=9")})};
  EXPECT_THAT(updated_baseline(runs, "", "b"),
              HasSubstr("#= A.a 3.0.0/0123abcd 10 1=*,7 2?=1 3=9\n"));
  const std::vector at_times = {run_of({ending_in(Pass)}), run_of({answering("1=0")})};
  const std::string baseline = updated_baseline(at_times, "", "b");
  EXPECT_THAT(baseline, HasSubstr("\nA.a,Flake\n"));
  EXPECT_THAT(compare_with_baseline(against(baseline, {ending_in(Pass)})).fixed, IsEmpty());
  EXPECT_EQ(exit_code(against(baseline, {answering("1=0")})), 0);
  EXPECT_EQ(exit_code(against(baseline, {answering("1=0 2=0")})), 1);
}

TEST(Pins, DoNotDriftAndAreNotLostToASkip) {
  const std::string first = baseline_text_of(run_of({answering("1=10~1")}));
  EXPECT_EQ(baseline_text_of(run_of({answering("1=11~1")}), first), first);
  EXPECT_EQ(baseline_text_of(run_of({}), first), first);
  EXPECT_THAT(baseline_text_of(run_of({ending_in(Skip)}), first),
              AllOf(HasSubstr("\nA.a,Fail\n"), HasSubstr(" 1=10\n")));
  EXPECT_THAT(baseline_text_of(run_of({answering("1=12~1")}), first), HasSubstr(" 1=12\n"));
}

TEST(Pins, AreCommentsToDeqpRunnerAndASpoiltOneIsAnError) {
  std::string text = baseline_text_of(run_of({answering("1=10")}));
  EXPECT_THAT(text.substr(without_pins(text).size()), Not(testing::ContainsRegex("\n[^#]")));
  text.replace(text.find("1=10"), 4, "1");
  EXPECT_THAT(error_of([&] { parse_baseline(text, "b.txt"); }), HasSubstr("b.txt:10: '1' is not"));
}

TEST(GateText, WhatIsWorseComesFirstWithBothValues) {
  const auto run = after(answering("1=44"), answering("1:GL_SPOT_CUTOFF=43"));
  EXPECT_THAT(findings_text(run),
              testing::StartsWith("Worse than the baseline: 0 new, 1 changed, 0 lost.\n"
                                  "  CHANGED  A.a (query 1 (GL_SPOT_CUTOFF) was 44, and is 43)\n"));
  EXPECT_THAT(summary_text(run),
              HasSubstr("To accept what is worse: `lightcts baseline RUN b.txt`"));
}

TEST(GateText, ABaselineOfAnotherDriverIsSaidToBeSo) {
  auto run = after(ending_in(Pass), ending_in(Pass));
  EXPECT_THAT(summary_text(run), Not(HasSubstr("another driver")));
  run.driver.renderer = "a GPU";
  EXPECT_THAT(summary_text(run), HasSubstr("The baseline is of another driver: its renderer is"));
}

}  // namespace
}  // namespace lightcts::results
