#include "harness/cases/wrong_answers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "results/io/codec.hpp"
#include "results/judging/answers.hpp"

namespace lightcts::harness {
namespace {

using AnsweredValues = std::vector<results::AnsweredValue>;

constexpr std::size_t most_values_kept = 16;
constexpr std::size_t tiles_along_a_side = 8;

results::AnsweredValue answered(double value, double width) {
  if (std::isnan(value)) return {"nan"};  // whose sign means nothing
  const bool is_whole = value == std::floor(value) && std::abs(value) < 1e10;
  return {is_whole ? fmt::format("{:.0f}", value + 0.0) : fmt::format("{:.7g}", value), width};
}

/// Stands for many values with four channels: how far each channel of each tile is off, in sum.
/// Only what lies more than a width outside its range counts. So values that move by no more than
/// their width, as another rounding may make them, move a sum by no more than its own.
class TileSums {
 public:
  TileSums(std::size_t width, std::size_t height) : width_(width), height_(height) {}

  void add(std::size_t place, double observed, Interval accepted) {
    if (accepted.contains(observed)) return;
    const std::size_t x = place / 4 % width_, y = place / 4 / width_;
    const std::size_t tile =
        y * tiles_along_a_side / height_ * tiles_along_a_side + x * tiles_along_a_side / width_;
    const Interval margin = accepted.widened(2 * accepted.radius());
    auto& [sum, width] = sums_.at(4 * tile + place % 4);
    sum += observed - std::clamp(observed, margin.low, margin.high);
    width += 2 * accepted.radius();
  }

  AnsweredValues values() const {
    AnsweredValues all;
    for (const auto& [sum, width] : sums_) all.push_back(answered(sum, width));
    return all;
  }

 private:
  std::size_t width_, height_;
  std::array<std::pair<double, double>, 4 * tiles_along_a_side * tiles_along_a_side> sums_{};
};

AnsweredValues values_of_a_pattern(const results::PixelComparison& pixels) {
  TileSums sums(pixels.width, pixels.height);
  for (std::size_t i = 0; i < pixels.observed.size(); ++i)
    sums.add(i, pixels.observed[i], {1.0 * pixels.low[i], 1.0 * pixels.high[i]});
  return sums.values();
}

AnsweredValues values_of_a_query(const Step& step) {
  const std::vector<Interval>& accepted = step.expected.values;
  const std::size_t count = std::min(accepted.size(), step.observed.size());
  if (count > most_values_kept) {
    const std::size_t width = step.call.op == Op::ReadPixels ? step.call.int_at(2) : 1;
    TileSums sums(width, (count + 4 * width - 1) / (4 * width));
    for (std::size_t i = 0; i < count; ++i) sums.add(i, step.observed[i], accepted[i]);
    return sums.values();
  }
  AnsweredValues values;
  for (std::size_t i = 0; i < count; ++i) {
    values.push_back(accepted[i].is_undefined()
                         ? results::AnsweredValue{"-"}
                         : answered(step.observed[i], 2 * accepted[i].radius()));
  }
  return values;
}

/// Error flags may come back in any order.
std::string errors_word(std::vector<double> codes) {
  std::ranges::sort(codes);
  std::string word = codes.size() >= reference::PendingErrors::max_flags ? "endless" : "";
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  for (const double code : codes)
    word += (word.empty() ? "" : "+") + Speller().enumerant(static_cast<GLenum>(code));
  std::erase(word, ' ');
  return word.empty() ? "GL_NO_ERROR" : word;
}

std::string label_of(const Call& query) {
  if (query.op == Op::ReadPixels) return query.output_count() > 4 ? "pixels" : "pixel";
  if (query.op == Op::RenderMode) return "feedback";
  const std::size_t last_enum = reference::command(query.op).arguments().rfind('e');
  return std::string(last_enum == std::string_view::npos ? reference::command(query.op).name
                                                         : enum_name(query.enum_at(last_enum)));
}

/// The call after a sweep repeats the first value that the driver did not refuse.
bool follows_a_sweep(const Trace& trace, std::size_t place) {
  return place > 0 && trace[place - 1].sweep;
}

}  // namespace

std::string wrong_answers_of(const Recording& recording) {
  const Trace& trace = recording.trace;
  results::WrongAnswers answers;
  int queries = 0;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const Step& step = trace[i];
    queries += step.is_query() ? 1 : 0;
    if (!step.has_failed()) continue;
    results::WrongAnswer answer{std::to_string(queries), label_of(step.call)};
    if (step.call.op == Op::GetError) {
      answer.values = {{errors_word(step.observed)}};
      if (i > 0 && follows_a_sweep(trace, i - 1))
        answer.values.push_back({fmt::format("at-{:#x}", trace[i - 2].sweep.last)});
    } else if (recording.pattern && i == recording.place_of_pattern) {
      answer = {answer.key, "picture", values_of_a_pattern(*recording.pattern)};
    } else {
      answer.values = values_of_a_query(step);
    }
    answers.push_back(std::move(answer));
  }
  for (std::string command : recording.missing_commands) {
    std::ranges::replace(command, ' ', '_');
    answers.push_back({.key = command, .values = {{"missing"}}});
  }
  return results::answers_text(answers);
}

// What the driver's answers chose is left out: where a sweep stopped, and which pixel is the worst.
std::string calls_checksum_of(const Trace& trace) {
  std::string bytes;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    const Call& call = trace[i].call;
    if (trace[i].is_setup) continue;
    bytes += reference::command(call.op).name;
    if (call.op == Op::ReadPixels || follows_a_sweep(trace, i)) continue;
    for (const std::span<const double> numbers :
         {std::span<const double>(call.arguments), {call.data}}) {
      for (const double number : numbers)
        fmt::format_to(std::back_inserter(bytes), "{:.6g},", number);
    }
  }
  return fmt::format("{}/{:08x}", LIGHTCTS_VERSION, results::crc32_of(bytes));
}

}  // namespace lightcts::harness
