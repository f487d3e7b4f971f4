#include "results/folder/journal.hpp"

#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

class JournalTest : public InFolder {
 protected:
  JournalTest() { plan.selected = {"A.a", "A.b", "A.c"}; }

  std::vector<std::string> left_after_resume() {
    auto run = plan;
    Journal::resume(folder, run);
    return unfinished_cases(run);
  }

  results::Run plan = run_of({});
  const fs::path file = folder / journal_file_name;
};

TEST_F(JournalTest, ACaseIsOnDiskBeforeTheJournalCloses) {
  Journal journal = Journal::start(folder, plan);
  journal.append(case_of("A.b", Crash));
  EXPECT_THAT(content_of(file), HasSubstr(R"("name":"A.b","status":"crash")"));
}

TEST_F(JournalTest, ResumingWithNoJournalStartsOne) {
  EXPECT_EQ(left_after_resume(), plan.selected);
  EXPECT_TRUE(fs::exists(file));
}

TEST_F(JournalTest, ATornLineCostsOnlyItsCase) {
  {
    Journal journal = Journal::start(folder, plan);
    journal.append(case_of("A.a", Fail));
    journal.append(case_of("A.b", Pass));
  }
  fs::resize_file(file, fs::file_size(file) - 5);
  auto run = plan;
  run.started = "later";
  Journal::resume(folder, run).append(case_of("A.c", Pass));
  EXPECT_EQ(run.cases.at(0).status, Fail);
  EXPECT_EQ(run.started, plan.started);
  EXPECT_THAT(left_after_resume(), ElementsAre("A.b"));
}

TEST_F(JournalTest, ACaseWhoseFilesAreGoneRunsAgain) {
  CaseResult result = case_of("A.a", Fail);
  result.reproducer = write_reproducer(folder, result.name, "int main;");
  Journal::start(folder, plan).append(result);
  EXPECT_THAT(left_after_resume(), ElementsAre("A.b", "A.c"));
  fs::remove(folder / result.reproducer);
  EXPECT_EQ(left_after_resume(), plan.selected);
}

TEST_F(JournalTest, ADriverWithInvalidUtf8IsStillItself) {
  plan.driver.renderer = "\xFF";
  Journal::start(folder, plan).append(case_of("A.a", Pass));
  EXPECT_THAT(left_after_resume(), ElementsAre("A.b", "A.c"));
}

TEST_F(JournalTest, ALaterLineOfACaseReplacesTheEarlier) {
  Journal journal = Journal::start(folder, plan);
  journal.append(case_of("A.a", Fail));
  journal.append(case_of("A.a", Flaky));
  Journal::resume(folder, plan);
  ASSERT_EQ(plan.cases.size(), 1);
  EXPECT_EQ(plan.cases[0].status, Flaky);
}

TEST_F(JournalTest, AFinishedRunLeavesNothingToResumeFrom) {
  Journal journal = Journal::start(folder, plan);
  for (const std::string& name : plan.selected) journal.append(case_of(name, Pass));
  journal.finish();
  EXPECT_EQ(left_after_resume(), plan.selected);
}

TEST_F(JournalTest, AnotherRunIsRefusedAndNothingIsLost) {
  Journal::start(folder, plan).append(case_of("A.a", Pass));
  const std::string before = content_of(file);
  const auto refusal = [&] { return error_of([&] { left_after_resume(); }); };
  plan.selected.pop_back();
  EXPECT_THAT(refusal(), HasSubstr("another selection"));
  plan.suite_version = "2.0.0";
  EXPECT_THAT(refusal(), HasSubstr("another version of lightcts"));
  plan.driver.build = "1234abcd";
  EXPECT_THAT(refusal(), HasSubstr("another build of the driver"));
  plan.driver.framebuffer = "R5G6B5";
  EXPECT_THAT(refusal(), HasSubstr("R8G8B8A8 against egl R5G6B5"));
  plan.driver.renderer = "other";
  EXPECT_THAT(refusal(), AllOf(HasSubstr("another driver"), HasSubstr("against 'other'")));
  EXPECT_EQ(content_of(file), before);
}

}  // namespace
}  // namespace lightcts::results
