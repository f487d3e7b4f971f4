#include "harness/reproducer/c_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lightcts::harness {

// Octal escapes have a fixed length, and keep trigraphs and comment marks out.
std::string c_string(std::span<const double> characters, std::string_view gap) {
  std::string text = "\"";
  for (const double code : characters) {
    const auto c = code >= 0 && code < 256 ? static_cast<unsigned char>(code) : '?';
    if (c == '\n') {
      text.append("\\n").append(gap);
    } else if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?') {
      text += fmt::format("\\{:03o}", static_cast<unsigned>(c));
    } else {
      text += static_cast<char>(c);
    }
  }
  return text + "\"";
}

std::string comment_text(std::string_view text) {
  std::string safe;
  for (const char c : text)
    safe += c < ' ' || c > '~' || c == '*' || c == '?' || c == '\\' ? '_' : c;
  return safe;
}

std::string fill_template(std::string_view source, const std::set<std::string_view>& sections,
                          const std::map<std::string_view, std::string>& fields) {
  std::string out;
  bool keeping = true;
  for (std::string_view rest = source; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n') + 1);
    rest.remove_prefix(line.size());
    if (line.starts_with("//")) {
      keeping = line.starts_with("//end") || sections.contains(line.substr(5, line.size() - 6));
      continue;
    }
    for (bool is_field = false; keeping && !line.empty(); is_field = !is_field) {
      const std::string_view piece = line.substr(0, line.find('@'));
      out += is_field ? fields.at(piece) : piece;
      line.remove_prefix(std::min(piece.size() + 1, line.size()));
    }
  }
  return out;
}

}  // namespace lightcts::harness
