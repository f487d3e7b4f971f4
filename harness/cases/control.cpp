#include "harness/cases/control.hpp"

#include <fmt/format.h>

#include "harness/gl/state_queries.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness {
namespace {

bool sets_lighting(const Call& call, const std::vector<GLenum>& capabilities) {
  if (call.op == Op::Enable) return std::ranges::count(capabilities, call.enum_at(0)) != 0;
  return is_one_of(call.op, Sort::SetLight, Sort::SetMaterial, Sort::SetModel, Op::ColorMaterial);
}

}  // namespace

void play_unlit(Gl& gl, const Trace& trace) {
  const std::vector<GLenum> capabilities = lighting_capabilities(gl.profile());
  for (const Step& step : trace) {
    if (step.opens) gl.machine().set_target(gl.capabilities().format(step.opens->target));
    if (step.sweep || sets_lighting(step.call, capabilities)) {
      gl.recording().trace.emplace_back();
      continue;
    }
    gl.issue(step.call, step.guard);
    // A new window may have to be shown, which can be asked once it is bound.
    if (step.opens && step.opens->target == Target::Window) gl.driver().owns_window();
  }
}

std::string withdraw_unlit_failures(Trace& trace, const Trace& unlit) {
  std::string shown;
  for (std::size_t first = 0, end = 0; first < trace.size(); first = end) {
    const Op op = trace[first].call.op;
    for (end = first + 1; end < trace.size() && op == Op::ReadPixels && trace[end].call.op == op;)
      ++end;
    const auto checks = std::span(trace).subspan(first, end - first);
    const auto controls = std::span(unlit).subspan(first, end - first);
    const auto wrong = std::ranges::find_if_not(controls, &Step::is_right);
    if ((op != Op::ReadPixels && op != Op::GetError) || wrong == controls.end() ||
        std::ranges::none_of(checks, &Step::has_failed)) {
      continue;
    }
    for (Step& check : checks) check.is_checked = check.is_checked && check.is_right();
    if (!shown.empty()) continue;
    shown = fmt::format("with lighting off, {} is wrong too: expected {}, got {}",
                        call_text(*wrong), expected_text(*wrong), observed_text(*wrong));
  }
  return shown;
}

}  // namespace lightcts::harness
