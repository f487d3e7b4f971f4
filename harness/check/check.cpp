#include "harness/check/check.hpp"

#include "harness/gl/state_queries.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness {
namespace {

bool reads_bytes(const Step& step) {
  return step.call.op == Op::ReadPixels && step.call.element_type() == GL_UNSIGNED_BYTE;
}

bool is_undefined(const Step& step) {
  return step.call.op != Op::GetError &&
         std::ranges::all_of(step.expected.values, &Interval::is_undefined);
}

[[noreturn]] void throw_defect(const Step& step, const std::string& what) {
  throw Defect(what + ": for " + call_text(step) + " it accepts " + expected_text(step));
}

reference::PendingErrors only(GLenum code) {
  reference::PendingErrors errors;
  errors.raise(reference::error_bit(code));
  return errors;
}

}  // namespace

void check(const Seen& seen) {
  if (is_undefined(seen.step()) || seen.step().expected.has_unconstrained_pixel) {
    throw_defect(seen.step(), "the reference leaves a check open");
  }
  seen.step().is_checked = true;
}

void check(const Seen& seen, const Values& literal) {
  const Step& step = seen.step();
  const std::vector<Interval>& accepted = step.expected.values;
  bool agrees = literal.size() <= accepted.size();
  for (std::size_t i = 0; agrees && i < literal.size(); ++i) {
    agrees = !accepted[i].is_undefined() &&
             accepted[i].contains(literal[i] * (reads_bytes(step) ? 255 : 1));
  }
  if (!agrees) throw_defect(step, "the reference disagrees with a literal");
  check(seen);
}

void check_error(Gl& gl, GLenum code) {
  const Seen seen = gl.GetError();
  const reference::PendingErrors& errors = seen.step().expected.errors;
  const bool agrees = code == GL_NO_ERROR
                          ? errors.allowed == 0
                          : errors.required && (errors.first & reference::error_bit(code));
  if (!agrees) throw_defect(seen.step(), "the reference disagrees with a literal error");
  check(seen);
}

void check_within(const Seen& seen, std::vector<Interval> accepted) {
  seen.step().expected.values = std::move(accepted);
  if (is_undefined(seen.step())) throw_defect(seen.step(), "a case leaves a check open");
  seen.step().is_checked = true;
}

void check_same(const Seen& seen, const Seen& earlier, std::size_t count, double tolerance) {
  std::vector<Interval> accepted(count);
  for (std::size_t i = 0; i < count; ++i) accepted[i] = Interval(earlier[i]).widened(tolerance);
  check_within(seen, std::move(accepted));
  seen.step().pairing = earlier.step().pairing = earlier.index() + 1;
}

void demand_error(Gl& gl, GLenum code) {
  const Seen seen = gl.GetError();
  seen.step().expected.errors = only(code);
  check(seen);
}

void check_if_defined(const Seen& seen) { seen.step().is_checked = !is_undefined(seen.step()); }

bool check_if_constrained(const Seen& seen) {
  // The colour of a smooth point or line is fixed, and only its alpha is not.
  return seen.step().is_checked = !seen.step().expected.has_unconstrained_colour;
}

void check_commands_exist(Gl& gl) {
  gl.recording().missing_commands = gl.capabilities().missing_commands;
  check(gl.GetError());
}

void check_all_state(Gl& gl) {
  for (Call& query : state_queries(gl.profile())) check_if_defined(gl.issue(std::move(query)));
}

// The sweep only finds the first offender. Calling that again gives a failure like any other.
void check_refuses_enums(Gl& gl, Call call, int argument, GLenum first, GLenum last) {
  // An earlier call's error must not be taken for the sweep's.
  if (!gl.recording().trace.empty() && gl.recording().trace.back().call.op != Op::GetError)
    check(gl.GetError());
  call.arguments[argument] = first;
  const std::optional<GLenum> offender = gl.issue_sweep(call, {argument, last});
  call.arguments[argument] = offender.value_or(last);
  const Seen seen = gl.issue(call);
  const Seen errors = gl.GetError();
  errors.step().expected.errors = only(GL_INVALID_ENUM);
  check(errors);
  if (seen.step().is_query()) check(seen);
  // An offence that does not repeat still happened. The sweep kept no more than that.
  if (offender && errors.answered().is_right() && seen.step().is_right())
    errors.step().observed.clear();
}

}  // namespace lightcts::harness
