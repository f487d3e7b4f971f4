#include "harness/cases/runner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <map>

#include "harness/cases/case_diagnoser.hpp"
#include "harness/cases/control.hpp"
#include "harness/cases/judge.hpp"
#include "harness/cases/pixel_trust.hpp"
#include "harness/cases/wrong_answers.hpp"
#include "harness/check/check.hpp"
#include "harness/check/target.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/context_code.hpp"

namespace lightcts::harness {
namespace {

using results::Status;

void run_body(const Case& to_run, Gl& gl) {
  to_run.body(gl);
  if (std::ranges::none_of(gl.recording().trace, &Step::is_checked))
    throw Defect("the case checks nothing");
  check(gl.GetError());
  if (!gl.machine().is_defined()) throw Defect("the case makes a call whose effect is undefined");
  confirm_the_window(gl);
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
  Parts(Platform& platform, RunnerOptions given)
      : options(std::move(given)),
        contexts(platform, options.flight_record),
        diagnoser(contexts, options) {}

  /// The last case that went wrong.
  struct Failure {
    std::string name;
    Recording recording;
    std::size_t earlier_cases = 0;  // of `history`
  };

  RunnerOptions options;
  ContextPool contexts;
  CaseDiagnoser diagnoser;
  std::vector<std::string> history;  // the cases of the context that is reset
  Failure last_failure;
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
    result.status = is_right ? Status::Pass : is_advisory(to_run) ? Status::Warn : Status::Fail;
    tally(recording.trace, contexts.capabilities().profile, result);
    if (recording.pattern && !options.run_folder.empty()) {
      result.pictures.push_back(
          results::write_picture(options.run_folder, result.name, *recording.pattern));
    }
    result.message = recording.note;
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
    if (result.status == Status::Warn) {
      if (!fails_in_a_new_context(to_run)) call_it_flaky(recording, result);
      attach_unshrunk_calls(recording.trace, result);
    }
    remember(to_run, std::move(recording));
  }

  void remember(const Case& failed, Recording recording) {
    last_failure = {failed.name(), std::move(recording),
                    failed.fresh_context ? 0 : history.size() - 1};
  }

  /// For a failure that another process met. Its `earlier` cases are dear, and seldom needed.
  void meet_again(const Case& failed, const std::vector<std::string>& earlier, std::int64_t wrong) {
    const auto try_it = [&](const Case& each) {
      try {
        remember(each, without_unlit_failures(first_attempt(each)));
      } catch (const Skip&) {
        last_failure = {};
      } catch (const Defect&) {
        last_failure = {};
      }
      return std::ranges::count_if(last_failure.recording.trace, &Step::has_failed);
    };
    const std::int64_t found = try_it(failed);
    if (found >= wrong || (found > 0 && earlier.empty())) return;
    contexts.discard();
    for (const std::string& name : earlier) try_it(options.case_called(name));
    try_it(failed);
  }

  /// For what has no finding to stand for it.
  void attach_unshrunk_calls(const Trace& trace, results::CaseResult& result) const {
    const std::span<const Step> steps(trace.begin(),
                                      std::ranges::find_if(trace, &Step::has_failed) + 1);
    result.failures.front() = describe_failure(steps);
    if (options.run_folder.empty()) return;
    result.reproducer = results::write_reproducer(
        options.run_folder, result.name,
        with_contexts(c_program(result.name, steps, contexts.capabilities().profile),
                      contexts.driver()));
  }

  void diagnose(const Case& failed, PriorKnowledge prior, results::CaseResult& result) {
    if (result.failures.empty()) return diagnoser.diagnose_death(failed, prior, result);
    if (last_failure.name != result.name) meet_again(failed, prior.history, result.failed_checks);
    const Failure failure = std::exchange(last_failure, {});
    if (!failure.recording.missing_commands.empty())
      return CaseDiagnoser::file_missing_commands(failed, result);
    if (!has_failure(failure.recording.trace)) {
      result.undiagnosed = "it does not repeat in a new process";
      return;
    }
    prior.history = history;
    prior.history.resize(failure.earlier_cases);
    if (is_advisory(failed)) {
      result.undiagnosed = "it breaks only advice, and not every time";
    } else {
      diagnoser.diagnose_failure(failed, failure.recording, prior, result, [&] {
        if (result.tries > 1) return result.status == Status::Fail;
        try {
          return fails_in_a_new_context(failed);
        } catch (const Skip&) {
          return false;
        }
      });
    }
    if (result.evidence.empty()) attach_unshrunk_calls(failure.recording.trace, result);
  }
};

CaseRunner::CaseRunner(Platform& platform, const RunnerOptions& options)
    : parts_(std::make_unique<Parts>(platform, options)) {}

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

void CaseRunner::diagnose(const Case& failed, PriorKnowledge prior, results::CaseResult& result) {
  result.undiagnosed.clear();
  parts_->diagnose(failed, std::move(prior), result);
  if (!result.died_once) return;
  if (!result.failures.empty()) {
    result.status = Status::Flaky;
    result.undiagnosed = "its death does not repeat in a new process";
  } else if (!result.causes.empty()) {
    result.status = *result.died_once;
  }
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
