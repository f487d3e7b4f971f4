// lightcts report, merge, diff and baseline: the commands that read runs and need no driver.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/system/host.hpp"
#include "results/folder/claim.hpp"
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

bool names_a_run(const std::filesystem::path& path) {
  return is_directory(path) || path.filename().string().ends_with(results::results_file_name);
}

bool is_among_the_parts(const std::filesystem::path& folder,
                        const std::vector<std::filesystem::path>& parts) {
  return std::ranges::any_of(parts, [&](const std::filesystem::path& part) {
    std::error_code absent;
    return equivalent(is_directory(part) ? part : absolute(part).parent_path(), folder, absent);
  });
}

}  // namespace

int report_command(const ReportOptions& options) {
  std::filesystem::path page = path_from(options.out);
  const std::string extension = results::ascii_lowercase(page.extension().string());
  if (extension != ".html" && extension != ".htm") page /= "matrix.html";
  keep_freed_memory();
  results::write_matrix_report(as_paths(options.runs), page);
  print_text(fmt::format("Report of {}: {}\n", results::counted(options.runs.size(), "run"),
                         results::printable(page.string())));
  return nothing_failed;
}

int merge_command(const MergeOptions& options, const Invocation& invocation) {
  const std::filesystem::path folder = path_from(options.out);
  const results::FolderClaim claim(folder);
  if (!is_among_the_parts(folder, as_paths(options.runs))) claim.set_results_aside();
  const BaselineChoice baseline(options.baseline);
  results::Run run = results::merge_runs(as_paths(options.runs), folder, options.baseline.empty());
  if (!options.label.empty()) run.label = options.label;
  baseline.apply(run, invocation);
  return finish_run(folder, run);
}

int diff_command(const DiffOptions& options) {
  const results::Run before = results::read_run(path_from(options.before)).run;
  const results::Run after = results::read_run(path_from(options.after)).run;
  const results::Diff diff = results::diff_runs(before, after);
  print_text(results::diff_text(before, after, diff));
  return results::exit_code(diff);
}

int baseline_command(const BaselineOptions& options) {
  std::vector<std::filesystem::path> paths = as_paths(options.runs_and_file);
  std::filesystem::path file;
  if (paths.size() > 1 && !names_a_run(paths.back())) {
    file = paths.back();
    paths.pop_back();
  }
  std::vector<results::Run> runs(paths.size());
  std::ranges::transform(paths, runs.begin(),
                         [](const auto& path) { return results::read_run(path).run; });
  print_text(file.empty() ? results::updated_baseline(runs, "", "")
                          : results::write_baseline(file, runs) + "\n");
  return nothing_failed;
}

int set_aside_command(const std::string& folder) {
  results::FolderClaim(path_from(folder)).set_results_aside();
  return nothing_failed;
}

}  // namespace lightcts::harness
