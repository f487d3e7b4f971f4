// Experiments that are like a shrunk one but for one choice: which term carries the light, say, or
// which parameter is set. One bug shows in many of them, and is named after the first.
#pragma once

#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {

/// Two unrelated bugs often look alike. Three hardly do.
inline constexpr std::size_t enough_for_one_bug = 3;

struct Variants {
  std::vector<Experiment> members;  // the preferred one first
  Traits free;                      // those that the choice is about
  /// How many members must fail before they are taken for one bug, and not for one each.
  std::size_t quorum = 1;
  std::optional<std::size_t> sibling;  // a member that is enough beside the experiment's own
  std::optional<std::size_t> own;
  bool needs_the_first = false;
};

std::vector<Variants> variants_of_the_calls(const Trial& minimum,
                                            const reference::Profile& profile);
std::vector<Variants> variants_of_the_scene(const Trial& minimum,
                                            const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
