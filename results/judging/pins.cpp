#include "results/judging/pins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "results/io/codec.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

constexpr std::string_view pin_prefix = "#= ", had_prefix = "#+ ";
constexpr std::string_view heading_start = "#== lightcts baseline";

constexpr std::pair<std::string_view, bool Pin::*> pin_words[] = {
    {"skips", &Pin::skips},
    {"does-without", &Pin::does_without},
    {"may-pass", &Pin::passes_at_times},
    {"may-die", &Pin::dies_at_times}};

/// Its words, and then perhaps the calls, the number of checks and the answers.
Pin parse_pin(std::string_view text) {
  Pin pin;
  for (const auto& [word, flag] : pin_words) {
    pin.*flag = text.substr(0, text.find(' ')) == word;
    if (pin.*flag) take_until(text, ' ');
  }
  if (text.empty()) return pin;
  pin.calls = take_until(text, ' ');
  const std::string_view checks = take_until(text, ' ');
  const char* const end = checks.data() + checks.size();
  const auto [stop, error] = std::from_chars(checks.data(), end, pin.checks);
  if (pin.calls.find('/') == std::string::npos || error != std::errc() || stop != end)
    throw Error("expected `skips`, or a version, a checksum, a count of checks and the answers");
  pin.answers = parse_answers(text);
  return pin;
}

std::string pin_text(const Pin& pin) {
  std::string text;
  for (const auto& [word, flag] : pin_words) {
    if (pin.*flag) text.append(word).append(" ");
  }
  if (!pin.calls.empty())
    text += fmt::format("{} {} {}", pin.calls, pin.checks, answers_text(pin.answers));
  return std::string(trimmed(text));
}

std::string group_of(const std::string& name) { return name.substr(0, name.find('.')); }

/// Thousands of names would drown the file. Two cases of a group that shared a mark could only turn
/// a run red.
std::string mark_of(const std::string& name) {
  constexpr std::string_view digits = "0123456789abcdefghijklmnopqrstuv";
  std::string mark;
  for (std::uint32_t sum = crc32_of(name); mark.size() < 5; sum /= digits.size())
    mark += digits[sum % digits.size()];
  return mark;
}

bool is_a_pass(const CaseResult* result) {
  return result->status == Status::Pass || result->status == Status::Warn;
}

}  // namespace

Pin pin_of(const Baseline& baseline, const std::string& name) {
  const auto found = baseline.pins.find(name);
  return found == baseline.pins.end() ? Pin{} : parse_pin(found->second);
}

bool has_had(const Baseline& baseline, const std::string& name) {
  const auto marks = baseline.had.find(group_of(name));
  return marks != baseline.had.end() && marks->second.find(mark_of(name)) != std::string::npos;
}

void note_as_had(Baseline& baseline, const std::string& name) {
  if (has_had(baseline, name)) return;
  std::string& marks = baseline.had[group_of(name)];
  marks.append(marks.empty() ? "" : " ").append(mark_of(name));
}

void note_as_skipping(Baseline& baseline, const std::string& name) {
  Pin pin = pin_of(baseline, name);
  pin.skips = true;
  baseline.pins[name] = pin_text(pin);
}

bool is_random_case(std::string_view name) {
  return name.starts_with("Random.") || name.starts_with("Finding.");
}

void pin_case(Baseline& baseline, const CaseResult& joined,
              std::span<const CaseResult* const> results) {
  const bool failed = is_failure(joined.status);
  // Releases 1 and 2 kept no answers.
  if (is_random_case(joined.name) || (failed && joined.tries == 0)) return;
  note_as_had(baseline, joined.name);

  const Pin old = pin_of(baseline, joined.name);
  const bool passed = std::ranges::any_of(results, is_a_pass);
  // A run says nothing of what it skipped, and one pass nothing of what passes at times.
  Pin pin = failed || (passed && !old.passes_at_times) ? Pin{} : old;
  pin.skips |= std::ranges::any_of(results, [](const CaseResult* result) {
    return result->status == Status::Skip || result->skipped_once;
  });
  if (passed && !failed)
    pin.does_without = std::ranges::any_of(results, [](auto* each) { return did_without(*each); });
  pin.passes_at_times = old.passes_at_times || (pin.skips && passed);
  if (failed) pin.dies_at_times = old.dies_at_times || joined.died_once;
  if (failed && !is_death(joined.status) && !joined.calls.empty()) {
    const auto checksum = [](const std::string& calls) {
      return calls.substr(calls.find('/') + 1);
    };
    const bool has_same_calls = checksum(old.calls) == checksum(joined.calls);
    pin.calls = joined.calls;
    pin.checks = joined.checks;
    for (const CaseResult* result : results) {
      if (is_failure(result->status) && result->checks > 0)
        pin.checks = std::min(pin.checks, result->checks);
    }
    pin.answers = pinned_anew(has_same_calls ? old.answers : WrongAnswers(),
                              parse_answers(joined.wrong_answers));
    pin.passes_at_times = std::ranges::all_of(pin.answers, &WrongAnswer::is_right_at_times);
  }
  baseline.pins[joined.name] = pin_text(pin);
  if (baseline.pins[joined.name].empty()) baseline.pins.erase(joined.name);
}

bool is_pins_heading(const TypedLine& line) { return line.text.starts_with(heading_start); }

bool is_pin_line(const TypedLine& line) {
  return is_pins_heading(line) || line.text.starts_with(pin_prefix) ||
         line.text.starts_with(had_prefix);
}

void read_pin_line(const TypedLine& line, Baseline& baseline) {
  if (is_pins_heading(line)) return;
  std::string_view text = std::string_view(line.text).substr(pin_prefix.size());
  const std::string name(take_until(text, ' '));
  if (line.text.starts_with(had_prefix)) {
    std::string& marks = baseline.had[name];
    marks.append(marks.empty() ? "" : " ").append(text);
    return;
  }
  try {
    parse_pin(text);
    if (baseline.pins.try_emplace(name, text).first->second != text)
      throw Error(excerpt(name) + " is pinned twice");
  } catch (const Error& error) {
    throw line_error(
        baseline.file, line.number,
        fmt::format("{}; delete the line, and `lightcts baseline` writes it anew", error.what()));
  }
}

std::string pin_lines(const Baseline& baseline) {
  if (baseline.pins.empty() && baseline.had.empty()) return {};
  std::string text = fmt::format(
      "{} writes what follows: wrong answers and skips, then the cases that ran.\n", heading_start);
  for (const auto& [name, pin] : baseline.pins)
    text += printable(fmt::format("{}{} {}", pin_prefix, name, pin)) + '\n';
  for (const auto& [group, marks] : baseline.had)
    text += printable(fmt::format("{}{} {}", had_prefix, group, marks)) + '\n';
  return text;
}

}  // namespace lightcts::results
