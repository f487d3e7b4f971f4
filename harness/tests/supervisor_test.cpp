#include <gtest/gtest.h>

#include <map>
#include <set>
#include <string>
#include <vector>

#include "harness/supervisor/googletest.hpp"
#include "harness/supervisor/reply_reader.hpp"
#include "harness/supervisor/reset_watch.hpp"
#include "harness/supervisor/schedule.hpp"
#include "harness/supervisor/wire.hpp"

namespace lightcts::harness {
namespace {

std::vector<Task> tasks_in_groups(int groups, int tasks_each) {
  std::vector<Task> tasks;
  tasks.reserve(static_cast<std::size_t>(groups) * tasks_each);
  for (int i = 0; i < groups * tasks_each; ++i) {
    tasks.push_back({std::to_string(i), std::to_string(i / tasks_each)});
  }
  return tasks;
}

TEST(Schedule, KeepsEachGroupWithOneWorkerWhileGroupsAreLeft) {
  const auto tasks = tasks_in_groups(6, 50);
  Schedule schedule(tasks, 3);
  std::map<std::string, std::set<std::size_t>> workers_of_group;
  for (std::size_t turn = 0; workers_of_group.size() < 6; ++turn) {
    for (const Task* task : schedule.take(turn % 3)) workers_of_group[task->group].insert(turn % 3);
  }
  for (const auto& [group, workers] : workers_of_group) EXPECT_EQ(workers.size(), 1U) << group;
}

TEST(Schedule, AnIdleWorkerTakesOverWhatAStalledOneHasNotBegun) {
  const auto tasks = tasks_in_groups(1, 100);
  Schedule schedule(tasks, 2);
  const Batch stalled = schedule.take(0);
  std::multiset<const Task*> handed_out(stalled.begin(), stalled.end());
  for (Batch batch = schedule.take(1); !batch.empty(); batch = schedule.take(1)) {
    EXPECT_TRUE(std::is_sorted(batch.begin(), batch.end()));
    handed_out.insert(batch.begin(), batch.end());
  }
  for (const Task& task : tasks) EXPECT_EQ(handed_out.count(&task), 1U) << task.name;
}

TEST(Schedule, WhatIsGivenBackComesFirst) {
  const auto tasks = tasks_in_groups(1, 100);
  Schedule schedule(tasks, 1);
  Batch batch = schedule.take(0);
  batch.pop_front();
  schedule.give_back(0, batch);
  EXPECT_EQ(schedule.take(0).front(), &tasks[1]);
}

TEST(ReplyReader, KeepsOutputWithItsOwnReplyHoweverTheStreamsAreCut) {
  const std::string marker(end_of_output);
  const std::string output = "first" + marker + marker + "last words";
  const std::string replies = std::string("Rone") + end_of_message + "Ttwo" + end_of_message;
  for (std::size_t cut = 0; cut <= output.size(); ++cut) {
    ReplyReader reader;
    reader.add_reply_bytes(replies.substr(0, cut % replies.size()));
    EXPECT_FALSE(reader.next());
    reader.add_output_bytes(output.substr(0, cut));
    reader.add_output_bytes(output.substr(cut));
    reader.add_reply_bytes(replies.substr(cut % replies.size()));
    const Reply one = reader.next().value();
    const Reply two = reader.next().value();
    EXPECT_EQ(one.kind, ReplyKind::Result);
    EXPECT_EQ(one.text + "|" + one.output + "|" + two.text + "|" + two.output, "one|first|two|");
    EXPECT_FALSE(reader.next());
    EXPECT_EQ(reader.last_output(), "last words");
  }
}

TEST(ReplyReader, KeepsOnlyTheEndOfAFlood) {
  ReplyReader reader;
  for (int i = 0; i < 100; ++i) reader.add_output_bytes(std::string(3000, 'x'));
  reader.add_output_bytes("end");
  EXPECT_EQ(reader.last_output(), std::string(kept_output_bytes - 3, 'x') + "end");
}

TEST(Wire, CarriesAnyBytesWithNoZero) {
  const diagnosis::Experiment sent = {
      {.call = {Op::Lightfv, {GL_LIGHT1}, std::vector(40, 0.0)}, .check = 1},
      {.opens = Surface{Target::Float, 1}}};
  const std::string odd("\0\1\2\1\0\0\xFF\1", 8), text = wire::text_of(sent, odd);
  EXPECT_EQ(text.find('\0'), std::string::npos);
  diagnosis::Experiment experiment;
  std::string bytes;
  wire::Reader{text}(experiment, bytes);
  EXPECT_TRUE(experiment == sent);
  EXPECT_EQ(bytes, odd);
  EXPECT_THROW(wire::Reader{text.substr(0, text.size() / 2)}(experiment, bytes), wire::Garbled);
}

results::CaseResult ending(const char* name, results::Status status, double seconds = 1) {
  return {.name = name, .status = status, .seconds = seconds};
}

TEST(ResetWatch, ForgivesOnlyWhatFailedOnceARepeatedHangHadBegun) {
  using enum results::Status;
  ResetWatch watch;
  watch.note(ending("before", Fail), 5);
  watch.note(ending("beside", Crash), 12);
  watch.note(ending("culprit", Timeout, 10), 20);
  watch.note(ending("lost", Fail), 30);
  watch.note(ending("later", Crash), 40);
  const std::vector second_tries = {ending("beside", Pass), ending("culprit", Timeout),
                                    ending("later", Pass)};
  EXPECT_EQ(watch.cases_hit(second_tries), (std::set<std::string>{"beside", "lost"}));
  EXPECT_TRUE(watch.cases_hit(std::vector{ending("culprit", Pass)}).empty());
  EXPECT_TRUE(watch.cases_hit(std::vector{ending("later", Crash)}).empty());
}

TEST(ResetWatch, AllowsFourHangsInAMinute) {
  ResetWatch watch;
  for (const double now : {0, 2, 4})
    EXPECT_EQ(watch.note(ending("a", results::Status::Timeout), now), 0);
  EXPECT_EQ(watch.note(ending("a", results::Status::Timeout), 6), 54);
}

TEST(StatusBrackets, OneWordInBracketsIsRewritten) {
  EXPECT_EQ(without_status_brackets("got[0] is"), "got(0) is");
  EXPECT_EQ(without_status_brackets("[0.4,0.5] got"), "(0.4,0.5) got");
  EXPECT_EQ(without_status_brackets("[       OK ] A.b"), "(       OK ) A.b");
  EXPECT_EQ(without_status_brackets("m[1][2] is"), "m[1](2) is");
}

TEST(StatusBrackets, OtherBracketsStay) {
  for (const char* text : {"[0.4, 0.5] got", "state.light[0].ambient", "a] b", "x[1]"}) {
    EXPECT_EQ(without_status_brackets(text), text);
  }
}

}  // namespace
}  // namespace lightcts::harness
