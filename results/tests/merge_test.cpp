#include "results/folder/merge.hpp"

#include "results/folder/run_folder.hpp"
#include "results/judging/diff.hpp"
#include "results/judging/verdict.hpp"
#include "results/tests/support.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

class Merge : public InFolder {
 protected:
  /// One of three shards, with one passing case.
  static results::Run shard(int index) {
    auto run = run_of({case_of("A." + std::to_string(index), Pass)});
    run.total_cases = 3;
    run.shard = Shard{index, 3};
    return run;
  }

  fs::path stored(const results::Run& run) {
    return write_run(folder / std::to_string(++parts_), run).parent_path();
  }

  results::Run merged(const std::vector<fs::path>& parts) {
    return merge_runs(parts, folder / "whole");
  }

  std::string refusal(const results::Run& other) {
    return error_of([&] { merged({stored(shard(1)), stored(other)}); });
  }

 private:
  int parts_ = 0;
};

TEST_F(Merge, AllShardsMakeAWholeRun) {
  auto on_other_gpu = shard(1);
  on_other_gpu.driver.device = "1: twin";
  const auto whole = merged({stored(shard(3)), stored(on_other_gpu), stored(shard(2))});
  EXPECT_EQ(judge(whole).verdict, Verdict::Conformant);
  EXPECT_THAT(whole.selected, ElementsAre("A.1", "A.2", "A.3"));
  EXPECT_FALSE(whole.shard);
  EXPECT_EQ(whole.driver.device, "0: software, 1: twin");
}

TEST_F(Merge, MissingShardsAreNamedAndCanBeAddedLater) {
  const auto one = merged({stored(shard(2))});
  EXPECT_THAT(summary_text(one), HasSubstr("incomplete. Shards 1/3, 3/3 are missing."));
  EXPECT_EQ(exit_code(one), 2);
  const auto two = merged({stored(one), stored(shard(1))});
  EXPECT_THAT(summary_text(two), HasSubstr("Shard 3/3 is missing."));
  EXPECT_EQ(exit_code(merged({stored(shard(3)), stored(two)})), 0);
}

TEST_F(Merge, FilteredPartsAreWholeOnlyTogether) {
  std::vector<fs::path> parts;
  for (int i = 1; i <= 3; ++i) {
    auto part = shard(i);
    part.shard.reset();
    part.filter = part.cases[0].name;
    parts.push_back(stored(part));
    EXPECT_EQ(judge(merged(parts)).verdict, i < 3 ? Verdict::Partial : Verdict::Conformant);
    EXPECT_EQ(merged(parts).filter.empty(), i == 3);
  }
}

TEST_F(Merge, FilesAndBaselineComeAlong) {
  const auto part = samples::varied_run(folder / "part");
  write_run(folder / "part", part);
  const auto whole = merged({folder / "part"});
  for (const std::string& path :
       {whole.cases[1].reproducer, whole.cases[3].pictures[0].files.at("difference")}) {
    EXPECT_EQ(content_of(folder / "whole" / path), content_of(folder / "part" / path));
  }
  EXPECT_EQ(whole.baseline->entries.size(), 4);
}

TEST_F(Merge, PartsThatDoNotBelongTogetherAreRefused) {
  EXPECT_THAT(refusal(shard(1)), HasSubstr("both hold the case 'A.1'"));
  auto other = shard(2);
  other.filter = "A.*";
  EXPECT_THAT(refusal(other), HasSubstr("shards of unlike selections"));
  other.shard->count = 4;
  EXPECT_THAT(refusal(other), HasSubstr("3 shards, the other of 4"));
  other.suite_version = "1.1.0";
  EXPECT_THAT(refusal(other), HasSubstr("versions of lightcts differ"));
  other.driver.version = "2.1 Sample 23.0";
  EXPECT_THAT(refusal(other), HasSubstr("drivers differ: version '2.1 Sample 22.3' against"));
  EXPECT_FALSE(fs::exists(folder / "whole"));
}

TEST_F(Merge, OneShardsBaselineDoesNotExcuseAnothersFailure) {
  auto lenient = shard(1), failing = shard(2);
  lenient.baseline = parse_baseline("A.2,Fail", "b.txt");
  failing.cases[0].status = Fail;
  EXPECT_EQ(exit_code(merged({stored(lenient), stored(failing), stored(shard(3))})), 1);
  failing.baseline = lenient.baseline;
  EXPECT_EQ(exit_code(merged({stored(shard(1)), stored(failing), stored(shard(3))})), 0);
}

TEST_F(Merge, LikeGpusUnderUnlikeKernelsAreOneDriver) {
  const auto on = [this](int index, const std::string& renderer) {
    auto part = shard(index);
    part.driver.renderer = "AMD Radeon RX 6800 (radeonsi, " + renderer + ")";
    return stored(part);
  };
  const fs::path first = on(1, "navi21, LLVM 15.0.6, DRM 3.49, 6.1.0-18-amd64");
  EXPECT_EQ(merged({first, on(2, "navi21, LLVM 15.0.6, DRM 3.57, 6.8.0")}).cases.size(), 2);
  EXPECT_THAT(error_of([&] {
                merged({first, on(2, "navi21, ACO, DRM 3.57, 6.8.0")});
              }),
              HasSubstr("drivers differ"));
}

std::string kind_of_change(std::optional<Status> before, std::optional<Status> after) {
  const auto run = [](std::optional<Status> status) {
    return status ? run_of({case_of("A.a", *status)}) : run_of({});
  };
  const Diff diff = diff_runs(run(before), run(after));
  if (!diff.regressions.empty()) return "regression";
  if (!diff.fixes.empty()) return "fix";
  return diff.others.empty() ? "none" : "other";
}

TEST(DiffRuns, SortsEveryKindOfChange) {
  EXPECT_EQ(kind_of_change(Fail, Fail), "none");
  EXPECT_EQ(kind_of_change(Pass, Flaky), "regression");
  EXPECT_EQ(kind_of_change(Fail, Crash), "regression");
  EXPECT_EQ(kind_of_change(std::nullopt, Fail), "regression");
  EXPECT_EQ(kind_of_change(Timeout, Pass), "fix");
  EXPECT_EQ(kind_of_change(Crash, Fail), "regression");
  EXPECT_EQ(kind_of_change(Fail, Skip), "regression");
  EXPECT_EQ(kind_of_change(Pass, Skip), "regression");
  EXPECT_EQ(kind_of_change(Skip, Pass), "fix");
  EXPECT_EQ(kind_of_change(Pass, Warn), "other");
  EXPECT_EQ(kind_of_change(Fail, std::nullopt), "other");
}

TEST(DiffRuns, AnotherWrongValueIsARegression) {
  const auto before = run_of({answered_case("A.a", "1=44~0.5")});
  EXPECT_EQ(exit_code(diff_runs(before, run_of({answered_case("A.a", "1=44.2~0.5")}))), 0);
  const auto after = run_of({answered_case("A.a", "1=43~0.5")});
  EXPECT_EQ(exit_code(diff_runs(before, after)), 1);
  EXPECT_THAT(diff_text(before, after, diff_runs(before, after)), HasSubstr("was 44, and is 43"));
}

TEST(DiffRuns, AResultLostToAnInterruptionIsARegression) {
  const auto before = run_of({case_of("A.a", Fail), case_of("A.b", Pass)});
  auto after = run_of({case_of("A.a", Pass), case_of("A.b", Pass)});
  after.cases.pop_back();
  EXPECT_THAT(
      diff_text(before, after, diff_runs(before, after)),
      testing::EndsWith("Fixes:\n  A.a: fail -> pass\nRegressions:\n  A.b: pass -> not run\n"
                        "1 regression, 1 fix, 0 other changes\n"));
}

}  // namespace
}  // namespace lightcts::results
