#include "results/io/files.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

std::string errno_text() {
  return errno == 0 ? "input/output error" : std::generic_category().message(errno);
}

std::ifstream open_to_read(const fs::path& file) {
  std::error_code ignored;
  if (fs::is_directory(file, ignored)) throw file_error(file, "is a folder, not a file");
  errno = 0;
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw file_error(file, "cannot read: " + errno_text());
  return stream;
}

/// Stops soon after `enough` bytes.
std::string read_start(const fs::path& file, std::size_t enough, std::size_t expected) {
  std::ifstream stream = open_to_read(file);
  std::string content;
  content.reserve(expected);
  std::array<char, 1 << 16> buffer;
  while (stream && content.size() <= enough) {
    stream.read(buffer.data(), buffer.size());
    content.append(buffer.data(), static_cast<std::size_t>(stream.gcount()));
  }
  if (stream.bad()) throw file_error(file, "cannot read: " + errno_text());
  return content;
}

}  // namespace

std::string path_text(const fs::path& path) {
  const std::u8string text = path.generic_u8string();
  return {text.begin(), text.end()};
}

Error file_error(const fs::path& path, std::string_view problem) {
  return Error(fmt::format("{}: {}", printable(path_text(path)), problem));
}

Error write_error(const fs::path& path) {
  return file_error(path, "cannot write: " + errno_text());
}

std::string read_file(const fs::path& file, std::size_t limit) {
  std::error_code unknown;
  std::uintmax_t size = fs::file_size(file, unknown);
  if (unknown) size = 0;
  if (size <= limit) {
    std::string content = read_start(file, limit, static_cast<std::size_t>(size));
    if (content.size() <= limit) return content;
  }
  throw file_error(file, fmt::format("is too large: the limit is {} MiB", limit >> 20));
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder, error);
  if (error) throw file_error(folder, "cannot create the folder: " + error.message());
}

void refuse_to_replace_foreign(const fs::path& file) {
  std::error_code ignored;
  const fs::file_status status = fs::status(file, ignored);
  if (!fs::exists(status)) return;
  if (fs::is_regular_file(status)) {
    // Each of our files names the program in its first lines.
    const std::string start = read_start(file, 0, 0);
    if (start.empty() || start.find("lightcts") != std::string::npos) return;
  }
  throw file_error(file, "exists and was not written by lightcts; move it, or write elsewhere");
}

StagedFile::StagedFile(fs::path target, std::string_view content) : target_(std::move(target)) {
  std::random_device random;
  staged_ = target_.parent_path() / fmt::format(".lightcts-{:08x}{:08x}.tmp", random(), random());
  errno = 0;
  std::ofstream stream(staged_, std::ios::binary);
  stream.write(content.data(), static_cast<std::streamsize>(content.size()));
  stream.close();
  if (stream) return;
  const int cause = errno;
  discard();
  errno = cause;
  throw write_error(target_);
}

StagedFile::~StagedFile() { discard(); }

void StagedFile::commit() {
  std::error_code error;
  fs::rename(staged_, target_, error);
  if (error) throw file_error(target_, "cannot write: " + error.message());
  staged_.clear();
}

void StagedFile::discard() noexcept {
  std::error_code ignored;
  if (!staged_.empty()) fs::remove(staged_, ignored);
}

}  // namespace lightcts::results
