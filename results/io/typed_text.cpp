#include "results/io/typed_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

struct Encoding {
  std::size_t unit = 1;  // bytes
  bool big_endian = false;
};

char32_t code_unit(std::string_view bytes, Encoding encoding) {
  char32_t value = 0;
  for (std::size_t i = 0; i < encoding.unit; ++i) {
    const char byte = bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    value = value << 8 | static_cast<unsigned char>(byte);
  }
  return value;
}

/// These files start with a byte-order mark or with ASCII, and either gives the encoding away.
Encoding detect_encoding(std::string_view bytes) {
  for (const Encoding wide : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < wide.unit) continue;
    const char32_t first = code_unit(bytes, wide);
    if (first == 0xFEFF || (first > 0 && first < 0x80)) return wide;
  }
  return {};
}

void append_utf8(std::string& out, char32_t c) {
  const int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[trailing] | c >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool quoted = text.size() >= 2 && text.starts_with('"') && text.ends_with('"');
  return quoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

constexpr std::string_view field_separators = ",;\t";

std::vector<std::string> split_fields(std::string_view text) {
  std::vector<std::string> fields;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(field_separators), text.size());
    fields.emplace_back(unquoted(text.substr(0, end)));
    text = trimmed(text.substr(std::min(end + 1, text.size())));
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

TypedLine split_line(std::string_view text, int number, const std::string& file) {
  if (text.find('\0') != std::string_view::npos) {
    throw line_error(file, number, "holds a NUL byte: the file is not text, or it mixes encodings");
  }
  text = trimmed(text);
  // A spreadsheet quotes a comment that holds a comma, and pads it to the width of the table.
  if (text.starts_with("\"#")) {
    text = unquoted(text.substr(0, text.find_last_not_of(field_separators) + 1));
  }
  const std::size_t hash = std::min(text.find('#'), text.size());
  TypedLine line{number, std::string(text), split_fields(text.substr(0, hash))};
  const std::size_t comment = text.find_first_not_of('#', hash);
  if (comment != std::string_view::npos) line.comment = trimmed(text.substr(comment));

  for (const std::string& field : line.fields) {
    if (std::all_of(field.begin(), field.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
      continue;
    }
    throw line_error(file, number,
                     excerpt(field) + " is not plain ASCII, as names and statuses are");
  }
  return line;
}

}  // namespace

std::string to_utf8(std::string_view bytes, const std::string& file) {
  const Encoding encoding = detect_encoding(bytes);
  if (encoding.unit == 1) return std::string(bytes);

  std::string out;
  const auto broken = [&] {
    const int line = 1 + static_cast<int>(std::count(out.begin(), out.end(), '\n'));
    return line_error(
        file, line, fmt::format("is not valid UTF-{}; save the file as UTF-8", 8 * encoding.unit));
  };
  const auto take = [&] {
    if (bytes.size() < encoding.unit) throw broken();
    const char32_t unit = code_unit(bytes, encoding);
    bytes.remove_prefix(encoding.unit);
    return unit;
  };
  while (!bytes.empty()) {
    char32_t c = take();
    if (c >= 0xD800 && c <= 0xDFFF) {
      const char32_t low = take();
      if (c >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) throw broken();
      c = 0x10000 + ((c - 0xD800) << 10) + (low - 0xDC00);
    }
    if (c > 0x10FFFF) throw broken();
    append_utf8(out, c);
  }
  return out;
}

std::string_view trimmed(std::string_view text) {
  // Joined files leave byte-order marks at the starts of lines, and DOS ends a file with Ctrl-Z.
  constexpr std::array<std::string_view, 8> spaces = {
      " ", "\t", "\f", "\x1A", "\xC2\xA0", "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::vector<TypedLine> decode_typed_text(std::string_view bytes, const std::string& file) {
  constexpr int max_lines = 200'000;
  const std::string text = to_utf8(bytes, file);
  std::vector<TypedLine> lines;
  for (std::string_view rest = text; !rest.empty();) {
    const int number = static_cast<int>(lines.size()) + 1;
    if (number > max_lines) throw line_error(file, number, "the file has too many lines");
    const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
    lines.push_back(split_line(rest.substr(0, end), number, file));
    rest.remove_prefix(end);
    // Writing CRLF through a text-mode stream on Windows doubles the CR.
    const std::size_t ending = rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1;
    rest.remove_prefix(std::min(ending, rest.size()));
  }
  return lines;
}

Error line_error(const std::string& file, int line, std::string_view cause) {
  return Error(fmt::format("{}:{}: {}", printable(file), line, cause));
}

}  // namespace lightcts::results
