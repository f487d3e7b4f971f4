#include "results/io/baseline_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

struct SelectorKey {
  std::string_view key;
  std::string DriverInfo::*field;
};

constexpr std::array<SelectorKey, 5> selector_keys = {{{"api", &DriverInfo::api},
                                                       {"platform", &DriverInfo::platform},
                                                       {"vendor", &DriverInfo::vendor},
                                                       {"renderer", &DriverInfo::renderer},
                                                       {"version", &DriverInfo::version}}};

/// Takes the words of deqp-runner's results.csv too.
std::optional<Status> baseline_status(std::string_view word) {
  constexpr std::pair<std::string_view, Status> words[] = {{"flake", Status::Flaky},
                                                           {"knownflake", Status::Flaky},
                                                           {"expectedfail", Status::Fail},
                                                           {"missing", Status::Skip},
                                                           {"unexpectedpass", Status::Pass}};
  std::string lower = ascii_lowercase(word);
  constexpr std::string_view improvement = "unexpectedimprovement(";
  if (lower.starts_with(improvement) && lower.ends_with(')'))
    lower = lower.substr(improvement.size(), lower.size() - improvement.size() - 1);
  for (const auto& [theirs, status] : words) {
    if (lower == theirs) return status;
  }
  return status_from_string(lower);
}

}  // namespace

std::optional<Selector> parse_selector(const TypedLine& line) {
  if (!line.is_comment()) return std::nullopt;
  std::string_view glob = line.comment;
  const std::string key = ascii_lowercase(take_until(glob, ':'));
  if (key.size() == line.comment.size() ||
      std::ranges::count(selector_keys, key, &SelectorKey::key) == 0)
    return std::nullopt;
  return Selector{key, std::string(trimmed(glob))};
}

std::string selected_text(const DriverInfo& driver, std::string_view key) {
  const auto found = std::ranges::find(selector_keys, key, &SelectorKey::key);
  return found == selector_keys.end() ? "" : std::string(trimmed(printable(driver.*found->field)));
}

std::string selector_lines(DriverInfo driver) {
  driver.renderer = renderer_of_any_kernel(driver.renderer);
  std::string text;
  for (const auto& [key, field] : selector_keys) {
    // GLFW and EGL lead to the same driver.
    if (field == &DriverInfo::platform && driver.plugin.empty()) continue;
    text += fmt::format("# {}: {}\n", key, printable(driver.*field));
  }
  return text;
}

KnownFailure parse_entry(const TypedLine& line, const std::string& file) {
  const std::vector<std::string>& fields = line.fields;
  // deqp-runner's own output has the seconds in a third field.
  const bool timed =
      fields.size() == 3 && fields[2].find_first_not_of("0123456789.e-") == std::string::npos;
  if ((fields.size() != 2 && !timed) || fields[0].empty()) {
    throw line_error(file, line.number, "expected `name,Status`, found " + excerpt(line.text));
  }
  if (fields[0].find_first_of(" \"") != std::string::npos) {
    throw line_error(file, line.number,
                     excerpt(fields[0]) + " is no case name: it holds a space or a quote");
  }
  const std::optional<Status> status = baseline_status(fields[1]);
  if (!status) {
    throw line_error(file, line.number,
                     "the status must be Fail, Crash, Timeout or Flake, not " + excerpt(fields[1]));
  }
  return {fields[0], *status, line.comment, ascii_lowercase(fields[1]) == "expectedfail"};
}

std::string entry_line(const KnownFailure& entry) {
  std::string status(entry.status == Status::Flaky ? "flake" : to_string(entry.status));
  status[0] = static_cast<char>(status[0] - 'a' + 'A');
  return fmt::format("{},{}\n", printable(entry.name),
                     entry.is_of_any_kind ? "ExpectedFail" : status);
}

}  // namespace lightcts::results
