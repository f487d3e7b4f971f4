// Whole-file reading, and writing that either succeeds or changes nothing.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "results/model/error.hpp"

namespace lightcts::results {

/// UTF-8 with forward slashes, on every system.
std::string path_text(const std::filesystem::path& path);

/// "PATH: problem".
Error file_error(const std::filesystem::path& path, std::string_view problem);

/// For a write that has just failed; it takes the cause from errno.
Error write_error(const std::filesystem::path& path);

/// Throws if the file is longer than `limit` bytes. Pipes are read too.
std::string read_file(const std::filesystem::path& file, std::size_t limit);

/// Creates the folder and its parents, unless they exist.
void make_folder(const std::filesystem::path& folder);

/// Throws if `file` has content that no version of lightcts would have written.
void refuse_to_replace_foreign(const std::filesystem::path& file);

/// New content for `target`, held in a file beside it until commit().
class StagedFile {
 public:
  StagedFile(std::filesystem::path target, std::string_view content);
  ~StagedFile();
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  void commit();

 private:
  void discard() noexcept;

  std::filesystem::path target_;
  std::filesystem::path staged_;
};

}  // namespace lightcts::results
