// From all that a program did to a few lines that test its lit draws. docs/calls.md has the method.
#pragma once

#include <unordered_map>

#include "harness/recordings/follower.hpp"
#include "harness/recordings/script.hpp"

namespace lightcts::harness::recordings {

struct Distilling {
  reference::Api api = reference::Api::Gl;
  bool tests_everything = false;  // each draw and vertex, and not one of each kind
  bool tests_polygons = true;
  std::optional<std::int64_t> only_at;  // then only the draws of this call are tested
};

struct Distilled {
  calls::Lines lines;
  std::size_t checked_draws = 0;
  std::string account;  // of the draws that are checked, and of those that are not
};

class Distiller : private Follower::Listener {
 public:
  explicit Distiller(const Distilling& how);

  void take(const calls::Line& line) { follower_.take(line); }
  Distilled finish();

 private:
  enum class Fate { Checked, Open, Programmed, Evaluated, Unrecorded, PastTheLimit };

  struct LikeDraws {
    std::size_t count = 0, next_test = 1;
    Fate fate = Fate::PastTheLimit;
  };

  void sets(const Numbered& call) override;
  void draws(const Draw& draw, const NumberedCalls& effect) override;
  void changes_context() override { drop_waiting_calls(); }

  bool is_asked_for(const Draw& draw) const;
  bool test_if_due(const Draw& draw);
  bool test(const Draw& draw);
  void drop_waiting_calls();

  Distilling how_;
  reference::Profile profile_;
  std::size_t most_samples_;
  Follower follower_;
  Script script_;
  std::vector<std::pair<Numbered, bool>> waiting_;  // since the checkpoint; true if from a list
  reference::State checkpoint_;
  bool script_is_at_the_checkpoint_ = true;
  std::unordered_map<std::uint64_t, LikeDraws> kinds_;
  std::map<Fate, std::size_t> counts_;
  std::size_t tests_ = 0;
};

}  // namespace lightcts::harness::recordings
