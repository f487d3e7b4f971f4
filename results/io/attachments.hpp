// The pictures and reproducers in a run's folder. Each name ends in a checksum of the name and the
// content. So a new run never overwrites a file that earlier results point to, and a file of ours
// can be told from anyone else's.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "results/model/error.hpp"
#include "results/model/run.hpp"

namespace lightcts::results {

/// Returns the path relative to `run_folder`. Several processes may store the same file at once.
std::string store_png(const std::filesystem::path& run_folder, std::string_view case_name,
                      std::string_view role, std::string_view png);
std::string store_reproducer(const std::filesystem::path& run_folder, std::string_view case_name,
                             std::string_view source);
std::string store_calls(const std::filesystem::path& run_folder, std::string_view name,
                        std::string_view text);

/// Each calls `visit` with every path that its first argument names. A case's evidence is left out.
void for_each_attachment(const Finding& finding, auto visit) {
  if (!finding.reproducer.empty()) visit(finding.reproducer);
  if (!finding.calls_file.empty()) visit(finding.calls_file);
}

void for_each_attachment(const CaseResult& result, auto visit) {
  if (!result.reproducer.empty()) visit(result.reproducer);
  for (const Picture& picture : result.pictures) {
    for (const auto& file : picture.files) visit(file.second);
  }
}

void for_each_attachment(const Run& run, auto visit) {
  for (const Finding& finding : run.findings) for_each_attachment(finding, visit);
  for (const Finding& form : run.forms) for_each_attachment(form, visit);
  for (const CaseResult& result : run.cases) for_each_attachment(result, visit);
}

/// Throws unless `relative` is plain names joined by slashes, none of them `..`.
void check_attachment_path(std::string_view relative);

/// Empty if there is no such file. Throws if the path, or a link in it, leaves the folder.
std::optional<std::filesystem::path> find_attachment(const std::filesystem::path& run_folder,
                                                     const std::string& relative);
std::optional<std::string> read_attachment(const std::filesystem::path& run_folder,
                                           const std::string& relative);

/// Removes the files that store_* wrote, that are unchanged since, and that `run` does not name.
void remove_stale_attachments(const std::filesystem::path& run_folder, const Run& run);

}  // namespace lightcts::results
