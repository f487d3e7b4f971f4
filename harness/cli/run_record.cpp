#include "harness/cli/run_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/cli/console.hpp"
#include "harness/system/host.hpp"
#include "results/findings/findings.hpp"
#include "results/folder/run_folder.hpp"
#include "results/judging/verdict.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {

results::Run begin_run(const Invocation& invocation, const results::DriverInfo& driver) {
  results::Run run{.suite_version = LIGHTCTS_VERSION,
                   .driver = driver,
                   .machine = describe_machine(),
                   .environment = driver.platform == "agent" ? std::map<std::string, std::string>()
                                                             : driver_environment(),
                   .command = shell_command(invocation.words),
                   .started = results::utc_now()};
  std::map<const Rule*, int> counts;
  for (const Case* each : cases_for(DriverOptions{.api = driver.api}.chosen_api())) {
    for (const Rule* rule : each->rules) ++counts[rule];
  }
  for (const Rule* rule : invocation.catalogue)
    run.rules.emplace_back(describe(*rule, driver)).cases = counts[rule];
  return run;
}

std::string again_command(const Invocation& invocation, const RunOptions& options, const Case& of,
                          const results::CaseResult& result) {
  std::vector<std::string> words{invocation.words.front(), "run", "--filter", result.name};
  if (of.source) words = {words.front(), "check", of.source->path};
  std::ranges::copy(options.driver.flags(), std::back_inserter(words));
  if (result.status == results::Status::Timeout && options.timeout != default_timeout) {
    words.insert(words.end(), {"--timeout", fmt::format("{}", options.timeout)});
  }
  // Repeating one case must not replace the report that the command was copied from.
  if (options.out == default_run_folder) {
    words.insert(words.end(), {"--out", options.out + "/again"});
  }
  return shell_command(words);
}

WorkerOptions case_worker_options(const DriverOptions& driver, const std::string& out,
                                  double timeout) {
  WorkerOptions worker{driver.worker_arguments(case_worker_name), path_from(out), timeout};
  worker.arguments.push_back("--out=" + out);
  worker.over_a_link = !driver.agent.empty();
  return worker;
}

int finish_run(const std::filesystem::path& folder, results::Run& run) {
  results::gather_findings(run);
  const std::filesystem::path report = results::write_run(folder, run);
  print_text("\n" + results::findings_text(run, folder) + results::summary_text(run));
  const int code = results::exit_code(run);
  if (code == could_not_run && results::has_only_skips(run))
    print_text("Every case was skipped.\n");  // ctest looks for this line
  print_text(fmt::format("Report: {}\n", results::printable(report.string())));
  return code;
}

}  // namespace lightcts::harness
