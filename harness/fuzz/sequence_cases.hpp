// Random sequences as cases, so that they are run, supervised and diagnosed as any other.
#pragma once

#include "harness/cases/case.hpp"
#include "harness/fuzz/old_findings.hpp"

namespace lightcts::harness::fuzz {

/// Plays the theme's one sequence, which is the same in every run.
void check_theme(Gl& gl, Tags theme, std::size_t length, bool with_other_forms);

/// What `lightcts fuzz` was asked for, as far as the sequences depend on it.
struct Campaign {
  std::uint32_t seed = 1;
  bool always_fresh = false;
  std::vector<std::string> old_findings;  // the baseline's
  std::vector<std::string> deaths;  // the findings of crashes and hangs, which are steered round
};

inline constexpr std::string_view sequence_group = "Random";

/// The cases of sequence `number`. The first is "Random.Sequence/N". If there are old findings,
/// one more for each symptom follows, which steers round them and looks for that symptom alone.
std::vector<std::string> sequence_case_names(const Campaign& campaign, std::uint64_t number);

Case sequence_case(const Campaign& campaign, const std::string& name, const Rule& rule);

}  // namespace lightcts::harness::fuzz
