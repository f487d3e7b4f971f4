#include "results/folder/run_folder.hpp"

#include <csignal>
#include <pugixml.hpp>

#include "results/folder/claim.hpp"
#include "results/folder/journal.hpp"
#include "results/io/json.hpp"
#include "results/judging/verdict.hpp"
#include "results/report/junit.hpp"
#include "results/report/page.hpp"
#include "results/tests/support.hpp"

#ifndef _WIN32
#include <sys/resource.h>
#endif

namespace lightcts::results {
namespace {

class RunFolder : public InFolder {
 protected:
  results::Run run_with_picture(int seed) {
    auto run = run_of({case_of("A.a/1", Fail)});
    run.cases[0].pictures = {write_picture(folder, "A.a/1", samples::sphere(seed, true))};
    return run;
  }

  std::string read_error() {
    return error_of([&] { read_run(folder); });
  }
};

TEST_F(RunFolder, WhatIsWrittenIsReadInTheOrderOfSelection) {
  const auto run = samples::varied_run(folder);
  auto shuffled = run;
  std::swap(shuffled.cases[0], shuffled.cases[5]);
  EXPECT_EQ(write_run(folder, shuffled), folder / "report.html");
  EXPECT_EQ(to_json_line(read_run(folder).run), to_json_line(run));
  EXPECT_EQ(read_run(folder / "results.json").folder, folder);
}

TEST_F(RunFolder, OnlyAWrongPatternGetsReferenceAndDifference) {
  using testing::Key;
  EXPECT_THAT(write_picture(folder, "A", samples::sphere(0, false)).files,
              ElementsAre(Key("observed"), Key("range")));
  EXPECT_THAT(write_picture(folder, "A", samples::sphere(0, true)).files,
              ElementsAre(Key("difference"), Key("observed"), Key("range"), Key("reference")));
  EXPECT_THAT(error_of([&] { write_picture(folder, "A", {2, 2}); }), HasSubstr("do not match"));
}

TEST_F(RunFolder, NoCaseNameLeadsOutOfTheFolder) {
  EXPECT_THAT(write_reproducer(folder, "../../x", ""), testing::StartsWith("reproducers/______x-"));
}

TEST_F(RunFolder, ANewRunRemovesOurStaleFilesAndNoOthers) {
  const auto first = run_with_picture(1);
  write_run(folder, first);
  const auto& files = first.cases[0].pictures[0].files;
  const fs::path observed = folder / files.at("observed");
  const fs::path copy = folder / "pictures" / ("kept-" + observed.filename().string());
  fs::copy_file(observed, copy);
  put_file(folder / files.at("reference"), "annotated by its owner");
  put_file(folder / "pictures/holiday.png", "mine");

  const auto second = run_with_picture(2);
  EXPECT_TRUE(fs::exists(observed));
  write_run(folder, second);
  EXPECT_FALSE(fs::exists(observed));
  EXPECT_TRUE(fs::exists(copy));
  EXPECT_TRUE(fs::exists(folder / files.at("reference")));
  EXPECT_TRUE(fs::exists(folder / "pictures/holiday.png"));
  EXPECT_TRUE(fs::exists(folder / second.cases[0].pictures[0].files.at("observed")));
}

TEST_F(RunFolder, SomeoneElsesReportIsNotReplaced) {
  put_file(folder / "report.html", "<h1>Sales</h1>");
  EXPECT_THAT(error_of([&] { write_run(folder, run_of({})); }), HasSubstr("not written by"));
  EXPECT_THAT(files_below(folder), ElementsAre(testing::Pair(testing::_, "<h1>Sales</h1>")));
}

TEST_F(RunFolder, AFolderThatCannotBeMadeIsNamed) {
  put_file(folder / "file", "");
  EXPECT_THAT(error_of([&] { const FolderClaim claim(folder / "file/out"); }),
              HasSubstr("file/out: cannot create"));
}

TEST_F(RunFolder, TakesOneRunAtATime) {
  const auto claim = [&] { const FolderClaim second(folder); };
  {
    const FolderClaim first(folder);
    EXPECT_THAT(error_of(claim), HasSubstr("another lightcts is writing here"));
  }
  EXPECT_NO_THROW(claim());
}

TEST_F(RunFolder, ARunThatNeverEndsLeavesTheEarlierOneWholeButUnusable) {
  write_run(folder, run_with_picture(1));
  for (int attempt = 0; attempt < 2; ++attempt) FolderClaim(folder).set_results_aside();
  EXPECT_THAT(read_error(), HasSubstr("its last run did not start or did not finish"));
  EXPECT_THAT(content_of(folder / "junit.xml"), HasSubstr("errors=\"1\""));
  const auto earlier = read_run(folder / "earlier-results.json").run;
  EXPECT_TRUE(fs::exists(folder / earlier.cases.at(0).pictures.at(0).files.at("observed")));
  write_run(folder, run_with_picture(2));
  EXPECT_FALSE(fs::exists(folder / "earlier-results.json"));
}

TEST_F(RunFolder, ReadingNamesWhatIsWrong) {
  EXPECT_THAT(read_error(), HasSubstr("holds no results.json"));
  Journal::start(folder, run_of({}));
  EXPECT_THAT(read_error(), HasSubstr("--resume"));
  put_file(folder / "results.json", "{");
  EXPECT_THAT(read_error(), HasSubstr("results.json: is truncated"));
  fs::resize_file(folder / "results.json", max_json_bytes + 1);
  EXPECT_THAT(read_error(), HasSubstr("the limit is 64 MiB"));
}

#ifndef _WIN32
TEST_F(RunFolder, AFullDiskLeavesEarlierResultsWhole) {
  write_run(folder, run_with_picture(1));
  const auto second = run_with_picture(2);
  const auto before = files_below(folder);

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit room_for_all_but_the_report{20'000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &room_for_all_but_the_report);
  const std::string error = error_of([&] { write_run(folder, second); });
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_THAT(error, HasSubstr("report.html: cannot write: File too large"));
  EXPECT_TRUE(files_below(folder) == before);
}

TEST_F(RunFolder, LinksOutOfTheFolderAreNeitherReadNorWritten) {
  const fs::path inner = folder / "run";
  write_run(inner, samples::varied_run(inner));
  fs::rename(inner / "pictures", folder / "run-outside");
  fs::create_directory_symlink(folder / "run-outside", inner / "pictures");
  EXPECT_THAT(error_of([&] { read_run(inner); }), HasSubstr("leaves the run's folder"));
  EXPECT_THAT(error_of([&] { write_picture(inner, "A", samples::awkward_pixels()); }),
              HasSubstr("is a link"));
}
#endif

TEST_F(RunFolder, APageThatIsFullKeepsTheFailures) {
  auto run = run_with_picture(1);
  for (int seed = 2; seed < 12; ++seed) {
    run.cases.insert(run.cases.begin(), case_of("A.b", Pass))->pictures = {
        write_picture(folder, "A.b", samples::sphere(seed, false))};
  }
  Page page("", "", {"run.js"});
  page.offer_attachments(folder, run);
  const std::string html = std::move(page).finish(400'000);
  EXPECT_LE(html.size(), 400'000);
  EXPECT_THAT(html, HasSubstr(run.cases.back().pictures[0].files.at("range") + R"(":"file-2")"));
  EXPECT_THAT(html, Not(HasSubstr(run.cases[9].pictures[0].files.at("range"))));
}

TEST_F(RunFolder, AFindingsProgramIsEmbeddedFirst) {
  auto run = run_with_picture(1);
  run.findings = {
      {.name = "Bug.Color", .reproducer = write_reproducer(folder, "Bug", "int main;")}};
  Page page("", "", {"run.js"});
  page.offer_attachments(folder, run);
  EXPECT_THAT(std::move(page).finish(400'000),
              HasSubstr(run.findings[0].reproducer + R"(":"file-1")"));
}

TEST_F(RunFolder, JunitHasAnElementForEveryOutcome) {
  auto run = samples::varied_run(folder);
  run.selected.emplace_back("Never.Ran");
  run.driver.renderer = "<a b=\"c\">]]>&\x01\xFF";
  pugi::xml_document xml;
  ASSERT_TRUE(xml.load_string(junit_xml(run).c_str()));
  const auto at = [&](const char* path) { return pugi::xpath_query(path).evaluate_string(xml); };
  EXPECT_EQ(at("concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors, ' ', /*/@skipped)"),
            "10 2 3 2");
  EXPECT_EQ(at("//property[@name='renderer']/@value"), "<a b=\"c\">]]>&\\x01\\xFF");
  EXPECT_THAT(at("//testcase[@classname='Query'][@name='Rounds/SpotCutoff']/skipped/@message"),
              AllOf(HasSubstr("known fail"), HasSubstr("The driver truncates.")));
  // Jenkins drops the text of a `skipped` that has a message.
  EXPECT_THAT(at("//testcase[@name='Rounds/SpotCutoff']/system-out"), HasSubstr("glGetLightiv"));
  EXPECT_THAT(at("//testcase[@name='Lit']/error"), HasSubstr("glRenderMode(GL_FEEDBACK)"));
  EXPECT_THAT(at("//testcase[@name='Lit']/system-err"), HasSubstr("assertion failed"));
  EXPECT_THAT(at("//testcase[@name='Ran']/error/@message"), HasSubstr("ended before"));
}

// Every later release must pass this with the stored files unchanged.
TEST(FormatOne, TheStoredRunOpensWhole) {
  const auto [folder, run] = read_run(fs::path(RESULTS_TESTS_FOLDER) / "format-1");
  EXPECT_EQ(judge(run).explanation, "1 rule failed, in 5 cases.");
  EXPECT_EQ(run.driver.renderer, "samplepipe (256 bits)");
  EXPECT_EQ(run.baseline->entries.at(0).reason, "The driver truncates.");
  ASSERT_EQ(run.cases.size(), 9);
  EXPECT_EQ(run.cases[1].failures.at(0).observed, "44");
  EXPECT_THAT(content_of(folder / run.cases[1].reproducer), HasSubstr("int main"));
  EXPECT_THAT(content_of(folder / run.cases[3].pictures.at(0).files.at("range")), HasSubstr("PNG"));
}

}  // namespace
}  // namespace lightcts::results
