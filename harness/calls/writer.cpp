#include "harness/calls/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness::calls {
namespace {

std::string stated_text(const Stated& said, bool is_of_errors) {
  if (said.like_earlier > 0)
    return fmt::format("earlier[{}] within {}", said.like_earlier, said.tolerance);
  std::vector<std::string> items;
  for (const Interval range : said.values) {
    const std::string low = number_text(range.low, GL_DOUBLE);
    if (is_of_errors && range.low >= 0 && range.low < 0x1000) {
      items.push_back(range.low == 0 ? "GL_NO_ERROR"
                                     : Speller().enumerant(static_cast<GLenum>(range.low)));
    } else {
      items.push_back(range.is_undefined()  ? "any"
                      : range.radius() == 0 ? low
                                            : low + " to " + number_text(range.high, GL_DOUBLE));
    }
  }
  return fmt::format("{{{}}}", fmt::join(items, ", "));
}

}  // namespace

std::string line_text(const Line& line) {
  if (line.kind == Line::Kind::Target) {
    if (!line.surface) return "target(none)";
    return fmt::format("target({}, {})", target_words[static_cast<int>(line.surface->target)],
                       line.surface->size);
  }
  if (line.kind != Line::Kind::Call)
    return line.kind == Line::Kind::Foreign ? line.foreign + "()" : "start_again()";
  const bool names_an_object = reference::command(line.call.op).returns_name();
  return (line.is_earlier && !names_an_object ? "earlier = " : "") +
         call_text({line.call, line.guard, line.sweep}, Length::Whole) +
         (line.stated ? " gives " + stated_text(*line.stated, line.is(Op::GetError)) : "");
}

std::string numbered_text(std::span<const Line> lines) {
  std::string text;
  for (const Line& line : lines) text += fmt::format("{} {}\n", line.number, line_text(line));
  return text;
}

Lines lines_of_steps(std::span<const Step> steps) {
  Lines lines;
  for (const Step& step : steps) {
    if (step.opens || (lines.empty() && !step.is_setup))
      lines.push_back({.kind = Line::Kind::Target, .surface = step.opens});
    if (step.is_setup) continue;
    const bool is_earlier = step.pairing != 0 && step.pairing == steps.back().pairing &&
                            &step != &steps.back() &&
                            std::ranges::none_of(lines, &Line::is_earlier);
    lines.push_back(
        {.call = step.call, .guard = step.guard, .sweep = step.sweep, .is_earlier = is_earlier});
  }
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i].number = static_cast<std::int64_t>(i) + 1;
  return lines;
}

void state_expectation(std::span<const Step> steps, Lines& lines) {
  const reference::Expected& expected = steps.back().expected;
  Stated& said = lines.back().stated.emplace();
  if (!steps.back().is_checked) return;
  if (std::ranges::any_of(lines, &Line::is_earlier)) {
    said = {.like_earlier = expected.values.size(), .tolerance = expected.values.at(0).radius()};
  } else if (lines.back().is(Op::GetError)) {
    if (!expected.errors.required) said.values.emplace_back(GL_NO_ERROR);
    for (GLenum code = GL_INVALID_ENUM; code <= GL_INVALID_FRAMEBUFFER_OPERATION; ++code) {
      if (expected.errors.first & reference::error_bit(code)) said.values.emplace_back(code);
    }
  } else {
    said.values = expected.values;
  }
}

}  // namespace lightcts::harness::calls
