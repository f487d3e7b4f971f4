// What both reports share: one HTML file that holds its style, scripts, data and attachments.
#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "results/model/run.hpp"

namespace lightcts::results {

class Page {
 public:
  /// `scripts` are the files in report/web/ that draw it. `plain_text` shows without JavaScript.
  Page(std::string_view title, std::string_view plain_text,
       std::initializer_list<std::string_view> scripts);

  /// Both give the scripts a block of data under `id`. A compressed one follows the scripts.
  void add_json(std::string_view id, std::string_view json);
  void add_compressed(std::string_view id, std::string_view bytes);

  /// Notes the run's pictures and reproducers. A file's path has a checksum of its content, so runs
  /// share those that are named alike. The block "files" will map paths to the blocks that hold
  /// them, or to "" for a file that is missing. One that did not fit is left out.
  void offer_attachments(const std::filesystem::path& run_folder, const Run& run);

  /// Embeds the attachments, those of findings first and then those of other failures, while the
  /// page stays within `max_bytes`.
  std::string finish(std::size_t max_bytes) &&;

 private:
  struct Attachment {
    int rank = 0;  // the lowest go in first
    bool is_text = false;
    std::vector<std::filesystem::path> folders;  // of the runs that have it
  };

  void embed_attachments(std::size_t max_bytes);

  std::string html_;
  std::string scripts_;
  std::string compressed_;
  std::string_view ending_;
  std::map<std::string, Attachment> attachments_;  // by path
};

}  // namespace lightcts::results
