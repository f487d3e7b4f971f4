#include "results/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "results/io/attachments.hpp"
#include "results/io/codec.hpp"
#include "results/io/json_writer.hpp"
#include "results/model/index.hpp"
#include "results/report/assets.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::string html_text(std::string_view text) {
  std::string html;
  for (const char c : printable_lines(text)) {
    if (c == '<' || c == '>' || c == '&') {
      html += fmt::format("&#{};", static_cast<int>(c));
    } else {
      html += c;
    }
  }
  return html;
}

/// Moves the template's text up to `slot` into `out`, and drops the slot.
void copy_up_to(std::string_view slot, std::string_view& rest, std::string& out) {
  const std::size_t at = rest.find(slot);
  out += rest.substr(0, at);
  rest.remove_prefix(at + slot.size());
}

void append_base64_block(std::string& html, std::string_view id, std::string_view bytes) {
  html += fmt::format(R"(<script type="text/plain" id="{}">)", id);
  append_base64(html, bytes);
  html += "</script>\n";
}

/// The case whose pictures stand for the finding: of those with a wrong one, the first with the
/// fewest other findings. Null if there is none. web/data.js chooses alike.
const CaseResult* illustration_of(const Finding& finding, const NameIndex<CaseResult>& results) {
  const auto is_wrong = [](const Picture& picture) { return picture.wrong_pixels > 0; };
  const CaseResult* best = nullptr;
  for (const std::string& name : finding.cases) {
    const CaseResult* const result = results.find(name);
    if (!result || std::ranges::none_of(result->pictures, is_wrong)) continue;
    if (!best || result->findings.size() < best->findings.size()) best = result;
  }
  return best;
}

}  // namespace

Page::Page(std::string_view title, std::string_view plain_text,
           std::initializer_list<std::string_view> scripts) {
  std::string_view rest = web_asset("page.html");
  copy_up_to("{{title}}", rest, html_);
  html_ += html_text(title);
  copy_up_to("{{style}}", rest, html_);
  html_ += web_asset("style.css");
  copy_up_to("{{plain_text}}", rest, html_);
  html_ += html_text(plain_text);
  copy_up_to("{{data}}", rest, html_);
  copy_up_to("{{scripts}}", rest, scripts_);
  for (const char* shared : {"dom.js", "data.js", "pixels.js", "viewer.js", "details.js",
                             "markdown.js", "findings.js"}) {
    scripts_ += web_asset(shared);
  }
  for (const std::string_view script : scripts) scripts_ += web_asset(script);
  copy_up_to("{{attachments}}", rest, scripts_);
  ending_ = rest;
}

void Page::add_json(std::string_view id, std::string_view json) {
  html_ += fmt::format(R"(<script type="application/json" id="{}">)", id);
  // With no '<' in it, nothing in the data can end the element.
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    html_.append(json.substr(0, at)).append("\\u003c");
    json.remove_prefix(at + 1);
  }
  html_.append(json).append("</script>\n");
}

void Page::add_compressed(std::string_view id, std::string_view bytes) {
  append_base64_block(compressed_, id, zlib_compress(bytes));
}

void Page::offer_attachments(const std::filesystem::path& run_folder, const Run& run) {
  enum Rank { FindingProgram, FindingPicture, WrongPicture, Reproducer, RightPicture };
  const auto offer = [&](Rank rank, const std::string& path, bool is_text) {
    Attachment& file = attachments_.try_emplace(path, Attachment{rank, is_text}).first->second;
    file.rank = std::min<int>(file.rank, rank);
    if (file.folders.empty() || file.folders.back() != run_folder)
      file.folders.push_back(run_folder);
  };
  const NameIndex results(run.cases);
  std::unordered_set<const CaseResult*> illustrations;
  for (const Finding& form : run.forms)
    for_each_attachment(form, [&](const std::string& path) { offer(Reproducer, path, true); });
  for (const Finding& finding : run.findings) {
    for_each_attachment(finding,
                        [&](const std::string& path) { offer(FindingProgram, path, true); });
    illustrations.insert(illustration_of(finding, results));
  }
  for (const CaseResult& result : run.cases) {
    const Rank if_wrong = illustrations.contains(&result) ? FindingPicture : WrongPicture;
    if (!result.reproducer.empty()) offer(Reproducer, result.reproducer, true);
    for (const Picture& picture : result.pictures) {
      for (const auto& [role, path] : picture.files) {
        // The browser derives the other pictures from these two.
        if (role == "observed" || role == "range")
          offer(picture.wrong_pixels > 0 ? if_wrong : RightPicture, path, false);
      }
    }
  }
}

void Page::embed_attachments(std::size_t max_bytes) {
  constexpr std::size_t markup_per_block = 80;
  std::multimap<int, const std::string*> paths_by_rank;
  for (const auto& [path, file] : attachments_) paths_by_rank.emplace(file.rank, &path);
  std::size_t still_to_come = ending_.size() + markup_per_block;
  std::map<std::string, std::string> blocks;
  for (const auto& [rank, path] : paths_by_rank) {
    const Attachment& file = attachments_.at(*path);
    std::optional<std::string> content;
    for (auto folder = file.folders.begin(); !content && folder != file.folders.end(); ++folder)
      content = read_attachment(*folder, *path);
    if (content && file.is_text) content = zlib_compress(*content);
    const std::size_t entry = path->size() + markup_per_block;
    if (content && html_.size() + content->size() * 4 / 3 + entry + still_to_come > max_bytes)
      continue;
    still_to_come += entry;
    std::string& block = blocks[*path];
    if (content)
      append_base64_block(html_, block = fmt::format("file-{}", blocks.size()), *content);
  }
  JsonWriter json;
  json.value(blocks);
  add_json("files", json.take());
}

std::string Page::finish(std::size_t max_bytes) && {
  html_.reserve(max_bytes);
  html_ += scripts_;  // before the bulk, so that the page can be drawn while that loads
  html_ += compressed_;
  embed_attachments(max_bytes);
  html_ += ending_;
  return std::move(html_);
}

}  // namespace lightcts::results
