#include "harness/cases/runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <map>
#include <set>

#include "harness/cases/control.hpp"
#include "harness/cases/judge.hpp"
#include "harness/cases/pixel_trust.hpp"
#include "harness/cases/unanswered.hpp"
#include "harness/cases/wrong_answers.hpp"
#include "harness/check/check.hpp"
#include "harness/check/target.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/context_code.hpp"

namespace lightcts::harness {
namespace {

using results::Status;

void run_body(const Case& to_run, Gl& gl) try {
  to_run.body(gl);
  Recording& recording = gl.recording();
  if (std::ranges::none_of(recording.trace, &Step::is_checked) && recording.unanswered.empty())
    throw Defect("the case checks nothing");
  check(gl.GetError());
  if (!gl.machine().is_defined()) throw Defect("the case makes a call whose effect is undefined");
  gl.settle();
  confirm_the_window(gl);
  if (!has_failure(recording.trace) && recording.missing_commands.empty())
    require_what_it_is_about(recording, gl.lacks());
} catch (const Defect&) {
  // A case's own numbers are not for what has stood in.
  if (gl.recording().done_without.empty()) throw;
  throw skip_for_lack_of(*gl.recording().done_without.begin());
}

int distinct_calls_before_failing(const Trace& trace) {
  std::set<std::pair<Op, GLenum>> kinds;
  for (const Step& step : trace) {
    const std::size_t last_enum = reference::command(step.call.op).arguments().rfind('e');
    if (!step.is_setup)
      kinds.emplace(step.call.op,
                    last_enum == std::string_view::npos ? 0 : step.call.enum_at(last_enum));
    if (step.has_failed()) break;
  }
  return static_cast<int>(kinds.size());
}

std::string message_of(const Recording& recording, const results::Failure& failure) {
  const std::int64_t wrong_pixels = recording.pattern ? recording.pattern->wrong_pixels : 0;
  return fmt::format(
      "{}{}: expected {}, got {}",
      wrong_pixels > 0 ? fmt::format("{} wrong pixels; the worst is ", wrong_pixels) : "",
      failure.summary, failure.expected, failure.observed);
}

}  // namespace

struct CaseRunner::Parts {
  Parts(Device& device, RunnerOptions given)
      : options(std::move(given)), contexts(device, options.flight_record) {}

  RunnerOptions options;
  ContextPool contexts;
  std::vector<std::string> history;       // the cases of the context that is reset
  std::map<Target, bool> has_soft_edges;  // of those that have shown a wrong pixel

  Recording attempt(const Case& to_run, Freshness freshness) {
    return contexts.run(freshness, [&](Gl& gl) { run_body(to_run, gl); });
  }

  void confirm_the_edges(Trace& trace) {
    const std::optional<Target> target = target_of_wrong_pixels(trace);
    if (!target || target == Target::Multisampled) return;
    if (!has_soft_edges.contains(*target)) {
      contexts.run(Freshness::Lab,
                   [&](Gl& gl) { has_soft_edges.emplace(*target, softens_edges(gl, *target)); });
    }
    if (has_soft_edges[*target])
      distrust_pixels(trace,
                      cannot_see(*target, contexts.capabilities().profile, needs_hard_edges));
  }

  /// Without the failures that are none of lighting's. Throws Skip if it had no others.
  Recording without_unlit_failures(Recording recording) {
    confirm_the_edges(recording.trace);
    if (!recording.involves_other_state || !has_failure(recording.trace)) return recording;
    const Recording unlit =
        contexts.run(Freshness::Lab, [&](Gl& gl) { play_unlit(gl, recording.trace); });
    const std::string shown = withdraw_unlit_failures(recording.trace, unlit.trace);
    if (!has_failure(recording.trace)) throw Skip(not_of_lighting + shown);
    return recording;
  }

  Recording first_attempt(const Case& to_run) {
    if (to_run.fresh_context) return attempt(to_run, Freshness::Initial);
    if (!contexts.has_reset_context()) history.clear();
    history.push_back(to_run.name());
    return attempt(to_run, Freshness::Reset);
  }

  bool fails_in_a_new_context(const Case& failed) {
    if (has_failure(attempt(failed, Freshness::New).trace)) return true;
    contexts.discard();  // one of them carries something from case to case
    return false;
  }

  bool is_advisory(const Case& each) const {
    return describe(*each.rules.front(), contexts.driver()).advisory;
  }

  void judge(const Case& to_run, results::CaseResult& result) {
    Recording recording = without_unlit_failures(first_attempt(to_run));
    const bool is_right = !has_failure(recording.trace) && recording.missing_commands.empty();
    const bool only_warns = is_advisory(to_run) || recording.only_warns;
    result.status = is_right ? Status::Pass : only_warns ? Status::Warn : Status::Fail;
    tally(recording.trace, contexts.capabilities().profile, result);
    if (recording.pattern && !options.run_folder.empty()) {
      result.pictures.push_back(
          results::write_picture(options.run_folder, result.name, *recording.pattern));
    }
    result.message = recording.note;
    if (result.status == Status::Pass && !recording.done_without.empty())
      result.message += fmt::format("{}{}", results::done_without_message,
                                    fmt::join(recording.done_without, ", "));
    if (result.status == Status::Pass) return;
    if (!recording.missing_commands.empty()) {
      result.failures.insert(
          result.failures.begin(),
          {.summary = fmt::format("{}", fmt::join(recording.missing_commands, ", ")),
           .expected = "a function",
           .observed = "a null pointer"});
    }
    result.message += message_of(recording, result.failures.front());
    result.calls = calls_checksum_of(recording.trace);
    result.wrong_answers = wrong_answers_of(recording);
    result.distinct_calls = distinct_calls_before_failing(recording.trace);
    if (result.status != Status::Warn) return;
    if (!fails_in_a_new_context(to_run)) call_it_flaky(recording.note, result);
    attach_unshrunk_calls(recording.trace, contexts.capabilities().profile, contexts.driver(),
                          options.run_folder, result);
  }

  /// One more than is diagnosed shows that there are more.
  std::vector<Recording> failing_parts(const Case& whole) {
    std::vector<Recording> failing;
    for (const Case& part : parts_of(whole)) {
      try {
        Recording recording = without_unlit_failures(first_attempt(part));
        if (has_failure(recording.trace) || !recording.missing_commands.empty())
          failing.push_back(std::move(recording));
      } catch (const Skip&) {
        continue;
      } catch (const Defect&) {
        continue;
      }
      if (failing.size() > most_parts_diagnosed) break;
    }
    return failing;
  }
};

CaseRunner::CaseRunner(Device& device, const RunnerOptions& options)
    : parts_(std::make_unique<Parts>(device, options)) {}

CaseRunner::~CaseRunner() = default;

const results::DriverInfo& CaseRunner::driver() const { return parts_->contexts.driver(); }

void CaseRunner::drop_contexts() { parts_->contexts.discard(); }

results::CaseResult CaseRunner::run(const Case& to_run) {
  const auto start = std::chrono::steady_clock::now();
  results::CaseResult result{.name = to_run.name(), .tries = 1};
  for (const Rule* rule : to_run.rules) result.rules.emplace_back(rule->id);
  try {
    parts_->judge(to_run, result);
  } catch (const Skip& skip) {
    result.status = Status::Skip;
    result.message = skip.what();
  } catch (const Defect& defect) {
    result.status = Status::Skip;
    result.message = std::string(results::defect_message) + defect.what();
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

const Capabilities& CaseRunner::capabilities() { return parts_->contexts.capabilities(); }

diagnosis::Played CaseRunner::play(const diagnosis::Experiment& experiment,
                                   Freshness freshness) try {
  std::vector<Promised> answers;
  parts_->contexts.run(freshness,
                       [&](Gl& gl) { answers = diagnosis::play(experiment, freshness, gl); });
  diagnosis::Played played;
  for (const Promised& answer : answers)
    played.answers.push_back(answer ? std::move(*answer) : Values());
  return played;
} catch (const Skip&) {
  return {diagnosis::Played::End::Skipped};
}

FailedAgain CaseRunner::fail_again(const std::string& name, const std::vector<std::string>& earlier,
                                   std::int64_t wrong) {
  const Case failed = parts_->options.case_called(name);
  FailedAgain again{parts_->failing_parts(failed)};
  const bool is_enough = !again.parts.empty() &&
                         std::ranges::count_if(again.parts[0].trace, &Step::has_failed) >= wrong;
  if (failed.fresh_context || failed.source) return again;
  if (!is_enough && !earlier.empty()) {
    drop_contexts();
    for (const std::string& each : earlier)
      parts_->failing_parts(parts_->options.case_called(each));
    again = {.parts = parts_->failing_parts(failed), .needed_earlier_cases = true};
  }
  again.history.assign(parts_->history.begin(), parts_->history.end() - 1);
  return again;
}

void attach_unshrunk_calls(const Trace& trace, const reference::Profile& profile,
                           const results::DriverInfo& driver,
                           const std::filesystem::path& run_folder, results::CaseResult& result) {
  const std::span<const Step> steps(trace.begin(),
                                    std::ranges::find_if(trace, &Step::has_failed) + 1);
  result.failures.front() = describe_failure(steps);
  if (run_folder.empty()) return;
  result.reproducer = results::write_reproducer(
      run_folder, result.name, with_contexts(c_program(result.name, steps, profile), driver));
}

void explain_death(std::span<const std::byte> flight_record, const results::DriverInfo& driver,
                   const std::filesystem::path& run_folder, results::CaseResult& result) {
  FlightRecord record = read_flight_record(flight_record);
  if (record.trace.empty()) return;
  result.last_calls = last_calls(record.trace);
  if (run_folder.empty()) return;
  result.reproducer = results::write_reproducer(
      run_folder, result.name,
      with_contexts(c_program(result.name, record.trace, record.profile), driver));
}

}  // namespace lightcts::harness
