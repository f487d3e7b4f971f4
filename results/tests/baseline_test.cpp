#include "results/judging/baseline.hpp"

#include "results/io/case_list.hpp"
#include "results/model/status.hpp"
#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

std::string entries_of(std::string_view bytes) {
  std::string text;
  for (const KnownFailure& entry : parse_baseline(bytes, "b.txt").entries) {
    text += entry.name + " " + std::string(to_string(entry.status)) + " (" + entry.reason + ") ";
  }
  return text;
}

std::string baseline_error(std::string_view bytes) {
  return error_of([&] { parse_baseline(bytes, "b.txt"); });
}

template <class Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(BaselineText, EveryWayOfTypingGivesTheSameEntries) {
  for (const char* text : {
           "# why\nA.a,Fail\nB.b/1,Crash\n",
           "\xEF\xBB\xBF# why\r\nA.a,Fail\r\nB.b/1,Crash",
           "# why\rA.a,Fail\rB.b/1,Crash\r\x1A",
           "# why\r\r\nA.a,Fail\r\r\nB.b/1,Crash\r\r\n",
           "\n \n  #why \n A.a , FAIL \n\tB.b/1,\tcrash\xC2\xA0\n\n",
           "\"# why\",\n\"A.a\",\"Fail\",\nB.b/1;Crash\n,\n",
           "# why\nA.a,Fail,0.25\nB.b/1\tCrash\nA.a,fail\n",
       }) {
    EXPECT_EQ(entries_of(text), "A.a fail (why) B.b/1 crash (why) ") << text;
  }
}

TEST(BaselineText, WideEncodingsAreReadWithAndWithoutAMark) {
  constexpr std::u16string_view utf16 = u"\uFEFF# é💡\r\nA.a,Timeout\r\n";
  constexpr std::u32string_view utf32 = U"\uFEFF# é💡\r\nA.a,Timeout\r\n";
  for (const bool big_endian : {false, true}) {
    for (const std::size_t skip : {0, 1}) {
      EXPECT_EQ(entries_of(encoded(utf16.substr(skip), big_endian)), "A.a timeout (é💡) ");
      EXPECT_EQ(entries_of(encoded(utf32.substr(skip), big_endian)), "A.a timeout (é💡) ");
    }
  }
}

TEST(BaselineText, TheCommentAboveABlockIsItsReason) {
  EXPECT_EQ(entries_of("# api: gl\nA,Fail\n# title\n\n# one\n# two\nB,Fail\nC,Flake # own\n"
                       "# three\nD,Fail\n\nE,Fail\n"),
            "A fail () B fail (one two) C flaky (own) D fail (three) E fail () ");
}

TEST(BaselineText, TheResultsOfDeqpRunnerAreABaseline) {
  const std::string results =
      "A,Pass,0.1\nB,ExpectedFail,0.2\nC,UnexpectedImprovement(Pass),1e-3\nD,Skip,0\nE,KnownFlake,"
      "1\n"
      "F,UnexpectedImprovement(Fail),0\nG,Missing,0\nH,Warn,0\nI,UnexpectedPass,0\nJ,Crash,0\n";
  EXPECT_EQ(entries_of(results), "B fail () E flaky () F fail () J crash () ");
  EXPECT_EQ(without_pins(baseline_text_of(run_of({}), results)),
            "B,ExpectedFail\nE,Flake\nF,Fail\nJ,Crash\n");
  EXPECT_EQ(exit_code(against(results, {case_of("B", Crash), case_of("D", Skip)})), 0);
  EXPECT_EQ(exit_code(against(results, {case_of("B", Timeout), case_of("A", Skip)})), 1);
}

TEST(BaselineText, AmbiguityGetsFileLineAndCause) {
  EXPECT_EQ(baseline_error("\nA.a\n"), "b.txt:2: expected `name,Status`, found 'A.a'");
  EXPECT_THAT(baseline_error("A.a,Fail,Crash"), HasSubstr("b.txt:1: expected"));
  EXPECT_THAT(baseline_error(",Fail"), HasSubstr("b.txt:1: expected"));
  EXPECT_THAT(baseline_error("A.a,Fial"), HasSubstr("b.txt:1: the status must be"));
  EXPECT_THAT(baseline_error("A a,Fail"), HasSubstr("b.txt:1: 'A a' is no case name"));
  EXPECT_THAT(baseline_error("A.\xE9,Fail"), HasSubstr("b.txt:1: 'A.\\xE9' is not plain ASCII"));
  EXPECT_EQ(baseline_error("A.a,Fail\r\n\r\nA.a,Crash"),
            "b.txt:3: 'A.a' is listed with another status on line 1");
  EXPECT_THAT(baseline_error("A.a,Fail\n" + encoded<char16_t>(u"B.b,Fail", false)),
              HasSubstr("b.txt:2: holds a NUL byte"));
  EXPECT_THAT(baseline_error(encoded<char16_t>(u"A.a,Fail\n", false) + "x"),
              HasSubstr("b.txt:2: is not valid UTF-16"));
}

TEST(BaselineComparison, SortsEveryCase) {
  auto run = run_of({case_of("new", Fail), case_of("known", Crash), case_of("changed", Crash),
                     case_of("fixed", Pass), case_of("skipped", Skip), case_of("flaky", Flaky),
                     case_of("calm", Pass), case_of("new_flaky", Flaky)});
  std::vector<std::string> all = run.selected;
  all.emplace_back("unselected");
  apply_baseline(run,
                 parse_baseline("known,Crash\nchanged,Fail\nfixed,Fail\nskipped,Fail\nflaky,Fail\n"
                                "calm,Flake\nunselected,Fail\ntypo,Fail",
                                "b.txt"),
                 all);
  const BaselineOutcome outcome = compare_with_baseline(run);
  EXPECT_THAT(outcome.new_failures, ElementsAre("new", "changed", "new_flaky"));
  EXPECT_THAT(outcome.known, ElementsAre("known", "flaky"));
  EXPECT_THAT(outcome.changed, IsEmpty());
  EXPECT_THAT(outcome.lost, ElementsAre("skipped"));
  EXPECT_THAT(outcome.fixed, ElementsAre("fixed"));
  EXPECT_THAT(run.baseline->unknown, ElementsAre("typo"));
}

TEST(BaselineOutcome, AKnownCrashExcusesAHangButNotTheReverse) {
  auto run = run_of({case_of("hung", Timeout), case_of("crashed", Crash)});
  apply_baseline(run, parse_baseline("hung,Crash\ncrashed,Timeout", "b.txt"), run.selected);
  EXPECT_THAT(compare_with_baseline(run).known, ElementsAre("hung"));
  EXPECT_THAT(compare_with_baseline(run).new_failures, ElementsAre("crashed"));
}

TEST(BaselineUpdate, KeepsCommentsAndCasesThatDidNotRun) {
  const auto run = run_of({case_of("fixed", Pass), case_of("worse", Crash), case_of("new", Flaky),
                           case_of("warned", Warn)});
  const std::string updated = baseline_text_of(
      run, "# api: gl\n\n# old bug\nfixed,Fail\n# live bug\nworse,Fail # note\nabsent,Fail\n");
  EXPECT_EQ(without_pins(updated),
            "# api: gl\n\n# old bug\n\n# live bug\nabsent,Fail\n\n# note\nworse,Crash\n\n"
            "# Breaks first: an integer query rounds\nnew,Flake\n");
  EXPECT_EQ(baseline_text_of(run, updated), updated);
}

using BaselineFiles = InFolder;

TEST_F(BaselineFiles, AWrittenBaselineIsFoundAndExcusesItsRun) {
  auto run = run_of({case_of("A.a", Timeout)});
  run.driver.renderer = "odd\nB.b,Fail ";
  EXPECT_THAT(write_baseline(folder / "mine.txt", {&run, 1}), HasSubstr("1 added"));
  ASSERT_EQ(find_baseline(folder, run.driver), folder / "mine.txt");
  apply_baseline(run, read_baseline(folder / "mine.txt"), run.selected);
  EXPECT_THAT(compare_with_baseline(run).known, ElementsAre("A.a"));
  EXPECT_THAT(run.baseline->unknown, IsEmpty());
}

TEST_F(BaselineFiles, AFileThatIsNoBaselineIsLeftAlone) {
  put_file(folder / "notes.txt", "my notes");
  const auto run = run_of({});
  EXPECT_THAT(error_of([&] {
                write_baseline(folder / "notes.txt", {&run, 1});
              }),
              HasSubstr("notes.txt:1"));
  EXPECT_EQ(content_of(folder / "notes.txt"), "my notes");
}

TEST_F(BaselineFiles, TheMostSpecificMatchWins) {
  put_file(folder / "a.txt", "# api: gl\n# renderer: *pipe*\n");
  put_file(folder / "b.txt",
           "# API: gl\n# renderer: zink*\n# renderer: *pipe*\n# version: *22.3\n");
  put_file(folder / "c.txt", "# api: gles1\n# renderer: samplepipe (256 bits)\n# version: 2.1*\n");
  put_file(folder / "d.txt", "A.a,Fail\n# renderer: *\n");
  DriverInfo driver = run_of({}).driver;
  EXPECT_EQ(find_baseline(folder, driver), folder / "b.txt");
  driver.version = "2.1 Sample 25.0";
  EXPECT_EQ(find_baseline(folder, driver), folder / "a.txt");
  driver.renderer = "a GPU";
  EXPECT_EQ(find_baseline(folder, driver), std::nullopt);
  EXPECT_EQ(find_baseline(folder / "absent", driver), std::nullopt);
}

TEST(CaseList, GivesKnownNamesOnceAndInOrder) {
  const std::vector<std::string> all = {"A.a", "A.b", "A.c"};
  const auto refusal = [&](const char* text) {
    return error_of([&] { parse_case_list(text, "l.txt", all); });
  };
  EXPECT_THAT(parse_case_list("\xEF\xBB\xBF A.c \r\n\r\n# A.b\r\nA.a # why\r\nA.c", "l.txt", all),
              ElementsAre("A.a", "A.c"));
  EXPECT_EQ(refusal("A.a\na.B"), "l.txt:2: no case is named 'a.B'; did you mean 'A.b'?");
  EXPECT_THAT(refusal("A.a,A.b"), HasSubstr("l.txt:1: expected one case name"));
}

}  // namespace
}  // namespace lightcts::results
