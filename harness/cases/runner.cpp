#include "harness/cases/runner.hpp"

#include <fmt/core.h>

#include <chrono>

#include "harness/cases/judge.hpp"
#include "harness/check/check.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/reduce.hpp"

namespace lightcts::harness {
namespace {

using results::Status;

void run_body(const Case& to_run, Gl& gl) {
  to_run.body(gl);
  if (std::ranges::none_of(gl.recording().trace, &Step::is_checked))
    throw Defect("the case checks nothing");
  check(gl.GetError());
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
  RunnerOptions options;
  ContextPool contexts;

  Recording attempt(const Case& to_run, Freshness freshness) {
    return contexts.run(freshness, [&](Gl& gl) { run_body(to_run, gl); });
  }

  void judge(const Case& to_run, results::CaseResult& result) {
    Recording recording =
        attempt(to_run, to_run.fresh_context ? Freshness::Initial : Freshness::Reset);
    result.status = Status::Pass;
    if (has_failure(recording.trace)) {
      Recording second = attempt(to_run, Freshness::New);
      if (has_failure(second.trace)) {
        recording = std::move(second);
        result.status = describe(*to_run.rules.front(), contexts.driver()).advisory ? Status::Warn
                                                                                    : Status::Fail;
      } else {
        result.status = Status::Flaky;
        contexts.discard();
      }
    }
    tally(recording.trace, contexts.capabilities().profile, result);
    if (result.status != Status::Pass)
      explain(recording, to_run.reducer ? to_run.reducer : reduce, result);
    if (recording.pattern && !options.run_folder.empty()) {
      result.pictures.push_back(
          results::write_picture(options.run_folder, result.name, *recording.pattern));
    }
  }

  void explain(const Recording& recording, Reducer shorten, results::CaseResult& result) {
    const Trace& trace = recording.trace;
    const std::span<const Step> steps(trace.begin(),
                                      std::ranges::find_if(trace, &Step::has_failed) + 1);
    const bool is_flaky = result.status == Status::Flaky;
    const Trace shown =
        is_flaky ? Trace(steps.begin(), steps.end()) : shorten(steps, recording.target, contexts);
    result.failures.front() = describe_failure(shown);
    result.message = (is_flaky ? "failed once, then passed in a fresh context: " : "") +
                     message_of(recording, result.failures.front());
    if (options.run_folder.empty()) return;
    result.reproducer =
        results::write_reproducer(options.run_folder, result.name,
                                  c_program(result.name, shown, contexts.capabilities().profile));
  }
};

CaseRunner::CaseRunner(Platform& platform, const RunnerOptions& options)
    : parts_(new Parts{options, ContextPool(platform, options.flight_record)}) {}

CaseRunner::~CaseRunner() = default;

const results::DriverInfo& CaseRunner::driver() const { return parts_->contexts.driver(); }

results::CaseResult CaseRunner::run(const Case& to_run) {
  const auto start = std::chrono::steady_clock::now();
  results::CaseResult result{.name = to_run.name()};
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

void explain_death(std::span<const std::byte> flight_record,
                   const std::filesystem::path& run_folder, results::CaseResult& result) {
  FlightRecord record = read_flight_record(flight_record);
  if (record.trace.empty()) return;
  result.last_calls = last_calls(record.trace);
  if (run_folder.empty()) return;
  result.reproducer = results::write_reproducer(
      run_folder, result.name, c_program(result.name, record.trace, record.profile));
}

}  // namespace lightcts::harness
