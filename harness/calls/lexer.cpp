#include "harness/calls/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "results/io/typed_text.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::calls {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_of_a_word(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

std::size_t length_of_number(std::string_view text) {
  const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
  std::size_t end = 1;
  for (; end < text.size(); ++end) {
    const bool signs_an_exponent = !is_hex && (text[end] == '-' || text[end] == '+') &&
                                   (text[end - 1] == 'e' || text[end - 1] == 'E');
    if (!is_of_a_word(text[end]) && text[end] != '.' && !signs_an_exponent) break;
  }
  return end;
}

}  // namespace

Lexer::Lexer(std::string_view text, const std::string& file, std::int64_t line)
    : rest_(text), file_(&file), next_{.line = line, .line_start = text.data()} {
  advance();
  next_.starts_a_line = true;
}

Token Lexer::take() {
  const Token taken = next_;
  advance();
  return taken;
}

bool Lexer::take_if(std::string_view word_or_mark) {
  if (!is_at(word_or_mark)) return false;
  advance();
  return true;
}

void Lexer::expect(std::string_view word_or_mark) {
  if (!take_if(word_or_mark)) throw lack_of(fmt::format("`{}`", word_or_mark));
}

results::Error Lexer::error(const Token& at, std::string_view cause) const {
  const auto starts_a_character = [](char c) { return (c & 0xC0) != 0x80; };
  const auto column = 1 + std::count_if(at.line_start, at.text.data(), starts_a_character);
  return results::Error(
      fmt::format("{}:{}:{}: {}", results::printable(*file_), at.line, column, cause));
}

results::Error Lexer::lack_of(std::string_view what) const {
  return error(next_, fmt::format("expected {}, found {}", what,
                                  next_.kind == Token::Kind::End ? "the end of the file"
                                                                 : results::excerpt(next_.text)));
}

// Writing CRLF through a text-mode stream on Windows doubles the CR.
void Lexer::skip_one() {
  const bool ends_a_line = rest_[0] == '\n' || (rest_[0] == '\r' && !rest_.starts_with("\r\n") &&
                                                !rest_.starts_with("\r\r\n"));
  rest_.remove_prefix(1);
  if (!ends_a_line) return;
  ++next_.line;
  next_.line_start = rest_.data();
  next_.starts_a_line = true;
}

bool Lexer::skip_gap() {
  const char first = rest_[0];
  if (first == ' ' || (first >= '\t' && first <= '\r')) {
    skip_one();
  } else if (first == '#' || rest_.starts_with("//")) {
    next_.text = rest_.substr(0, 1);
    if (rest_.starts_with("#if"))
      throw error(next_, "`#if` is not followed: keep only the lines that are compiled");
    rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
  } else if (rest_.starts_with("/*")) {
    const std::size_t end = rest_.find("*/", 2);
    next_.text = rest_.substr(0, 2);
    if (end == std::string_view::npos) throw error(next_, "this comment has no `*/`");
    for (std::size_t i = 0; i < end + 2; ++i) skip_one();
  } else if (first >= ' ' && first <= '~') {
    return false;
  } else {
    const std::size_t bytes = results::first_code_point(rest_).bytes;
    if (bytes == 0 || !results::trimmed(rest_.substr(0, bytes)).empty()) return false;
    const bool is_first = rest_.data() == next_.line_start;
    rest_.remove_prefix(bytes);
    if (is_first) next_.line_start = rest_.data();  // a byte-order mark takes no column
  }
  return true;
}

std::size_t Lexer::length_of_text() const {
  std::size_t end = 1;
  while (end < rest_.size() && rest_[end] != '"') end += rest_[end] == '\\' ? 2 : 1;
  if (end >= rest_.size()) throw error(next_, "this string has no closing quote");
  return end + 1;
}

void Lexer::advance() {
  // apitrace's strings hold line breaks.
  for (std::size_t i = 0; i < next_.text.size() && next_.kind == Token::Kind::Text; ++i) skip_one();
  if (next_.kind != Token::Kind::Text) rest_.remove_prefix(next_.text.size());
  next_.starts_a_line = false;
  while (!rest_.empty() && skip_gap()) {
  }
  next_.text = rest_.substr(0, 1);
  std::size_t length = std::max<std::size_t>(results::first_code_point(rest_).bytes, 1);
  if (rest_.empty()) {
    next_.kind = Token::Kind::End;
  } else if (is_digit(rest_[0]) || (rest_[0] == '.' && rest_.size() > 1 && is_digit(rest_[1]))) {
    next_.kind = Token::Kind::Number;
    length = length_of_number(rest_);
  } else if (is_of_a_word(rest_[0])) {
    next_.kind = Token::Kind::Word;
    length = std::ranges::find_if_not(rest_, is_of_a_word) - rest_.begin();
  } else {
    next_.kind = rest_[0] == '"' ? Token::Kind::Text : Token::Kind::Mark;
    if (rest_[0] == '"') length = length_of_text();
  }
  next_.text = rest_.substr(0, length);
}

std::string unescaped(std::string_view quoted) {
  std::string text;
  for (std::size_t i = 1; i + 1 < quoted.size(); ++i) {
    if (quoted[i] != '\\') {
      text += quoted[i];
    } else if (const char letter = quoted[++i]; is_digit(letter)) {
      int code = 0;
      for (const std::size_t end = i + 3; i < end && is_digit(quoted[i]); ++i)
        code = 8 * code + quoted[i] - '0';
      text += static_cast<char>(code);
      --i;
    } else {
      text += letter == 'n' ? '\n' : letter == 't' ? '\t' : letter == 'r' ? '\r' : letter;
    }
  }
  return text;
}

}  // namespace lightcts::harness::calls
