// The commands that load a driver into their own process.
#include <memory>
#include <optional>
#include <utility>

#include "harness/cases/runner.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/supervisor/googletest.hpp"
#include "harness/supervisor/host.hpp"
#include "harness/supervisor/supervisor_link.hpp"
#include "results/json.hpp"
#include "results/summary.hpp"
#include "results/text.hpp"

namespace lightcts::harness {
namespace {

struct OpenDriver {
  OpenDriver(const DriverOptions& options, const RunnerOptions& runner_options)
      : platform(open_platform(options.for_platform())), runner(*platform, runner_options) {}

  std::unique_ptr<Platform> platform;
  CaseRunner runner;
};

/// Some drivers give a process only so many contexts. That is not the fault of the case that meets
/// the limit, unless it is the process's first or has already had its turn and needs a second.
CaseOutcome run_and_reply(CaseRunner& runner, const Case& to_run, bool is_first,
                          const SupervisorLink& link) {
  bool had_its_turn = false;
  Case watched = to_run;
  watched.body = [&](Gl& gl) {
    to_run.body(gl);
    had_its_turn = true;
  };
  try {
    const results::CaseResult result = runner.run(watched);
    link.reply(ReplyKind::Result, results::to_json_line(result));
    return {result.status, result.message};
  } catch (const NoContext& error) {
    if (!is_first && !had_its_turn) link.reply(ReplyKind::WornOut, error.what());
    throw;
  }
}

}  // namespace

void case_worker_command(const WorkerCommandOptions& options) {
  SupervisorLink::serve(options.flight_record, [&options](SupervisorLink& link) {
    // Not destroyed on an exception: a driver that has failed may hang on the way out.
    auto* driver = new OpenDriver(options.driver, {path_from(options.out), link.flight_record()});
    link.reply(ReplyKind::Ready, results::to_json_line(driver->runner.driver()));

    start_googletest();
    bool is_first = true;
    register_cases(cases_for(options.driver.chosen_api()), [&](const Case& to_run) {
      return run_and_reply(driver->runner, to_run, std::exchange(is_first, false), link);
    });
    while (const auto names = link.next_request()) run_tests_quietly(*names);
    delete driver;
  });
}

void device_worker_command(const WorkerCommandOptions& options) {
  SupervisorLink::serve(options.flight_record, [&options](SupervisorLink& link) {
    std::string lines;
    for (const std::string& device : list_devices(options.driver.chosen_api())) {
      lines += "  " + results::printable(device) + "\n";
    }
    link.reply(ReplyKind::Text, lines);
  });
}

int googletest_command(const DriverOptions& options, const Invocation& invocation) {
  std::optional<OpenDriver> driver;  // opened by the first case, since listing needs none
  results::Run run;
  register_cases(cases_for(options.chosen_api()), [&](const Case& to_run) {
    if (!driver) {
      driver.emplace(options, RunnerOptions{});
      run = begin_run(invocation, driver->runner.driver());
    }
    results::CaseResult result;
    try {
      result = driver->runner.run(to_run);
    } catch (const NoContext& error) {
      // There is no supervisor to start over, and the next case may yet get a context.
      return CaseOutcome{results::Status::Fail, results::printable(error.what())};
    }
    if (result.status == results::Status::Pass) return CaseOutcome{};
    if (result.status == results::Status::Skip) {
      return CaseOutcome{result.status, results::printable(result.message)};
    }
    result.again = again_command(invocation, {.driver = options}, result);
    return CaseOutcome{result.status, results::failure_text(run, result)};
  });
  return run_selected_tests();
}

}  // namespace lightcts::harness
