// lightcts run, and lightcts check
#include <fmt/format.h>

#include <chrono>
#include <optional>
#include <set>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/file_cases.hpp"
#include "harness/cli/renderer_requirement.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/cli/stages.hpp"
#include "harness/system/host.hpp"
#include "results/folder/claim.hpp"
#include "results/judging/pins.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

void record_selection(results::Run& run, const Selection& selection) {
  run.filter = selection.description;
  run.shard = selection.shard;
  run.shared_out = selection.shared_out;
  run.total_cases = static_cast<int>(selection.all_names.size());
  for (const Case* each : selection.cases) run.selected.push_back(each->name());
}

/// Each shard, and each of ctest's groups, would else store them all. Some bear on other cases.
void drop_pins_of_other_cases(results::Run& run) {
  if (!run.baseline) return;
  const std::set<std::string_view> selected(run.selected.begin(), run.selected.end());
  std::erase_if(run.baseline->pins, [&](const auto& pin) {
    return !selected.contains(pin.first) &&
           !results::depends_on_earlier_cases(results::pin_of(*run.baseline, pin.first));
  });
}

/// A run replaces all that is in its folder, and a finding's file lies there.
void keep_clear_of_the_files(RunOptions& options) {
  const auto holds = [&](const std::string& file) {
    const auto relative =
        weakly_canonical(absolute(path_from(file)))
            .lexically_relative(weakly_canonical(absolute(path_from(options.out))) / "reproducers");
    return !relative.empty() && *relative.begin() != "..";
  };
  while (std::ranges::any_of(options.files, holds)) options.out += "/again";
}

void announce(const results::Run& run, bool was_to_resume) {
  if (!run.cases.empty()) {
    print_text(fmt::format("Resuming after {}.\n", results::counted(run.cases.size(), "case")));
  } else if (was_to_resume) {
    print_text("There is nothing to resume, so this is a new run.\n");
  }
  print_text(fmt::format("Running {} on {}.\n",
                         results::counted(run.selected.size() - run.cases.size(), "case"),
                         results::printable(run.driver.renderer)));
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
  keep_clear_of_the_files(options);
  const std::filesystem::path folder = path_from(options.out);
  const results::FolderClaim claim(folder);
  claim.set_results_aside();
  options.driver.use_allocated_gpu();
  if (options.jobs == 0 && !options.driver.agent.empty()) options.jobs = 1;
  std::filesystem::path file_index;
  if (!options.files.empty()) {
    file_index = store_users_files(options.files, options.driver.chosen_api(), folder);
    add_file_cases(file_index, invocation.catalogue);
    options.selection.is_of_files = true;
  }
  const Selection selection = select_cases(options.selection, options.driver.chosen_api(),
                                           invocation.catalogue, invocation.quick);
  const auto require_renderer = renderer_requirement(options.required_renderer);
  const BaselineChoice baseline(options.baseline);

  std::optional<Supervisor> supervisor;
  const PlatformChoice platform = options.driver.reach_driver([&](const DriverOptions& driver) {
    WorkerOptions worker = case_worker_options(driver, options.out, options.timeout);
    if (!file_index.empty()) worker.arguments.push_back("--files=" + utf8_of(file_index));
    supervisor.emplace(std::move(worker), worker_count(options.jobs, selection.cases.size()));
  });
  print_text(platform.note);
  require_renderer(supervisor->driver());

  results::Run run = begin_run(invocation, supervisor->driver());
  run.driver.fallback = platform.fallback;
  run.label = options.label;
  record_selection(run, selection);
  baseline.apply(run, invocation);
  drop_pins_of_other_cases(run);
  results::Journal journal =
      options.resume ? results::Journal::resume(folder, run) : results::Journal::start(folder, run);
  announce(run, options.resume);

  const Ending ending =
      RunStages(options, invocation, selection, *supervisor, run, journal).perform();
  run.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const int code = finish_run(folder, run);
  if (ending == Ending::Finished) journal.finish();
  explain_ending(ending, *supervisor);
  if (ending == Ending::Finished) return code;
  return ending == Ending::Stopped ? something_failed : could_not_run;
}

}  // namespace lightcts::harness
