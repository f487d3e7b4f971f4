// lightcts report, merge, diff and baseline: the commands that read runs and need no driver.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/supervisor/host.hpp"
#include "results/folder/merge.hpp"
#include "results/folder/run_folder.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/diff.hpp"
#include "results/report/matrix.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

std::vector<std::filesystem::path> as_paths(const std::vector<std::string>& words) {
  std::vector<std::filesystem::path> paths(words.size());
  std::ranges::transform(words, paths.begin(), path_from);
  return paths;
}

}  // namespace

int report_command(const ReportOptions& options) {
  std::filesystem::path page = path_from(options.out);
  const std::string extension = results::ascii_lowercase(page.extension().string());
  if (extension != ".html" && extension != ".htm") page /= "matrix.html";
  results::write_matrix_report(as_paths(options.runs), page);
  print_text(fmt::format("Report of {}: {}\n", results::counted(options.runs.size(), "run"),
                         results::printable(page.string())));
  return nothing_failed;
}

int merge_command(const MergeOptions& options) {
  const BaselineChoice baseline(options.baseline);
  results::Run run = results::merge_runs(as_paths(options.runs), path_from(options.out));
  if (!options.label.empty()) run.label = options.label;
  baseline.apply(run, case_names(DriverOptions{.api = run.driver.api}.chosen_api()));
  return finish_run(path_from(options.out), run);
}

int diff_command(const DiffOptions& options) {
  const results::Run before = results::read_run(path_from(options.before)).run;
  const results::Run after = results::read_run(path_from(options.after)).run;
  const results::Diff diff = results::diff_runs(before, after);
  print_text(results::diff_text(before, after, diff));
  return results::exit_code(diff);
}

int baseline_command(const BaselineOptions& options) {
  const results::Run run = results::read_run(path_from(options.run)).run;
  print_text(options.file.empty() ? results::updated_baseline(run, "", "")
                                  : results::write_baseline(path_from(options.file), run) + "\n");
  return nothing_failed;
}

}  // namespace lightcts::harness
