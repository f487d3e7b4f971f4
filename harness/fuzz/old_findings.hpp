// The names that release 1 gave to what it found by fuzzing, which baselines still hold:
// "Finding.Query/SpotCutoff_IntegerQuery" is a symptom, and the tags of a minimal sequence.
#pragma once

#include "harness/fuzz/random.hpp"
#include "harness/fuzz/tags.hpp"

namespace lightcts::harness::fuzz {

/// The nearest to its cause first. Alpha is a colour with only that channel wrong.
enum class OldSymptom : std::uint8_t { Error, Query, Color, Alpha, Crash, Hang };
inline constexpr std::string_view old_symptom_names[] = {"Error", "Query", "Color",
                                                         "Alpha", "Crash", "Hang"};

struct OldFinding {
  OldSymptom symptom;
  Tags tags;
};

std::optional<OldFinding> old_finding_called(std::string_view name);

/// Also true of the names for mismatches that did not repeat.
bool is_old_finding_name(std::string_view name);

/// Without the calls of one tag of each finding that would have excused `symptom` in it. What still
/// shows then is new to a baseline that lists those findings.
Sequence avoiding(std::span<const OldFinding> findings, OldSymptom symptom, Sequence sequence,
                  reference::Api api, Random random);

}  // namespace lightcts::harness::fuzz
