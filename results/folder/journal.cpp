// The first line is the run without its cases. Each further line is a case, and replaces any
// earlier line of that case. A last line says that the run has finished.
#include "results/folder/journal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <unordered_map>

#include "results/findings/findings.hpp"
#include "results/io/attachments.hpp"
#include "results/io/files.hpp"
#include "results/io/json.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view finished_line = "{\"finished\":true}\n";

/// Why `now` cannot carry on from `earlier`; empty if it can.
std::string resume_obstacle(const Run& earlier, const Run& now) {
  const DriverInfo& before = earlier.driver;
  const DriverInfo driver = driver_from_json(to_json_line(now.driver));  // as it would be stored
  if (const std::string difference = driver_difference(before, driver); !difference.empty()) {
    return "another driver: " + difference;
  }
  if (before.platform != driver.platform || before.framebuffer != driver.framebuffer) {
    return printable(fmt::format("another platform or framebuffer: {} {} against {} {}",
                                 before.platform, before.framebuffer, driver.platform,
                                 driver.framebuffer));
  }
  if (before.build != driver.build)
    return "another build of the driver: its files have changed since. Run it without --resume";
  if (earlier.suite_version != now.suite_version) {
    return "another version of lightcts, " + printable(earlier.suite_version);
  }
  if (!std::is_permutation(earlier.selected.begin(), earlier.selected.end(), now.selected.begin(),
                           now.selected.end())) {
    return "another selection of cases, by: " + printable(earlier.command);
  }
  if (earlier.shared_out != now.shared_out)
    return "other calls or cases, by: " + printable(earlier.command);
  return {};
}

/// The case on a line, unless the line is damaged or the case's files are gone: it then runs again.
std::optional<CaseResult> intact_case(const fs::path& folder, std::string_view line) {
  try {
    CaseResult result = case_from_json(line);
    bool whole = true;
    for_each_attachment(
        result, [&](const std::string& path) { whole = whole && find_attachment(folder, path); });
    if (whole) return result;
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// A run's files keep only the program of each finding's simplest evidence, so no other is missed.
void drop_cases_with_lost_evidence(const fs::path& folder, std::vector<CaseResult>& cases) {
  Run gathered{.cases = cases};
  gather_findings(gathered);
  std::ranges::move(gathered.forms, std::back_inserter(gathered.findings));
  for (const Finding& finding : gathered.findings) {
    if (finding.reproducer.empty() || find_attachment(folder, finding.reproducer)) continue;
    std::erase_if(cases, [&](const CaseResult& result) {
      return std::ranges::count(result.evidence, finding.reproducer, &Finding::reproducer) != 0;
    });
  }
}

Run journal_header(const fs::path& file, std::string_view line) {
  try {
    return run_from_json(line);
  } catch (const Error& error) {
    throw file_error(file, fmt::format("cannot resume: its first line {}", error.what()));
  }
}

}  // namespace

Journal::Journal(fs::path file)
    : file_(std::move(file)), stream_(file_, std::ios::binary | std::ios::app) {
  if (!stream_) throw write_error(file_);
}

Journal Journal::start(const fs::path& folder, const Run& run) {
  const fs::path file = folder / journal_file_name;
  make_folder(folder);
  refuse_to_replace_foreign(file);
  Run header = run;
  header.cases.clear();
  std::string text = to_json_line(header) + '\n';
  for (const CaseResult& result : run.cases) text += to_json_line(result) + '\n';
  StagedFile(file, text).commit();
  return Journal(file);
}

Journal Journal::resume(const fs::path& folder, Run& run) {
  const fs::path file = folder / journal_file_name;
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return start(folder, run);

  const std::string content = read_file(file, 2 * max_json_bytes);
  if (content.ends_with(finished_line)) return start(folder, run);
  std::string_view rest = content;
  const Run earlier = journal_header(file, take_until(rest, '\n'));
  if (const std::string obstacle = resume_obstacle(earlier, run); !obstacle.empty()) {
    throw file_error(file, "cannot resume a run of " + obstacle);
  }
  run.started = earlier.started;
  run.cases.clear();
  std::unordered_map<std::string, CaseResult> latest;
  while (!rest.empty()) {
    if (const std::optional<CaseResult> result = intact_case(folder, take_until(rest, '\n')))
      latest[result->name] = *result;
  }
  for (const std::string& name : run.selected) {
    if (auto found = latest.extract(name)) run.cases.push_back(std::move(found.mapped()));
  }
  drop_cases_with_lost_evidence(folder, run.cases);
  return start(folder, run);  // written afresh, so that no torn line stays in it
}

void Journal::append(const CaseResult& result) { write(to_json_line(result) + '\n'); }

void Journal::finish() { write(finished_line); }

void Journal::write(std::string_view line) {
  errno = 0;
  stream_ << line << std::flush;
  if (!stream_) throw write_error(file_);
}

}  // namespace lightcts::results
