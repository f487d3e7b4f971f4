// The cases that `lightcts check` makes of files. The files are read once, and stored in the run's
// folder as plain numbered calls, from where each worker takes them.
#pragma once

#include <filesystem>

#include "harness/cases/case.hpp"
#include "harness/recordings/call_file.hpp"

namespace lightcts::harness {

/// With progress on stderr.
recordings::CallFile read_users_file(const std::filesystem::path& file,
                                     const recordings::Distilling& how);

/// A folder stands for the files in and below it. Returns the path of their index. Throws if one
/// cannot be read.
std::filesystem::path store_users_files(const std::vector<std::string>& paths, reference::Api api,
                                        const std::filesystem::path& run_folder);

/// Adds a case for each file of the index.
void add_file_cases(const std::filesystem::path& index, Catalogue catalogue);

}  // namespace lightcts::harness
