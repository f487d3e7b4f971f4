#include "harness/cases/judge.hpp"

#include <map>

#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"

namespace lightcts::harness {
namespace {

constexpr std::size_t most_failures_kept = 3;
// The first failure gets its whole story, once it is reduced. The others only say what they were.
constexpr std::size_t calls_before_later_failures = 4;

// An error check bears on the light and pname of the call just before it.
LightParameter subject_of(const Trace& trace, std::size_t index) {
  if (trace[index].call.op != Op::GetError) return trace[index].subject;
  const auto access = index > 0 ? reference::access_of(trace[index - 1].call) : std::nullopt;
  if (!access || access->group != reference::Group::Light) return {};
  return {access->target, access->pname};
}

}  // namespace

bool has_failure(const Trace& trace) { return std::ranges::any_of(trace, &Step::has_failed); }

void tally(const Trace& trace, const reference::Profile& profile, results::CaseResult& result) {
  std::map<std::pair<GLenum, GLenum>, bool> cells;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (!trace[i].is_checked) continue;
    const bool right = trace[i].is_right();
    ++result.checks;
    result.failed_checks += right ? 0 : 1;
    result.margin = std::max(result.margin, trace[i].margin());
    if (!right && result.failures.size() < most_failures_kept) {
      const std::size_t first = i - std::min(i, calls_before_later_failures);
      result.failures.push_back(describe_failure(std::span(trace).subspan(first, i + 1 - first)));
    }
    const auto [light, pname] = subject_of(trace, i);
    if (light - GL_LIGHT0 < static_cast<GLenum>(profile.max_lights) &&
        reference::find_parameter(reference::Group::Light, pname)) {
      cells.try_emplace({light, pname}, true).first->second &= right;
    }
  }
  for (const auto& [cell, right] : cells) {
    result.cells.push_back(
        {static_cast<int>(cell.first - GL_LIGHT0), std::string(enum_name(cell.second)), right});
  }
}

}  // namespace lightcts::harness
