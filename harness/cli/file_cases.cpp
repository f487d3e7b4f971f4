#include "harness/cli/file_cases.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "harness/calls/plan.hpp"
#include "harness/calls/player.hpp"
#include "harness/calls/reader.hpp"
#include "harness/calls/writer.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/system/host.hpp"
#include "results/io/attachments.hpp"
#include "results/io/codec.hpp"
#include "results/io/files.hpp"
#include "results/judging/verdict.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

using FilesByTitle = std::map<std::string, std::filesystem::path>;

/// Filters, baselines and GoogleTest all give punctuation a meaning.
std::string title_from(std::filesystem::path relative) {
  std::string title = results::path_text(relative.replace_extension());
  for (char& c : title) {
    if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '/') c = '_';
  }
  return title;
}

void add_file(const std::filesystem::path& file, const std::filesystem::path& relative,
              FilesByTitle& files) {
  const auto [other, is_new] = files.emplace(title_from(relative), file);
  if (is_new || other->second == file) return;
  throw results::file_error(
      file, fmt::format("would be the case {}.{}, as {} is. Rename one of them",
                        results::file_group, other->first, results::path_text(other->second)));
}

void add_folder(const std::filesystem::path& folder, FilesByTitle& files) {
  const std::size_t before = files.size();
  for (std::filesystem::recursive_directory_iterator each(folder), end; each != end; ++each) {
    const std::filesystem::path& path = each->path();
    if (utf8_of(path.filename()).starts_with('.')) {
      each.disable_recursion_pending();
    } else if (!each->is_directory() && path.extension() != ".md") {
      add_file(path, path.lexically_relative(folder), files);
    }
  }
  if (files.size() == before) throw results::file_error(folder, "holds no files of calls");
}

std::vector<Body> parts_stored_in(const std::filesystem::path& file, const std::string& place) {
  const auto lines = std::make_shared<calls::Lines>();
  calls::Reader(results::path_text(file), {.has_call_numbers = true}, [&](calls::Line line) {
    lines->push_back(std::move(line));
  }).read(results::read_file(file, 8 * calls::most_bytes));
  if (lines->empty())
    return {[](Gl&) {
      throw Skip(fmt::format("{}no lit draw of it can be checked", results::not_modelled_message));
    }};
  std::vector<Body> parts;
  for (const std::span<const calls::Line> part : calls::parts_of(*lines))
    parts.emplace_back([lines, part, place](Gl& gl) { calls::play(gl, part, place); });
  return parts;
}

}  // namespace

recordings::CallFile read_users_file(const std::filesystem::path& file,
                                     const recordings::Distilling& how) {
  return recordings::read_call_file(file, how, [&](std::size_t count) {
    std::fprintf(stderr, "%s: %zu calls read\n",
                 results::printable(results::path_text(file)).c_str(), count);
  });
}

std::filesystem::path store_users_files(const std::vector<std::string>& paths, reference::Api api,
                                        const std::filesystem::path& run_folder) {
  FilesByTitle files;
  for (const std::string& word : paths) {
    const std::filesystem::path path = path_from(word);
    is_directory(path) ? add_folder(path, files) : add_file(path, path.filename(), files);
  }
  nlohmann::json index;
  for (const auto& [title, path] : files) {
    recordings::CallFile file = read_users_file(path, {.api = api});
    add_vertex_tests(file, api);
    if (file.is_recording)
      print_text(
          fmt::format("{}: {}.\n", results::printable(results::path_text(path)), file.account));
    if (file.is_recording && file.checked_draws == 0) file.lines.clear();
    std::string bare;  // so that a new comment changes no baseline
    for (const calls::Line& line : file.lines) bare += calls::line_text(line);
    index.push_back(
        {{"title", title},
         {"path", utf8_of(path)},
         {"stored", utf8_of(path_from(results::store_calls(run_folder, title,
                                                           calls::numbered_text(file.lines)))
                                .filename())},
         {"checksum", fmt::format("{:08x}", results::crc32_of(bare))},
         {"place", file.place()},
         {"note", file.account}});
  }
  return run_folder /
         results::store_calls(run_folder, "index",
                              index.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

void add_file_cases(const std::filesystem::path& index, Catalogue catalogue) {
  for (const nlohmann::json& entry :
       nlohmann::json::parse(results::read_file(index, calls::most_bytes))) {
    const std::filesystem::path stored =
        index.parent_path() / entry.at("stored").get<std::string>();
    const std::string place = entry.at("place");
    add_case({.group = std::string(results::file_group),
              .title = entry.at("title"),
              .rules = {*std::ranges::find(catalogue, sequence_rule, &Rule::id)},
              .source = UsersFile{entry.at("path"), entry.at("checksum"), entry.at("note"),
                                  [stored, place] { return parts_stored_in(stored, place); }}});
  }
}

}  // namespace lightcts::harness
