#include "harness/recordings/distiller.hpp"

#include <fmt/format.h>

#include "harness/gl/features.hpp"
#include "harness/recordings/catching_up.hpp"
#include "harness/recordings/draw_probe.hpp"
#include "harness/recordings/likeness.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::recordings {
namespace {

constexpr std::size_t few_samples = 8, all_samples = 4096;
constexpr std::size_t most_waiting_calls = 100;
constexpr std::size_t most_tests = 4000;
constexpr std::size_t most_tests_with_repeats = 1000;

// With every command, and the least that any version promises.
reference::Profile profile_for(reference::Api api) {
  reference::Profile profile = profile_of(api, 11, "");
  profile.sources.fill(reference::Source::Unsuffixed);
  if (!profile.is_es()) profile.max_modelview_depth = 32;
  return profile;
}

}  // namespace

Distiller::Distiller(const Distilling& how)
    : how_(how),
      profile_(profile_for(how.api)),
      most_samples_(how.tests_everything || how.only_at ? all_samples : few_samples),
      follower_(profile_, most_samples_, *this),
      script_(profile_),
      checkpoint_(profile_) {}

void Distiller::sets(const Numbered& call) {
  waiting_.emplace_back(call, follower_.caller().has_value());
  if (waiting_.size() > most_waiting_calls) drop_waiting_calls();
}

void Distiller::drop_waiting_calls() {
  waiting_.clear();
  follower_.forget_rounding();
  checkpoint_ = follower_.state();
  script_is_at_the_checkpoint_ = false;
}

void Distiller::draws(const Draw& draw, const NumberedCalls& effect) {
  const bool has_vertices =
      !draw.samples.empty() || draw.is_evaluated ||
      (draw.arrays && draw.call.call.int_at(draw.call.call.op == Op::DrawArrays ? 2 : 1) > 0);
  if (has_vertices && is_asked_for(draw) && test_if_due(draw)) {
    drop_waiting_calls();
    script_is_at_the_checkpoint_ = true;
    return;
  }
  for (const Numbered& call : effect) waiting_.emplace_back(call, follower_.caller().has_value());
  if (waiting_.size() > most_waiting_calls) drop_waiting_calls();
}

bool Distiller::is_asked_for(const Draw& draw) const {
  if (!how_.only_at) return follower_.state().on.lighting;
  return follower_.caller() ? follower_.caller() == how_.only_at
                            : draw.call.number <= *how_.only_at && *how_.only_at <= draw.last;
}

bool Distiller::test_if_due(const Draw& draw) {
  if (follower_.has_a_program() || draw.is_evaluated) {
    ++counts_[follower_.has_a_program() ? Fate::Programmed : Fate::Evaluated];
    return false;
  }
  LikeDraws& like = kinds_[likeness_of(draw, follower_.state(), follower_.caller().has_value())];
  const bool tests_each = how_.tests_everything || how_.only_at;
  const bool is_a_repeat = like.fate == Fate::Checked && !tests_each;
  if (++like.count < like.next_test ||
      tests_ >= (is_a_repeat ? most_tests_with_repeats : most_tests))
    return false;
  // Later ones are seen from other sides. The gaps are uneven, so as not to fall in with a frame.
  if (!tests_each) like.next_test = like.count + 1 + like.count / 4;
  const bool is_recorded = !draw.arrays || draw.arrays->allow(draw.call.call);
  like.fate = std::min(like.fate, !is_recorded ? Fate::Unrecorded
                                  : test(draw) ? Fate::Checked
                                               : Fate::Open);
  return is_recorded;
}

bool Distiller::test(const Draw& draw) {
  ++tests_;
  if (script_.start_part_if_due() || !script_is_at_the_checkpoint_) {
    const std::int64_t number = waiting_.empty() ? draw.call.number : waiting_.front().first.number;
    catch_up(script_.state(), checkpoint_, [&](Call call) {
      script_.add({std::move(call), number});
    });
  }
  return DrawProbe(draw, follower_.state(), follower_.caller(), most_samples_, profile_)
      .write(script_, how_.tests_polygons, [&] {
        for (auto& [call, is_listed] : waiting_) script_.add(std::move(call), is_listed);
      });
}

Distilled Distiller::finish() {
  constexpr std::string_view reasons[] = {"",
                                          "the specification leaves their colours open",
                                          "a shader or a vertex program was in use",
                                          "they use evaluators",
                                          "the recording lacks their arrays",
                                          "there are too many kinds"};
  for (const auto& [likeness, like] : kinds_) counts_[like.fate] += like.count;
  std::size_t all = 0;
  std::string unchecked;
  for (const auto& [fate, count] : counts_) {
    all += count;
    if (fate != Fate::Checked)
      unchecked += fmt::format("; {} not, since {}", count, reasons[static_cast<int>(fate)]);
  }
  const std::size_t checked = counts_[Fate::Checked];
  return {script_.finish(), checked,
          fmt::format("{} of {} checked, by testing {} that stand for {}{}", checked,
                      results::counted(all, "lit draw"), tests_,
                      results::counted(kinds_.size(), "kind"), unchecked)};
}

}  // namespace lightcts::harness::recordings
