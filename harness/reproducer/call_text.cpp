#include "harness/reproducer/call_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/reproducer/c_text.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "reference/state/queries.hpp"

namespace lightcts::harness {
namespace {

constexpr std::size_t most_calls_shown = 60;
constexpr std::size_t most_values_shown = 16;

// Whether the values that a call sets or gets are enums.
bool holds_enums(const Call& call) {
  const std::string_view letters = reference::command(call.op).arguments();
  if (letters.size() != 2 || letters[0] != 'e' || call.op == Op::GetBooleanv) return false;
  constexpr GLenum pnames[] = {GL_LIGHT_MODEL_COLOR_CONTROL,
                               GL_COLOR_MATERIAL_FACE,
                               GL_SHADE_MODEL,
                               GL_COLOR_MATERIAL_PARAMETER,
                               GL_PROVOKING_VERTEX,
                               GL_MATRIX_MODE,
                               GL_FOG_MODE,
                               GL_FOG_COORD_SRC};
  return std::count(std::begin(pnames), std::end(pnames), call.enum_at(0)) != 0;
}

std::string_view name_of_value(const Call& call, double value) {
  const bool may_be_enum =
      holds_enums(call) && value > 0 && value < 0x10000 && value == std::floor(value);
  return may_be_enum ? enum_name(static_cast<GLenum>(value)) : std::string_view();
}

std::string listed(const std::vector<std::string>& items) {
  return items.size() == 1 ? items[0] : fmt::format("({})", fmt::join(items, ", "));
}

bool gives_floats(const Call& call) {
  return call.element_type() == GL_FLOAT || call.element_type() == GL_DOUBLE ||
         call.op == Op::RenderMode;
}

std::string result_text(const Call& call, double value) {
  if (value == reference::untouched && call.op != Op::ReadPixels) return "untouched";
  if (const std::string_view name = name_of_value(call, value); !name.empty())
    return std::string(name);
  return gives_floats(call) ? fmt::format("{:.7g}", value) : number_text(value, GL_INT);
}

std::string expected_errors_text(const reference::PendingErrors& errors) {
  std::vector<std::string> choices;
  if (!errors.required) choices.emplace_back("GL_NO_ERROR");
  for (GLenum code = GL_INVALID_ENUM; code <= GL_OUT_OF_MEMORY; ++code) {
    if (errors.first & reference::error_bit(code)) choices.emplace_back(enum_name(code));
  }
  return fmt::format("{}", fmt::join(choices, " or "));
}

std::string observed_errors_text(const std::vector<double>& codes) {
  if (codes.empty()) return "GL_NO_ERROR";
  Speller speller;
  if (codes.size() >= reference::PendingErrors::max_flags) {
    return speller.enumerant(static_cast<GLenum>(codes.back())) + " without end";
  }
  std::vector<std::string> names;
  names.reserve(codes.size());
  for (const double code : codes) names.push_back(speller.enumerant(static_cast<GLenum>(code)));
  return fmt::format("{}", fmt::join(names, " and "));
}

// Feedback is long, so only the stretch up to its first wrong value is shown.
std::pair<std::size_t, std::size_t> values_shown(const Step& step) {
  const std::vector<Interval>& accepted = step.expected.values;
  if (accepted.size() <= most_values_shown) return {0, accepted.size()};
  std::size_t wrong = 0;
  while (wrong + 1 < std::min(accepted.size(), step.observed.size()) &&
         accepted[wrong].contains(step.observed[wrong])) {
    ++wrong;
  }
  return {wrong - std::min<std::size_t>(wrong, 4), std::min(wrong + 4, accepted.size())};
}

std::string from_value(std::size_t first) {
  return first == 0 ? "" : fmt::format(" from buffer value {}", first - 1);
}

}  // namespace

std::string number_text(double value, GLenum type) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value > 0 ? "INFINITY" : "-INFINITY";
  if (value == 0 && std::signbit(value) && (type == GL_FLOAT || type == GL_DOUBLE)) return "-0.0";
  if (type == GL_FLOAT) return fmt::format("{}", static_cast<float>(value));
  return type == GL_DOUBLE ? fmt::format("{}", value) : fmt::format("{:.0f}", value + 0.0);
}

std::string Speller::named(std::string_view name, GLenum value) {
  if (name.empty()) return value < 16 ? fmt::format("{}", value) : fmt::format("0x{:04X}", value);
  names_[name] = value;
  return std::string(name);
}

std::string Speller::enumerant(GLenum value) {
  const GLenum light = value - GL_LIGHT0;
  if (8 <= light && light < 0x1000)
    return fmt::format("{} + {}", named("GL_LIGHT0", GL_LIGHT0), light);
  return named(enum_name(value), value);
}

std::string Speller::groups(GLbitfield mask) {
  if (mask == 0 || !attribute_group_name(mask).empty())
    return named(attribute_group_name(mask), mask);
  std::vector<std::string> names;
  GLbitfield unnamed = 0;
  for (GLbitfield bit = 1; bit != 0; bit <<= 1) {
    if (attribute_group_name(bit).empty()) unnamed |= mask & bit;
    if (mask & bit & ~unnamed) names.push_back(named(attribute_group_name(bit), bit));
  }
  if (unnamed != 0) names.push_back(named("", unnamed));
  return fmt::format("{}", fmt::join(names, " | "));
}

std::string Speller::value(const Call& call, double number, GLenum type) {
  const std::string_view name = name_of_value(call, number);
  return name.empty() ? number_text(number, type) : named(name, static_cast<GLenum>(number));
}

std::string Speller::argument(const Call& call, std::size_t position) {
  switch (reference::command(call.op).arguments()[position]) {
    case 'e':
      if (call.op == Op::ClampColor && position == 1 && call.enum_at(1) <= GL_TRUE) {
        return named(call.enum_at(1) == GL_TRUE ? "GL_TRUE" : "GL_FALSE", call.enum_at(1));
      }
      return enumerant(call.enum_at(position));
    case 'm':
      return named(primitive_name(call.enum_at(position)), call.enum_at(position));
    case 'b':
    case 'c':
      return groups(call.enum_at(position));
    case 'f':
      return value(call, call.arguments[position], GL_FLOAT);
    case 'd':
      return value(call, call.arguments[position], GL_DOUBLE);
    case 'P':
    case 'Q':
    case 'R':
      return call.int_at(position) == 0 ? "NULL"
                                        : fmt::format("(const void *){}", call.int_at(position));
    case 'n':
      return call.int_at(position) == 0 ? "0" : fmt::format("object{}", call.int_at(position));
    case 'G':
      return fmt::format("&object{}", call.int_at(position));
    case '0':
      return "NULL";
    default:
      return value(call, call.arguments[position], GL_INT);
  }
}

std::string Speller::data(const Call& call, std::size_t position, std::size_t most) {
  const std::span<const double> values = share_of_data(call, position);
  std::string text;
  for (std::size_t i = 0; i < std::min(most, values.size()); ++i) {
    text += (i == 0 ? "" : ", ") + value(call, values[i], call.element_type());
  }
  return values.size() > most ? fmt::format("{}, ... {} more", text, values.size() - most) : text;
}

std::string_view element_type_name(GLenum type) {
  const auto found =
      std::ranges::find(element_type_names, type, &std::pair<std::string_view, GLenum>::second);
  return found == std::end(element_type_names) ? "" : found->first;
}

GLenum usual_type(const Call& call) {
  const reference::Command& command = reference::command(call.op);
  if (command.element_type != GL_NONE) return GL_NONE;
  for (std::size_t i = 0; i < command.arguments().size(); ++i) {
    if (command.arguments()[i] != 'e') continue;
    if (!element_type_name(call.enum_at(i)).empty()) return call.enum_at(i);
    if (call.enum_at(i) >= GL_2_BYTES && call.enum_at(i) <= GL_4_BYTES) return GL_UNSIGNED_BYTE;
  }
  return GL_FLOAT;
}

double usual_output_count(const Call& call) {
  if (call.op == Op::ReadPixels) return 4 * call.arguments[2] * call.arguments[3];
  const std::size_t pname = reference::command(call.op).arguments().size() - 2;
  return static_cast<double>(reference::value_count(call.enum_at(pname)));
}

std::string call_text(const Step& step, Length length) {
  constexpr std::string_view guard_texts[] = {"", " before a guard page", " after a guard page",
                                              " in lasting memory"};
  const Call& call = step.call;
  const reference::Command& command = reference::command(call.op);
  const std::size_t most = length == Length::Whole ? call.data.size() : most_values_shown;
  Speller speller;
  std::vector<std::string> arguments;
  for (std::size_t i = 0; i < command.arguments().size(); ++i) {
    const char letter = command.arguments()[i];
    if ((reference::takes_a_share(letter) || letter == 'R') && !call.data.empty()) {
      const bool is_usual = command.element_type != GL_NONE || call.type == usual_type(call);
      arguments.push_back(fmt::format(
          "{}{{{}}}", is_usual ? "" : fmt::format("({}[])", element_type_name(call.type)),
          speller.data(call, i, most)));
    } else if (letter == 'T' || letter == 'S') {
      const std::size_t shown = std::min(call.data.size(), 4 * most);
      arguments.push_back(c_string(std::span(call.data).first(shown), "") +
                          (shown < call.data.size() ? "..." : ""));
    } else if (letter == 'O' && call.arguments[i] != usual_output_count(call)) {
      arguments.push_back(fmt::format("out[{}]", call.output_count()));
    } else if (letter != 'O' && letter != 'W') {
      arguments.push_back(speller.argument(call, i));
    }
  }
  if (step.sweep) arguments.at(step.sweep.argument) += " to " + speller.enumerant(step.sweep.last);
  return fmt::format(
      "{}{}({}){}",
      command.returns_name() ? fmt::format("object{} = ", call.int_at(command.arguments().size()))
                             : "",
      command.name, fmt::join(arguments, ", "), guard_texts[static_cast<int>(step.guard)]);
}

std::string expected_text(const Step& step) {
  if (step.call.op == Op::GetError) return expected_errors_text(step.expected.errors);
  const auto [first, end] = values_shown(step);
  std::vector<std::string> items;
  double tolerance = 0;
  for (std::size_t i = first; i < end; ++i) {
    const Interval accepted = step.expected.values[i];
    if (accepted.is_undefined()) {
      items.emplace_back("any");
    } else if (accepted.radius() == 0) {
      items.push_back(result_text(step.call, accepted.low));
    } else if (gives_floats(step.call) && accepted.radius() < 0.1) {
      items.push_back(fmt::format("{:.6g}", accepted.middle()));
      tolerance = std::max(tolerance, accepted.radius());
    } else {
      items.push_back(result_text(step.call, accepted.low) + " to " +
                      result_text(step.call, accepted.high));
    }
  }
  return listed(items) + (tolerance > 0 ? fmt::format(" within {:.1g}", tolerance) : "") +
         from_value(first);
}

std::string observed_text(const Step& step) {
  if (step.call.op == Op::GetError) return observed_errors_text(step.observed);
  const auto [first, end] = values_shown(step);
  std::vector<std::string> items;
  for (std::size_t i = first; i < std::min(end, step.observed.size()); ++i) {
    items.push_back(result_text(step.call, step.observed[i]));
  }
  return listed(items);
}

std::vector<std::string> last_calls(std::span<const Step> steps) {
  std::vector<std::string> lines;
  auto step = steps.rbegin();
  for (; step != steps.rend() && lines.size() < most_calls_shown; ++step) {
    if (!step->is_setup || step == steps.rbegin()) lines.push_back(call_text(*step));
  }
  if (step != steps.rend()) lines.push_back(fmt::format("({} earlier calls)", steps.rend() - step));
  std::reverse(lines.begin(), lines.end());
  return lines;
}

results::Failure describe_failure(std::span<const Step> steps) {
  const Step& last = steps.back();
  // An error check says little without the call that it follows.
  const bool follows_call = last.call.op == Op::GetError && steps.size() > 1;
  return {.summary = follows_call ? "the error after " + call_text(steps[steps.size() - 2])
                                  : call_text(last),
          .calls = last_calls(steps),
          .expected = expected_text(last),
          .observed = observed_text(last)};
}

}  // namespace lightcts::harness
