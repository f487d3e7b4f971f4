#include "results/folder/run_folder.hpp"

#include <algorithm>
#include <unordered_map>

#include "results/findings/findings.hpp"
#include "results/folder/claim.hpp"
#include "results/folder/journal.hpp"
#include "results/io/attachments.hpp"
#include "results/io/files.hpp"
#include "results/io/json.hpp"
#include "results/io/json_writer.hpp"
#include "results/report/junit.hpp"
#include "results/report/run_report.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

/// Workers finish in any order; the files should not show it.
void sort_as_selected(Run& run) {
  std::unordered_map<std::string_view, std::size_t> places;
  for (const std::string& name : run.selected) places.emplace(name, places.size());
  const auto place = [&](const CaseResult& result) {
    const auto found = places.find(result.name);
    return found == places.end() ? places.size() : found->second;
  };
  std::stable_sort(run.cases.begin(), run.cases.end(),
                   [&](const auto& a, const auto& b) { return place(a) < place(b); });
}

fs::path results_file_of(const fs::path& path) {
  std::error_code ignored;
  if (!fs::exists(path, ignored)) throw NoResults{file_error(path, "does not exist")};
  if (!fs::is_directory(path, ignored)) return path;
  fs::path file = path / results_file_name;
  if (fs::is_regular_file(file, ignored)) return file;
  if (const std::string earlier = std::string(earlier_prefix).append(results_file_name);
      fs::exists(path / earlier, ignored)) {
    throw NoResults{file_error(
        path, "its last run did not start or did not finish; run it again, or with --resume. " +
                  earlier + " is of the run before")};
  }
  if (fs::exists(path / journal_file_name, ignored)) {
    throw NoResults{
        file_error(path, "holds a run that was cut short; finish it with `lightcts run --resume`")};
  }
  throw NoResults{file_error(path, "holds no results.json")};
}

}  // namespace

fs::path write_run(const fs::path& folder, Run run) {
  make_folder(folder);
  for (const std::string_view name : {results_file_name, junit_file_name, report_file_name})
    refuse_to_replace_foreign(folder / name);
  sort_as_selected(run);
  gather_findings(run);
  // All three are on disk before the first replaces anything.
  StagedFile results(folder / results_file_name, results_document(run));
  StagedFile junit(folder / junit_file_name, junit_xml(run));
  StagedFile report(folder / report_file_name, run_report_html(folder, run));
  results.commit();
  junit.commit();
  report.commit();
  if (unfinished_cases(run).empty()) {
    remove_earlier_results(folder);
    remove_stale_attachments(folder, run);
  }
  return folder / report_file_name;
}

StoredRun read_run(const fs::path& path, Cells cells) {
  const fs::path file = results_file_of(path);
  std::string text = read_file(file, max_json_bytes);
  if (cells == Cells::Skipped) text = without_cells(text);
  try {
    StoredRun stored{file.has_parent_path() ? file.parent_path() : ".", run_from_json(text)};
    for_each_attachment(
        stored.run, [&](const std::string& relative) { find_attachment(stored.folder, relative); });
    return stored;
  } catch (const Error& error) {
    throw file_error(file, error.what());
  }
}

}  // namespace lightcts::results
