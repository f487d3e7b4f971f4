// lightcts run
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <set>
#include <thread>
#include <utility>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/progress.hpp"
#include "harness/cli/renderer_requirement.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/supervisor/host.hpp"
#include "harness/supervisor/supervisor.hpp"
#include "results/folder/journal.hpp"
#include "results/folder/run_folder.hpp"
#include "results/judging/baseline.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

std::size_t worker_count(int jobs, std::size_t cases) {
  if (jobs > 0) return std::min(static_cast<std::size_t>(jobs), cases);
  // Each worker has to start the driver, which takes as long as dozens of cases.
  const std::size_t worth_starting = 1 + cases / 16;
  const std::size_t cores = std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
  return std::min(cores, worth_starting);
}

void record_selection(results::Run& run, const Selection& selection) {
  run.filter = selection.description;
  run.shard = selection.shard;
  run.total_cases = static_cast<int>(selection.all_names.size());
  for (const Case* each : selection.cases) run.selected.push_back(each->name());
}

std::vector<Task> unfinished_tasks(const results::Run& run, const Selection& selection) {
  const std::vector<std::string> names = results::unfinished_cases(run);
  const std::set<std::string> unfinished(names.begin(), names.end());
  std::vector<Task> tasks;
  for (const Case* each : selection.cases) {
    if (unfinished.contains(each->name())) {
      tasks.push_back({each->name(), each->group, rule_ids(*each)});
    }
  }
  return tasks;
}

void announce(const results::Run& run, std::size_t cases) {
  if (!run.cases.empty()) {
    print_text(fmt::format("Resuming after {}.\n", results::counted(run.cases.size(), "case")));
  }
  print_text(fmt::format("Running {} on {}.\n", results::counted(cases, "case"),
                         results::printable(run.driver.renderer)));
}

/// In a narrow run the reason for a skip or a warning is the answer that the user came for.
std::string note_on(const results::Run& run, const results::CaseResult& result) {
  const bool is_told =
      result.status == results::Status::Skip || result.status == results::Status::Warn;
  if (!is_told || run.filter.empty()) return {};
  return fmt::format("{}: {}: {}\n", results::to_string(result.status), result.name,
                     results::printable(result.message));
}

/// Nothing for a pass, a line for a known failure, and the whole story for a new one.
std::string story_of(const results::Run& run, const results::CaseResult& result) {
  if (is_new_failure(run, result) || result.status == results::Status::Warn) {
    return fmt::format("{}: {}\n{}", results::to_string(result.status), result.name,
                       results::failure_text(run, result));
  }
  if (results::is_failure(result.status)) {
    return fmt::format("known {}: {}\n", results::to_string(result.status), result.name);
  }
  return note_on(run, result);
}

void explain_ending(Ending ending, const Supervisor& supervisor) {
  constexpr const char* hint = "The same command with --resume finishes the run.";
  if (ending == Ending::Stopped) print_text("Stopped at the first new failure.\n");
  if (ending == Ending::Interrupted) print_error(fmt::format("interrupted. {}", hint));
  if (ending == Ending::NoWorker) {
    print_error(
        fmt::format("the driver no longer starts. {}\n{}", hint, supervisor.start_failure()));
  }
}

}  // namespace

int run_command(RunOptions options, const Invocation& invocation) {
  const auto start = std::chrono::steady_clock::now();
  options.driver.use_allocated_gpu();
  const Selection selection =
      select_cases(options.selection, options.driver.chosen_api(), invocation.catalogue);
  const auto require_renderer = renderer_requirement(options.required_renderer);
  const BaselineChoice baseline(options.baseline);
  const std::filesystem::path folder = path_from(options.out);
  results::prepare_run_folder(folder);

  std::optional<Supervisor> supervisor;
  print_text(options.driver.reach_driver([&](const DriverOptions& driver) {
    supervisor.emplace(case_worker_options(driver, options.out, options.timeout),
                       worker_count(options.jobs, selection.cases.size()));
  }));
  require_renderer(supervisor->driver());

  results::Run run = begin_run(invocation, supervisor->driver());
  run.label = options.label;
  record_selection(run, selection);
  baseline.apply(run, selection.all_names);
  results::Journal journal =
      options.resume ? results::Journal::resume(folder, run) : results::Journal::start(folder, run);
  const std::vector<Task> tasks = unfinished_tasks(run, selection);
  announce(run, tasks.size());

  Ending ending = Ending::Finished;
  {
    Progress progress(tasks.size());
    ending = supervisor->run(tasks, [&](results::CaseResult result) {
      result.again = again_command(invocation, options, result);
      journal.append(result);
      progress.advance(result, options.prints_cases ? story_of(run, result) : note_on(run, result));
      run.cases.push_back(std::move(result));
      return !(options.fail_fast && is_new_failure(run, run.cases.back()));
    });
  }
  run.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const int code = finish_run(folder, run);
  explain_ending(ending, *supervisor);
  return ending == Ending::Stopped ? something_failed : code;
}

}  // namespace lightcts::harness
