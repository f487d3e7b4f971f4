#include "harness/recordings/call_file.hpp"

#include <fstream>

#include "harness/calls/plan.hpp"
#include "harness/calls/reader.hpp"
#include "harness/recordings/apitrace.hpp"
#include "results/io/files.hpp"
#include "results/io/typed_text.hpp"

namespace lightcts::harness::recordings {
namespace {

constexpr std::size_t calls_between_notes = 250'000;

// As apitrace writes it, or repacks it with gzip. Brotli has no mark.
bool is_binary_recording(const std::filesystem::path& file) {
  std::error_code absent;
  if (!is_regular_file(file, absent)) return false;
  std::string start(8, ' ');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  const bool is_text = std::ranges::all_of(
      start, [](unsigned char c) { return std::isprint(c) || std::isspace(c); });
  return !is_text &&
         (start.starts_with("at") || start.starts_with("\x1F\x8B") || file.extension() == ".trace");
}

// A numbered call that makes a context current.
bool is_whole_dump(std::string_view text) {
  const std::size_t found = text.find("MakeCurrent(");
  const std::size_t any =
      std::min({found, text.find("MakeContextCurrent("), text.find("CGLSetCurrentContext(")});
  if (any == std::string_view::npos) return false;
  const char first = text[text.find_last_of("\r\n", any) + 1];
  return first >= '0' && first <= '9';
}

CallFile distil(const std::filesystem::path& file, const Distilling& how,
                const std::function<void(std::size_t)>& show_progress, calls::BlobReader read_blob,
                const std::function<void(calls::Reader&)>& feed) {
  Distiller distiller(how);
  std::size_t count = 0;
  calls::Reader reader(results::path_text(file), {true, is_followed, std::move(read_blob)},
                       [&](const calls::Line& line) {
                         if (++count % calls_between_notes == 0) show_progress(count);
                         distiller.take(line);
                       });
  try {
    feed(reader);
  } catch (const TooManyCalls& error) {
    throw results::file_error(file, error.what());
  }
  Distilled distilled = distiller.finish();
  return {std::move(distilled.lines), true, distilled.checked_draws, std::move(distilled.account)};
}

}  // namespace

CallFile read_call_file(const std::filesystem::path& file, const Distilling& how,
                        const std::function<void(std::size_t)>& show_progress) {
  if (is_binary_recording(file)) {
    const Dump dump(file);
    return distil(
        file, how, show_progress, [&](const std::string& name) { return dump.take_blob(name); },
        [&](calls::Reader& reader) {
          dump.run([&](std::string_view lines) { reader.read(lines); });
        });
  }
  const std::string text =
      results::to_utf8(results::read_file(file, calls::most_bytes), results::path_text(file));
  if (is_whole_dump(text)) {
    return distil(
        file, how, show_progress,
        [&](const std::string& name) { return blob_in(file.parent_path(), name); },
        [&](calls::Reader& reader) { reader.read(text); });
  }
  CallFile snippet{calls::read_lines(text, results::path_text(file))};
  if (std::ranges::count(snippet.lines, calls::Line::Kind::Call, &calls::Line::kind) +
          std::ranges::count(snippet.lines, calls::Line::Kind::Foreign, &calls::Line::kind) ==
      0)
    throw results::file_error(file, "holds no calls");
  return snippet;
}

void add_vertex_tests(CallFile& snippet, reference::Api api) {
  const auto looks = [](const calls::Line& line) {
    return line.stated || line.is(Op::ReadPixels) || line.is(Op::RenderMode);
  };
  calls::Lines tests;
  for (const std::span<const calls::Line> part : calls::parts_of(snippet.lines)) {
    if (snippet.is_recording || std::ranges::any_of(part, looks)) continue;
    Distiller distiller({.api = api, .tests_everything = true});
    try {
      for (const calls::Line& line : part) distiller.take(line);
    } catch (const TooManyCalls&) {
      continue;  // nor does the reference model that, so the part itself says so
    }
    calls::Lines lines = distiller.finish().lines;
    if (!lines.empty()) tests.push_back({.kind = calls::Line::Kind::StartAgain});
    std::ranges::move(lines, std::back_inserter(tests));
  }
  std::ranges::move(tests, std::back_inserter(snippet.lines));
}

}  // namespace lightcts::harness::recordings
