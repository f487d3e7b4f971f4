// Experiments that are like a shrunk one but for one choice: which term carries the light, say, or
// which parameter is set. One bug shows in many of them, and is named after the first.
#pragma once

#include "harness/diagnosis/lab.hpp"

namespace lightcts::harness::diagnosis {

struct Variants {
  std::vector<Experiment> members;  // the preferred one first
  Traits free;                      // those that the choice is about
  /// How many members must fail before they are taken for one bug, and not for one each.
  std::size_t quorum = 1;
  std::optional<std::size_t> sibling;  // a member that is enough beside the experiment's own
  std::optional<std::size_t> own;
  bool needs_the_first = false;
};

std::vector<Variants> variants_of(const Trial& minimum, const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
