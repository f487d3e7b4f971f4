// Findings on their way through lines, journals, run folders and merges.
#include <thread>

#include "results/folder/journal.hpp"
#include "results/folder/merge.hpp"
#include "results/folder/run_folder.hpp"
#include "results/io/json.hpp"
#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

class FindingFiles : public InFolder {
 protected:
  /// Its evidence of Bug.Color/Spot has so many calls, and a program in `run_folder`.
  static CaseResult with_program(const fs::path& run_folder, const std::string& name, int calls) {
    CaseResult result = diagnosed_case(name, {"Bug.Color/Spot"});
    Finding& evidence = result.evidence[0];
    evidence.calls.assign(calls, "glEnable(GL_LIGHTING)");
    evidence.reproducer = write_reproducer(run_folder, evidence.name, "// " + name);
    return result;
  }
};

TEST_F(FindingFiles, ACaseLineCarriesTheDiagnosis) {
  CaseResult result = diagnosed_case("A.a", {"Bug.State/Cutoff"});
  result.causes[0].cells = {{3, "GL_SPOT_CUTOFF", false}};
  result.undiagnosed = "out of time";
  const CaseResult back = case_from_json(to_json_line(result));
  EXPECT_EQ(back.causes.at(0).cells.at(0).light, 3);
  EXPECT_EQ(back.undiagnosed, "out of time");
  EXPECT_EQ(back.evidence.at(0).symptom, Symptom::State);
  EXPECT_EQ(back.evidence[0].right, result.evidence[0].right);
}

TEST_F(FindingFiles, ResultsHoldFindingsAheadOfRulesAndNoEvidence) {
  write_run(folder, run_of({with_program(folder, "A.a", 3), with_program(folder, "A.b", 2)}));
  const std::string text = content_of(folder / "results.json");
  EXPECT_LT(text.find("\n  \"findings\": ["), text.find("\n  \"rules\": ["));
  EXPECT_THAT(text, AllOf(HasSubstr(R"("symptom":"color")"), Not(HasSubstr("evidence"))));
  const auto run = read_run(folder).run;
  EXPECT_THAT(run.findings.at(0).cases, ElementsAre("A.a", "A.b"));
  EXPECT_THAT(run.cases[0].findings, ElementsAre("Bug.Color/Spot"));
  EXPECT_THAT(files_below(folder / "reproducers"),
              ElementsAre(testing::Pair(folder / run.findings[0].reproducer, "// A.b")));

  write_run(folder, run_of({case_of("A.a", Pass)}));
  EXPECT_THAT(content_of(folder / "results.json"), HasSubstr("\"findings\": [],"));
}

TEST_F(FindingFiles, BadFindingsAreRefused) {
  CaseResult result = diagnosed_case("A.a", {"Bug.Color/Spot"});
  auto run = run_of({});
  const auto refusal = [&] { return error_of([&] { run_from_json(to_json_line(run)); }); };
  run.findings.assign(2, result.evidence[0]);
  EXPECT_THAT(refusal(), HasSubstr("the finding 'Bug.Color/Spot' twice"));
  result.evidence[0].reproducer = "../x.c";
  run.findings = result.evidence;
  EXPECT_THAT(refusal(), HasSubstr("leaves the run's folder"));
  std::string line = to_json_line(result);
  EXPECT_THAT(error_of([&] { case_from_json(line); }), HasSubstr("leaves the run's folder"));
  line.replace(line.find("\"color\""), 7, "\"smell\"");
  EXPECT_THAT(error_of([&] { case_from_json(line); }), HasSubstr("evidence[0].symptom must be"));
}

TEST_F(FindingFiles, AMergeJoinsFindingsAndCopiesTheSimplestProgram) {
  const std::vector<fs::path> parts = {folder / "1", folder / "2"};
  write_run(parts[0], run_of({with_program(parts[0], "A.a", 3)}));
  write_run(parts[1], run_of({with_program(parts[1], "A.b", 2)}));
  const auto whole = merge_runs(parts, folder / "whole");
  ASSERT_EQ(whole.findings.size(), 1);
  EXPECT_THAT(whole.findings[0].cases, ElementsAre("A.a", "A.b"));
  EXPECT_EQ(content_of(folder / "whole" / whole.findings[0].reproducer), "// A.b");
}

TEST_F(FindingFiles, ResumingRepeatsACaseOnlyIfAFindingLostItsProgram) {
  const auto first = run_of({with_program(folder, "A.a", 3), with_program(folder, "A.b", 2)});
  Journal::start(folder, first);
  write_run(folder, first);
  auto run = first;
  Journal::resume(folder, run);
  EXPECT_THAT(unfinished_cases(run), IsEmpty());
  fs::remove(folder / first.cases[1].evidence[0].reproducer);
  Journal::resume(folder, run);
  EXPECT_THAT(unfinished_cases(run), ElementsAre("A.b"));
}

TEST_F(FindingFiles, TwoWorkersMayStoreOneProgramAtOnce) {
  constexpr std::size_t programs = 100;
  const auto store_all = [&] {
    for (std::size_t i = 0; i < programs; ++i) {
      const std::string source = std::string(20'000, ' ') + std::to_string(i);
      EXPECT_TRUE(content_of(folder / write_reproducer(folder, "Bug.Color", source)) == source);
    }
  };
  std::thread other(store_all);
  store_all();
  other.join();
  EXPECT_EQ(files_below(folder).size(), programs);
}

TEST_F(FindingFiles, ReleaseOneMergesWithNoFindings) {
  const std::vector parts = {fs::path(RESULTS_TESTS_FOLDER) / "format-1"};
  const auto whole = merge_runs(parts, folder);
  EXPECT_THAT(whole.findings, IsEmpty());
  EXPECT_EQ(whole.cases.size(), 9);
}

}  // namespace
}  // namespace lightcts::results
