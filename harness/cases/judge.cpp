#include "harness/cases/judge.hpp"

#include <map>
#include <utility>

#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"

namespace lightcts::harness {
namespace {

constexpr std::size_t most_failures_kept = 3;
// The whole story of a failure is its finding's. These only say what they were.
constexpr std::size_t calls_before_later_failures = 4;

// An error check bears on the light and pname of the call just before it.
LightParameter subject_of(const Trace& trace, std::size_t index) {
  if (trace[index].call.op != Op::GetError) return trace[index].subject;
  const auto access = index > 0 ? reference::access_of(trace[index - 1].call) : std::nullopt;
  if (!access || access->group != reference::Group::Light) return {};
  return {access->target, access->pname};
}

bool is_in_the_grid(LightParameter cell, const reference::Profile& profile) {
  return cell.light - GL_LIGHT0 < static_cast<GLenum>(profile.max_lights) &&
         reference::find_parameter(reference::Group::Light, cell.pname);
}

using Cells = std::map<std::pair<GLenum, GLenum>, bool>;

std::vector<results::GridCell> listed(const Cells& cells) {
  std::vector<results::GridCell> all;
  for (const auto& [cell, right] : cells) {
    all.push_back(
        {static_cast<int>(cell.first - GL_LIGHT0), std::string(enum_name(cell.second)), right});
  }
  return all;
}

}  // namespace

bool has_failure(const Trace& trace) { return std::ranges::any_of(trace, &Step::has_failed); }

void call_it_flaky(const std::string& note, results::CaseResult& result) {
  if (std::exchange(result.status, results::Status::Flaky) == results::Status::Flaky) return;
  result.message.insert(result.message.starts_with(note) ? note.size() : 0,
                        "failed once, then passed in a fresh context: ");
}

void tally(const Trace& trace, const reference::Profile& profile, results::CaseResult& result) {
  Cells cells;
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
    const LightParameter cell = subject_of(trace, i);
    if (is_in_the_grid(cell, profile))
      cells.try_emplace({cell.light, cell.pname}, true).first->second &= right;
  }
  result.cells = listed(cells);
}

std::vector<results::GridCell> wrong_cells(const Trace& trace, std::span<const std::size_t> places,
                                           const reference::Profile& profile) {
  Cells cells;
  for (const std::size_t place : places) {
    const LightParameter cell = subject_of(trace, place);
    if (is_in_the_grid(cell, profile)) cells[{cell.light, cell.pname}] = false;
  }
  return listed(cells);
}

}  // namespace lightcts::harness
