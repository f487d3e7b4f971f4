// The part of a baseline that lightcts writes for itself: what each known failure answered, which
// cases skipped, and which ran at all. Its lines are comments, so deqp-runner still reads the file.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "results/io/typed_text.hpp"
#include "results/judging/answers.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// What a baseline holds of one case besides its status.
struct Pin {
  bool skips = false;
  bool does_without = false;  // it passes by going round a command that the driver lacks
  bool passes_at_times = false;
  bool dies_at_times = false;
  std::string calls;  // CaseResult::calls; empty if no answers are pinned
  std::int64_t checks = 0;
  WrongAnswers answers;
};

/// An empty one if there is none. Throws Error if it is malformed.
Pin pin_of(const Baseline& baseline, const std::string& name);

/// Whether a run that the baseline was written from had the case. No baseline of release 1 or 2
/// says so.
bool has_had(const Baseline& baseline, const std::string& name);
void note_as_had(Baseline& baseline, const std::string& name);

void note_as_skipping(Baseline& baseline, const std::string& name);

/// The fuzzer's cases are other ones with each seed, so nothing of them is pinned.
bool is_random_case(std::string_view name);

/// Its case was wrong, and then right in a new process.
inline bool depends_on_earlier_cases(const Pin& pin) {
  return pin.passes_at_times && !pin.answers.empty();
}

/// Brings what is pinned of one case up to date. `results` are of one run each, and `joined` is
/// what they come to.
void pin_case(Baseline& baseline, const CaseResult& joined,
              std::span<const CaseResult* const> results);

/// Before this line, what looks like a pin is somebody's comment.
bool is_pins_heading(const TypedLine& line);
bool is_pin_line(const TypedLine& line);
void read_pin_line(const TypedLine& line, Baseline& baseline);

/// All of them, under their heading; empty if there are none.
std::string pin_lines(const Baseline& baseline);

}  // namespace lightcts::results
