// What a driver gave for the checks that it got wrong, and whether two sets of that are the same.
//
// Results and baselines hold them as text, with a space between answers:
//   KEY[?][:LABEL]=VALUE[~WIDTH],...      such as      12:GL_SPOT_CUTOFF=44~0.002 30?=10,10,*,255
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/model/error.hpp"

namespace lightcts::results {

/// In place of a value that differs from try to try.
inline constexpr std::string_view varying_value = "*";

struct AnsweredValue {
  std::string text;  // a number, or a word such as an error's name
  double width = 0;  // of its accepted range; a number that is no further off is the same
};

struct WrongAnswer {
  std::string key;    // the number of the query in its case, or a command's name
  std::string label;  // what was asked, for people
  std::vector<AnsweredValue> values;
  bool is_right_at_times = false;

  bool is_steady() const;
};

using WrongAnswers = std::vector<WrongAnswer>;

/// Throws Error on text that answers_text would not give.
WrongAnswers parse_answers(std::string_view text);
std::string answers_text(const WrongAnswers& answers);

/// What two tries of one case agree on. The rest is marked as varying, or as right at times.
WrongAnswers agreed(WrongAnswers first, const WrongAnswers& second);

/// What a baseline keeps of `now`. Values that are the same stay as they were pinned, so that they
/// cannot drift, and what is known to vary is not forgotten.
WrongAnswers pinned_anew(const WrongAnswers& pinned, WrongAnswers now);

/// Each text is of the first such check, with its values, and is empty if there is none.
struct AnswerComparison {
  std::string further;  // wrong every time, and not pinned
  std::string changed;  // wrong every time, with another value; not if pinned ones vary
  bool has_fewer = false;
  bool is_unsteady = false;
};

AnswerComparison compare_answers(const WrongAnswers& pinned, const WrongAnswers& now);

}  // namespace lightcts::results
