#include "results/io/attachments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/io/codec.hpp"
#include "results/io/files.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t max_attachment_bytes = std::size_t{64} << 20;

struct AttachmentKind {
  std::string_view folder;
  std::string_view extension;
};

constexpr AttachmentKind png_kind{"pictures", ".png"};
constexpr AttachmentKind reproducer_kind{"reproducers", ".c"};
constexpr AttachmentKind calls_kind{"reproducers", ".calls"};

bool is_portable(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         c == '-';
}

std::string portable_stem(std::string_view text, std::size_t longest) {
  std::string stem(text.substr(0, longest));
  std::replace_if(
      stem.begin(), stem.end(), [](char c) { return !is_portable(c); }, '_');
  return stem;
}

std::string attachment_name(AttachmentKind kind, std::string_view stem, std::string_view content) {
  return fmt::format("{}/{}-{:04x}{:08x}{}", kind.folder, stem, crc32_of(stem) & 0xFFFF,
                     crc32_of(content), kind.extension);
}

bool holds_content(const fs::path& file, std::string_view content) {
  std::error_code absent;
  try {
    return fs::is_regular_file(fs::symlink_status(file, absent)) &&
           fs::file_size(file, absent) == content.size() &&
           read_file(file, content.size()) == content;
  } catch (const Error&) {
    return false;
  }
}

std::string store_attachment(const fs::path& run_folder, AttachmentKind kind,
                             const std::string& stem, std::string_view content) {
  const fs::path folder = run_folder / kind.folder;
  std::error_code absent;
  if (fs::is_symlink(folder, absent)) {
    throw file_error(folder, "is a link, and nothing is written outside the run's folder");
  }
  make_folder(folder);
  std::string relative = attachment_name(kind, stem, content);
  const fs::path file = run_folder / relative;
  if (holds_content(file, content)) return relative;
  try {
    StagedFile(file, content).commit();
  } catch (const Error&) {
    // Windows will not replace a file that another worker has just stored and is reading.
    if (!holds_content(file, content)) throw;
  }
  return relative;
}

bool is_our_attachment(const fs::path& file, AttachmentKind kind, const std::string& relative) {
  const std::string name = path_text(file.filename());
  try {
    return relative == attachment_name(kind, name.substr(0, name.rfind('-')),
                                       read_file(file, max_attachment_bytes));
  } catch (const Error&) {
    return false;
  }
}

Error leaves_folder(std::string_view relative) {
  return Error(fmt::format("the path {} leaves the run's folder", excerpt(relative)));
}

constexpr std::size_t longest_case_stem = 96;  // leaves room within Windows' 260 characters

}  // namespace

std::string store_png(const fs::path& run_folder, std::string_view case_name, std::string_view role,
                      std::string_view png) {
  const std::string stem =
      portable_stem(case_name, longest_case_stem) + "-" + portable_stem(role, 16);
  return store_attachment(run_folder, png_kind, stem, png);
}

std::string store_reproducer(const fs::path& run_folder, std::string_view case_name,
                             std::string_view source) {
  return store_attachment(run_folder, reproducer_kind, portable_stem(case_name, longest_case_stem),
                          source);
}

std::string store_calls(const fs::path& run_folder, std::string_view name, std::string_view text) {
  return store_attachment(run_folder, calls_kind, portable_stem(name, longest_case_stem), text);
}

void check_attachment_path(std::string_view relative) {
  if (relative.starts_with('/') ||
      fmt::format("/{}/", relative).find("/../") != std::string::npos) {
    throw leaves_folder(relative);
  }
  const auto allowed = [](char c) { return is_portable(c) || c == '.' || c == '/'; };
  if (relative.empty() || !std::all_of(relative.begin(), relative.end(), allowed)) {
    throw Error(fmt::format(
        "the path {} may leave the run's folder: only letters, digits and _-./ are allowed",
        excerpt(relative)));
  }
}

std::optional<fs::path> find_attachment(const fs::path& run_folder, const std::string& relative) {
  check_attachment_path(relative);
  std::error_code absent;
  fs::path file = run_folder;
  bool linked = false;
  for (const fs::path& step : fs::path(relative)) {
    file /= step;
    linked = linked || fs::is_symlink(file, absent);
  }
  if (linked && fs::exists(file, absent)) {
    const fs::path inside =
        fs::canonical(file, absent).lexically_relative(fs::canonical(run_folder, absent));
    if (inside.empty() || *inside.begin() == "..") throw leaves_folder(relative);
  }
  if (!fs::is_regular_file(file, absent)) return std::nullopt;
  return file;
}

std::optional<std::string> read_attachment(const fs::path& run_folder,
                                           const std::string& relative) {
  const std::optional<fs::path> file = find_attachment(run_folder, relative);
  if (!file) return std::nullopt;
  return read_file(*file, max_attachment_bytes);
}

void remove_stale_attachments(const fs::path& run_folder, const Run& run) {
  std::unordered_set<std::string_view> in_use;
  for_each_attachment(run, [&](const std::string& path) { in_use.insert(path); });
  std::error_code ignored;  // a stale file that stays does no harm
  for (const AttachmentKind kind : {png_kind, reproducer_kind, calls_kind}) {
    if (fs::is_symlink(run_folder / kind.folder, ignored)) continue;
    for (const auto& entry : fs::directory_iterator(run_folder / kind.folder, ignored)) {
      const std::string relative = path_text(kind.folder / entry.path().filename());
      if (in_use.contains(relative) || !fs::is_regular_file(entry.symlink_status(ignored)))
        continue;
      if (is_our_attachment(entry.path(), kind, relative)) fs::remove(entry.path(), ignored);
    }
  }
}

}  // namespace lightcts::results
