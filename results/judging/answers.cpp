#include "results/judging/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <map>
#include <optional>

#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

using Values = std::vector<AnsweredValue>;

std::optional<double> number_in(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return end != text.c_str() && *end == '\0' ? std::optional(number) : std::nullopt;
}

WrongAnswer parse_answer(const std::string_view item) {
  std::string_view values = item;
  std::string_view label = take_until(values, '=');
  std::string_view key = take_until(label, ':');
  WrongAnswer answer{.label = std::string(label), .is_right_at_times = key.ends_with('?')};
  answer.key = key.substr(0, key.find('?'));
  bool is_sound = !answer.key.empty() && !values.empty();
  while (is_sound && !values.empty()) {
    std::string_view width = take_until(values, ',');
    const std::string_view text = take_until(width, '~');
    const std::optional<double> number = width.empty() ? 0 : number_in(std::string(width));
    is_sound = number && !text.empty();
    answer.values.push_back({std::string(text), number.value_or(0)});
  }
  if (!is_sound) throw Error(excerpt(item) + " is not a query's number, `=` and its values");
  return answer;
}

bool varies(const AnsweredValue& value) { return value.text == varying_value; }

bool is_same_value(const AnsweredValue& a, const AnsweredValue& b) {
  if (a.text == b.text || varies(a) || varies(b)) return true;
  const std::optional<double> x = number_in(a.text), y = number_in(b.text);
  // A denormal may be flushed. It is also what a small integer in unwritten memory reads as.
  constexpr double least_width = std::numeric_limits<float>::min();
  return x && y && std::abs(*x - *y) <= std::max({a.width, b.width, least_width});
}

bool are_same_values(const Values& a, const Values& b) {
  if (a.size() == b.size()) return std::ranges::equal(a, b, is_same_value);
  return std::ranges::all_of(a, varies) || std::ranges::all_of(b, varies);
}

void agree_on_values(Values& values, const Values& others) {
  if (values.size() != others.size()) {
    values = {{std::string(varying_value)}};
    return;
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (varies(others[i]) || !is_same_value(values[i], others[i])) values[i].text = varying_value;
  }
}

/// Hands out each answer once, and then knows which were never asked for.
class Unmatched {
 public:
  explicit Unmatched(const WrongAnswers& answers) {
    for (const WrongAnswer& answer : answers) left_.emplace(answer.key, &answer);
  }

  /// Null if there is none.
  const WrongAnswer* take(const std::string& key) {
    const auto node = left_.extract(key);
    return node ? node.mapped() : nullptr;
  }

  const std::map<std::string_view, const WrongAnswer*>& left() const { return left_; }

 private:
  std::map<std::string_view, const WrongAnswer*> left_;
};

/// The case then reads something undefined that its pin did not know of, and any value may hold it.
bool varies_where_pinned(const WrongAnswers& pinned, const WrongAnswers& now) {
  Unmatched earlier(pinned);
  return std::ranges::any_of(now, [&](const WrongAnswer& answer) {
    const WrongAnswer* const old = earlier.take(answer.key);
    for (std::size_t i = 0; old && i < std::min(old->values.size(), answer.values.size()); ++i) {
      if (varies(answer.values[i]) && !varies(old->values[i])) return true;
    }
    return false;
  });
}

std::string asked_text(const WrongAnswer& answer) {
  if (!number_in(answer.key)) return answer.key;
  return answer.label.empty() ? "query " + answer.key
                              : fmt::format("query {} ({})", answer.key, answer.label);
}

/// A long answer is a summary of many pixels. It is shown from where it differs from `other`.
std::string values_text(const Values& values, const Values& other = {}) {
  constexpr std::size_t most_shown = 16, shown_of_a_summary = 4;
  const bool is_summary = values.size() > most_shown;
  std::size_t first = 0;
  while (is_summary && first + 1 < std::min(values.size(), other.size()) &&
         is_same_value(values[first], other[first]))
    ++first;
  const std::size_t end = std::min(values.size(), is_summary ? first + shown_of_a_summary : ~0U);
  std::string text;
  for (std::size_t i = first; i < end; ++i) text += (i == first ? "" : ", ") + values[i].text;
  if (is_summary) return fmt::format("off by ({}) in one part", text);
  return values.size() == 1 ? text : "(" + text + ")";
}

}  // namespace

bool WrongAnswer::is_steady() const {
  return !is_right_at_times && std::ranges::none_of(values, varies);
}

WrongAnswers parse_answers(std::string_view text) {
  WrongAnswers answers;
  while (!text.empty()) {
    const std::string_view item = take_until(text, ' ');
    if (!item.empty()) answers.push_back(parse_answer(item));
  }
  return answers;
}

std::string answers_text(const WrongAnswers& answers) {
  std::string text;
  for (const WrongAnswer& answer : answers) {
    text.append(text.empty() ? "" : " ").append(answer.key);
    if (answer.is_right_at_times) text += '?';
    if (!answer.label.empty()) text.append(":").append(answer.label);
    for (const AnsweredValue& value : answer.values) {
      text.append(&value == answer.values.data() ? "=" : ",").append(value.text);
      if (value.width > 0 && !varies(value)) text += fmt::format("~{:.3g}", value.width);
    }
  }
  return text;
}

WrongAnswers agreed(WrongAnswers first, const WrongAnswers& second) {
  Unmatched others(second);
  for (WrongAnswer& answer : first) {
    const WrongAnswer* const other = others.take(answer.key);
    answer.is_right_at_times |= !other || other->is_right_at_times;
    if (other) agree_on_values(answer.values, other->values);
  }
  for (const auto& [key, other] : others.left())
    first.emplace_back(*other).is_right_at_times = true;
  return first;
}

WrongAnswers pinned_anew(const WrongAnswers& pinned, WrongAnswers now) {
  const bool is_undefined = varies_where_pinned(pinned, now);
  Unmatched earlier(pinned);
  for (WrongAnswer& answer : now) {
    if (const WrongAnswer* const old = earlier.take(answer.key)) {
      answer.is_right_at_times |= old->is_right_at_times;
      if (is_undefined || are_same_values(old->values, answer.values)) {
        agree_on_values(answer.values, old->values);
        for (std::size_t i = 0; i < answer.values.size(); ++i) {
          if (!varies(answer.values[i])) answer.values[i] = old->values[i];
        }
      }
    }
    answer.label.clear();
    for (AnsweredValue& value : answer.values) value.width = 0;
  }
  for (const auto& [key, old] : earlier.left()) {
    if (old->is_right_at_times) now.push_back(*old);
  }
  return now;
}

AnswerComparison compare_answers(const WrongAnswers& pinned, const WrongAnswers& now) {
  AnswerComparison found{.is_unsteady = !std::ranges::all_of(pinned, &WrongAnswer::is_steady)};
  Unmatched earlier(pinned);
  for (const WrongAnswer& answer : now) {
    const WrongAnswer* const old = earlier.take(answer.key);
    found.is_unsteady |= !answer.is_steady();
    if (answer.is_right_at_times) continue;
    if (!old && found.further.empty()) {
      found.further = asked_text(answer) + " was right, and is " + values_text(answer.values);
    } else if (old && found.changed.empty() && !are_same_values(old->values, answer.values)) {
      found.changed = fmt::format("{} was {}, and is {}", asked_text(answer),
                                  values_text(old->values, answer.values),
                                  values_text(answer.values, old->values));
    }
  }
  if (varies_where_pinned(pinned, now)) found.changed.clear();
  found.has_fewer = std::ranges::any_of(
      earlier.left(), [](const auto& each) { return !each.second->is_right_at_times; });
  return found;
}

}  // namespace lightcts::results
