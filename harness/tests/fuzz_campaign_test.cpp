// Shrinking and grouping, on drivers whose bugs are plain functions.
#include <gtest/gtest.h>

#include "harness/fuzz/campaign.hpp"
#include "harness/fuzz/fence.hpp"
#include "harness/fuzz/generator.hpp"
#include "harness/fuzz/shrink.hpp"

namespace lightcts::harness::fuzz {
namespace {

using Names = std::set<std::string>;
constexpr reference::Api desktop = reference::Api::Gl;

/// Shows when these commands come in this order.
struct Bug {
  Symptom symptom;
  std::vector<Op> commands;
};

const Bug turned_normal{Symptom::Query, {Op::Normal3f, Op::FrontFace}};
const Bug moved_normal{Symptom::Query, {Op::Normal3f, Op::Translatef}};
const Bug deadly_face{Symptom::Crash, {Op::Translatef, Op::FrontFace}};

struct BuggyStage final : Stage {
  explicit BuggyStage(std::vector<Bug> has) : bugs(std::move(has)) {}

  Outcome play(const Sequence& sequence, bool in_fresh_context) override {
    EXPECT_EQ(encode(fenced(sequence)), encode(sequence));
    Outcome outcome;
    if (in_fresh_context && only_in_reused_contexts) return outcome;
    for (const Bug& bug : bugs) {
      std::size_t met = 0, place = 0;
      while (place < sequence.size() && met < bug.commands.size()) {
        met += sequence[place++].op == bug.commands[met] ? 1 : 0;
      }
      if (met < bug.commands.size() || outcome.find(bug.symptom)) continue;
      if (is_deadly(bug.symptom)) return ++deaths, Outcome{{{bug.symptom, sequence.size()}}};
      outcome.mismatches.push_back({bug.symptom, place - 1});
    }
    return outcome;
  }

  void report(const std::string& name, Symptom /*symptom*/, bool /*repeats*/) override {
    EXPECT_TRUE(names.insert(name).second);
  }

  Statistics fuzz(std::vector<Signature> listed = {}, std::uint64_t sequences_per_listed = 0) {
    Campaign campaign(*this, desktop, std::move(listed), sequences_per_listed);
    for (std::uint64_t number = 1; number <= 300; ++number) {
      campaign.examine(random_sequence(desktop, 1, number), false, Random(0, number));
    }
    return campaign.statistics();
  }

  std::vector<Op> shrunk_commands() {
    const Sequence whole = themed_sequence(desktop, 1, Tags::all(), 500);
    const Trial trial = [this](const Sequence& candidate) { return play(candidate, false); };
    std::vector<Op> commands;
    for (const Call& call : shrink(whole, trial(whole).mismatches.at(0), trial)) {
      commands.push_back(call.op);
    }
    return commands;
  }

  std::vector<Bug> bugs;
  bool only_in_reused_contexts = false;
  int deaths = 0;
  Names names;
};

TEST(Shrink, LeavesOnlyWhatTheBugNeeds) {
  EXPECT_EQ(BuggyStage({turned_normal}).shrunk_commands(), turned_normal.commands);
}

TEST(Shrink, KeepsAVertexInsideItsPrimitiveOrList) {
  const std::vector<Op> commands = BuggyStage({{Symptom::Query, {Op::Vertex3f}}}).shrunk_commands();
  EXPECT_TRUE(commands == (std::vector{Op::Begin, Op::Vertex3f, Op::End}) ||
              commands == (std::vector{Op::NewList, Op::Vertex3f, Op::EndList}));
}

TEST(Shrink, DiesAboutOnceForEachCallThatACrashNeeds) {
  BuggyStage stage({deadly_face});
  EXPECT_EQ(stage.shrunk_commands(), deadly_face.commands);
  EXPECT_LE(stage.deaths, 5);
}

TEST(Campaign, FindsNothingWhereNothingIsWrong) {
  BuggyStage stage({});
  EXPECT_EQ(stage.fuzz().mismatched, 0U);
  EXPECT_EQ(stage.names, Names());
}

TEST(Campaign, ShrinksEachBugOnceThoughTheyShareCalls) {
  BuggyStage stage({turned_normal, moved_normal});
  const Statistics statistics = stage.fuzz();
  EXPECT_EQ(stage.names, (Names{"Finding.Query/Normal_FrontFace", "Finding.Query/Normal_Matrix"}));
  EXPECT_GT(statistics.mismatched, 20U);
  EXPECT_EQ(statistics.shrunk, 2U);
}

TEST(Campaign, SteersRoundACrashAndFindsWhatLiesBehindIt) {
  BuggyStage stage({deadly_face, turned_normal});
  stage.fuzz();
  EXPECT_EQ(stage.names,
            (Names{"Finding.Crash/Matrix_FrontFace", "Finding.Query/Normal_FrontFace"}));
  EXPECT_LE(stage.deaths, 8);
}

TEST(Campaign, GivesAFindingTheNameOfAListedOneThatExplainsIt) {
  BuggyStage stage({turned_normal, moved_normal});
  stage.fuzz({{Symptom::Query, Tag::FrontFace}});
  EXPECT_EQ(stage.names, (Names{"Finding.Query/FrontFace", "Finding.Query/Normal_Matrix"}));
}

TEST(Campaign, ShrinksOnlyAFewListedFindings) {
  BuggyStage stage({turned_normal, moved_normal});
  const std::vector<Signature> both = {{Symptom::Query, Tag::Normal | Tag::FrontFace},
                                       {Symptom::Query, Tag::Normal | Tag::Matrix}};
  EXPECT_EQ(stage.fuzz(both, 1000).shrunk, 1U);
  EXPECT_EQ(stage.names.size(), 1U);
}

TEST(Campaign, ReportsAMismatchThatAFreshContextDoesNotShow) {
  BuggyStage stage({turned_normal});
  stage.only_in_reused_contexts = true;
  stage.fuzz();
  EXPECT_EQ(stage.names, Names{"Finding.Query/NotRepeated"});
}

TEST(Signature, IsReadBackFromItsName) {
  for (const Tags tags : {Tags(), Tag::Color | Tag::Color3, Tags(Tag::LightColor), Tags::all()}) {
    const Signature signature{Symptom::Alpha, tags};
    EXPECT_EQ(signature_named(name_of(signature)), signature);
  }
  for (const char* name : {"", "Finding.Query/", "Finding.Query/Draw_Typo", "Light.Set/Draw"}) {
    EXPECT_FALSE(is_finding_name(name)) << name;
  }
}

TEST(Signature, ExplainsOnlyWhatItCanLeadTo) {
  const Signature query{Symptom::Query, Tag::Tracking};
  EXPECT_TRUE(query.explains({Symptom::Color, Tag::Tracking | Tag::Draw}));
  EXPECT_FALSE(query.explains({Symptom::Query, Tag::Draw}));
  EXPECT_FALSE(query.explains({Symptom::Error, Tag::Tracking}));
  EXPECT_FALSE(query.explains({Symptom::Crash, Tag::Tracking}));
}

}  // namespace
}  // namespace lightcts::harness::fuzz
