// What came of playing a sequence.
#pragma once

#include <functional>

#include "harness/fuzz/sequence.hpp"

namespace lightcts::harness::fuzz {

/// How a bug shows, the nearest to its cause first. Alpha is a colour with only that channel wrong.
enum class Symptom : std::uint8_t { Error, Query, Color, Alpha, Crash, Hang };
inline constexpr std::string_view symptom_names[] = {"Error", "Query", "Color",
                                                     "Alpha", "Crash", "Hang"};

constexpr bool is_deadly(Symptom symptom) { return symptom >= Symptom::Crash; }

struct Mismatch {
  Symptom symptom;
  std::size_t call = 0;   // its place in the sequence
  std::size_t value = 0;  // the place of a wrong value among those that the call gave
};

/// A check is constrained if the reference leaves the driver next to no choice.
struct CheckCount {
  std::uint64_t made = 0;
  std::uint64_t constrained = 0;
};

struct Outcome {
  std::vector<Mismatch> mismatches;  // the first of each symptom
  std::array<CheckCount, 3> checks;  // of errors, queries and colours

  const Mismatch* find(Symptom symptom) const {
    const auto found = std::ranges::find(mismatches, symptom, &Mismatch::symptom);
    return found == mismatches.end() ? nullptr : &*found;
  }
};

using Trial = std::function<Outcome(const Sequence&)>;

}  // namespace lightcts::harness::fuzz
