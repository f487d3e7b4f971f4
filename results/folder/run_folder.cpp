#include "results/folder/run_folder.hpp"

#include <algorithm>
#include <unordered_map>

#include "results/findings/findings.hpp"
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

constexpr std::string_view results_file_name = "results.json";
constexpr std::string_view junit_file_name = "junit.xml";
constexpr std::string_view report_file_name = "report.html";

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
  if (fs::exists(path / journal_file_name, ignored)) {
    throw NoResults{
        file_error(path, "holds a run that was cut short; finish it with `lightcts run --resume`")};
  }
  throw NoResults{file_error(path, "holds no results.json")};
}

}  // namespace

void prepare_run_folder(const fs::path& folder) {
  make_folder(folder);
  for (const std::string_view name : {results_file_name, junit_file_name, report_file_name}) {
    refuse_to_replace_foreign(folder / name);
  }
  const StagedFile trial(folder / results_file_name, "\n");
}

fs::path write_run(const fs::path& folder, Run run) {
  prepare_run_folder(folder);
  sort_as_selected(run);
  gather_findings(run);
  const std::string document = results_document(run);
  // All three are on disk before the first replaces anything.
  StagedFile results(folder / results_file_name, document);
  StagedFile junit(folder / junit_file_name, junit_xml(run));
  StagedFile report(folder / report_file_name, run_report_html(folder, run, document));
  results.commit();
  junit.commit();
  report.commit();
  remove_stale_attachments(folder, run);
  return folder / report_file_name;
}

StoredRun read_run(const fs::path& path) {
  const fs::path file = results_file_of(path);
  const std::string text = read_file(file, max_json_bytes);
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
