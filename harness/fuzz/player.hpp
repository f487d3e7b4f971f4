// Sends a sequence to the driver and the reference, and makes each query a check.
#pragma once

#include "harness/fuzz/old_findings.hpp"
#include "harness/gl/gl.hpp"

namespace lightcts::harness::fuzz {

/// A check is constrained if the reference leaves the driver next to no choice.
struct CheckCount {
  std::uint64_t made = 0;
  std::uint64_t constrained = 0;
};

struct Tally {
  std::uint64_t calls = 0;
  std::array<CheckCount, 3> checks;  // of errors, queries and colours
};

/// A tally travels at the start of its case's message.
std::string to_text(const Tally& tally);
/// Adds the one that `message` starts with, if any, and takes it off.
void take_tally(std::string& message, Tally& sum);

/// Without the calls that mean nothing to this driver's version.
Sequence playable(Sequence sequence, const reference::Profile& profile);

/// With `only`, no other symptom is looked for.
Tally play(Gl& gl, const Sequence& sequence, std::optional<OldSymptom> only = {});

}  // namespace lightcts::harness::fuzz
