// The commands that load a driver into their own process.
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "harness/cases/case_diagnoser.hpp"
#include "harness/cases/case_in_parts.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/file_cases.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/context/intended_driver.hpp"
#include "harness/fuzz/sequence_cases.hpp"
#include "harness/gl/local_device.hpp"
#include "harness/remote/agent_device.hpp"
#include "harness/supervisor/googletest.hpp"
#include "harness/supervisor/supervisor_link.hpp"
#include "harness/supervisor/wire.hpp"
#include "harness/system/host.hpp"
#include "results/io/json.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

std::unique_ptr<Device> open_device(const DriverOptions& options, FlightRecorder flight) {
  if (options.agent.empty()) return local_device(open_platform(options.for_platform()), flight);
  return remote::agent_device(remote::start_command(options.agent), options.chosen_api(), flight);
}

struct OpenDriver {
  OpenDriver(const DriverOptions& options, const RunnerOptions& runner_options)
      : device(open_device(options, FlightRecorder(runner_options.flight_record))),
        runner(*device, runner_options) {
    if (!device->is_remote()) require_intended_driver(device->platform(), options.for_platform());
  }

  std::unique_ptr<Device> device;
  CaseRunner runner;
};

using CasesByName = std::map<std::string, const Case*>;

CasesByName cases_by_name(reference::Api api) {
  CasesByName cases;
  for (const Case* each : cases_for(api)) cases[each->name()] = each;
  return cases;
}

/// Answers a supervisor's requests.
class CaseWorker {
 public:
  CaseWorker(const WorkerCommandOptions& options, const Invocation& invocation,
             SupervisorLink& link)
      : options_(options),
        catalogue_(invocation.catalogue),
        link_(link),
        cases_(cases_by_name(options.driver.chosen_api())),
        driver_(options.driver, {path_from(options.out), link.flight_record(),
                                 [this](const std::string& name) { return case_called(name); }}) {}

  void serve() {
    link_.reply(ReplyKind::Ready, results::to_json_line(driver_.runner.driver()));
    while (const std::optional<std::string> text = link_.next_request()) {
      wire::Reader request(*text);
      RequestKind kind{};
      request(kind);
      kind == RequestKind::Run ? run_cases(request)
                               : link_.reply(ReplyKind::Answer, answer_to(kind, request));
    }
  }

 private:
  Case case_called(const std::string& name) const {
    if (!options_.is_fuzzing) return *cases_.at(name);
    return fuzz::sequence_case(options_.campaign, name,
                               **std::ranges::find(catalogue_, sequence_rule, &Rule::id));
  }

  void run_cases(wire::Reader& request) {
    std::vector<std::string> names;
    bool needs_new_context = false;
    request(names, needs_new_context);
    for (const std::string& name : names) {
      if (needs_new_context) driver_.runner.drop_contexts();
      link_.reply(ReplyKind::Result, results::to_json_line(judge(case_called(name))));
    }
  }

  std::string answer_to(RequestKind kind, wire::Reader& request) {
    CaseBench& bench = driver_.runner;
    const bool is_first = !std::exchange(has_answered_, true);
    if (kind == RequestKind::Capabilities) return wire::text_of(bench.capabilities());
    if (kind == RequestKind::Play) {
      diagnosis::Experiment experiment;
      Freshness freshness{};
      request(experiment, freshness);
      // A second window costs as much as a fifth of a process, and this may be its only request.
      if (is_first && freshness == Freshness::New) driver_.runner.drop_contexts();
      const diagnosis::Played played = bench.play(experiment, freshness);
      return wire::text_of(played.end, played.answers);
    }
    std::string name;
    std::vector<std::string> earlier;
    std::int64_t wrong = 0;
    request(name, earlier, wrong);
    return wire::text_of(bench.fail_again(name, earlier, wrong));
  }

  /// Some drivers give a process only so many contexts. That is not the fault of the case that
  /// meets the limit, unless it is the process's first or has had its turn and needs a second.
  results::CaseResult judge(const Case& to_run) {
    const bool is_first = !std::exchange(has_run_a_case_, true);
    bool had_its_turn = false;
    Case watched = to_run;
    watched.body = [&](Gl& gl) {
      to_run.body(gl);
      had_its_turn = true;
    };
    try {
      return to_run.source ? run_in_parts(driver_.runner, to_run) : driver_.runner.run(watched);
    } catch (const GpuReset&) {
      throw;
    } catch (const NoContext& error) {
      if (!is_first && !had_its_turn) link_.reply(ReplyKind::WornOut, error.what());
      throw;
    }
  }

  const WorkerCommandOptions& options_;
  Catalogue catalogue_;
  SupervisorLink& link_;
  CasesByName cases_;
  OpenDriver driver_;
  bool has_run_a_case_ = false;
  bool has_answered_ = false;
};

}  // namespace

void case_worker_command(const WorkerCommandOptions& options, const Invocation& invocation) {
  SupervisorLink::serve(options.flight_record, [&](SupervisorLink& link) {
    if (!options.file_index.empty())
      add_file_cases(path_from(options.file_index), invocation.catalogue);
    // Not destroyed on an exception: a driver that has failed may hang on the way out.
    auto* worker = new CaseWorker(options, invocation, link);
    worker->serve();
    delete worker;
  });
}

void device_worker_command(const WorkerCommandOptions& options) {
  SupervisorLink::serve(options.flight_record, [&options](SupervisorLink& link) {
    std::string lines;
    for (const std::string& device : list_devices(options.driver.for_platform())) {
      lines += "  " + results::printable(device) + "\n";
    }
    link.reply(ReplyKind::Text, lines);
  });
}

int googletest_command(const DriverOptions& options, const Invocation& invocation) {
  if (!options.agent.empty())
    throw std::runtime_error(
        "GoogleTest's flags cannot follow an agent: use `lightcts run --agent`.");
  std::optional<OpenDriver> driver;  // opened by the first case, since listing needs none
  std::optional<CaseDiagnoser> diagnoser;
  const CasesByName cases = cases_by_name(options.chosen_api());
  results::Run run;
  register_cases(cases_for(options.chosen_api()), [&](const Case& to_run) {
    if (!driver) {
      const RunnerOptions runner{
          .case_called = [&](const std::string& name) { return *cases.at(name); }};
      const PlatformChoice platform = options.reach_driver(
          [&](const DriverOptions& settled) { driver.emplace(settled, runner); });
      std::fputs(platform.note.c_str(), stderr);
      run = begin_run(invocation, driver->runner.driver());
      diagnoser.emplace(
          driver->runner,
          DiagnoserOptions{
              run.driver, {}, invocation.catalogue, invocation.blame, runner.case_called});
    }
    results::CaseResult result;
    try {
      result = driver->runner.run(to_run);
      if (results::is_failure(result.status)) diagnoser->diagnose({}, result);
    } catch (const NoContext& error) {
      // There is no supervisor to start over, and the next case may yet get a context.
      return CaseOutcome{results::Status::Fail, results::printable(error.what())};
    }
    run.cases.push_back({.name = result.name, .status = result.status, .message = result.message});
    if (result.status == results::Status::Pass) return CaseOutcome{};
    if (result.status == results::Status::Skip) {
      const bool is_lost = results::Gate(run).standing_of(result).is_worse();
      return CaseOutcome{is_lost ? results::Status::Fail : result.status,
                         results::printable(result.message)};
    }
    result.again = again_command(invocation, {.driver = options}, to_run, result);
    return CaseOutcome{result.status, results::failure_text(run, result)};
  });
  const std::optional<std::string> filter = filter_of_tests_to_run();
  if (filter) refuse_idle_globs("--gtest_filter", *filter);
  int code = run_selected_tests();
  if (code == nothing_failed && std::ranges::any_of(run.cases, results::did_without)) {
    print_error("the driver lacks commands that it claims; `lightcts info` lists them.");
    code = something_failed;
  }
  if (!filter) return code;
  // A scheduler's batch may well hold nothing but skips, and it would take 2 for a crash.
  const bool is_scheduled =
      (!run.cases.empty() && filter->find_first_of("*?-") == std::string::npos) ||
      !environment_variable("GTEST_TOTAL_SHARDS").empty();
  const bool has_no_verdict =
      std::ranges::any_of(run.cases, results::was_not_judged) ||
      (code == nothing_failed && !is_scheduled && results::is_incomplete(run));
  if (has_no_verdict) print_error("the run is incomplete. " + results::judge(run).explanation);
  return has_no_verdict ? could_not_run : code;
}

}  // namespace lightcts::harness
