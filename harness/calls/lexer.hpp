// Splits the text of calls into words, numbers, strings and marks.
#pragma once

#include <string>
#include <string_view>

#include "results/model/error.hpp"

namespace lightcts::harness::calls {

struct Token {
  enum class Kind { Word, Number, Text, Mark, End };

  Kind kind = Kind::End;
  std::string_view text;
  std::int64_t line = 1;
  const char* line_start = nullptr;
  bool starts_a_line = true;
};

/// A copy goes on from the same place.
class Lexer {
 public:
  /// `text` is UTF-8, and starts on line `line` of `file`. Both must outlive it.
  Lexer(std::string_view text, const std::string& file, std::int64_t line);

  const Token& next() const { return next_; }
  bool is_at(std::string_view word_or_mark) const { return next_.text == word_or_mark; }
  Token take();
  bool take_if(std::string_view word_or_mark);
  void expect(std::string_view word_or_mark);

  /// "FILE:LINE:COLUMN: cause".
  results::Error error(const Token& at, std::string_view cause) const;
  /// "expected WHAT, found ...", at the next token.
  results::Error lack_of(std::string_view what) const;

 private:
  void advance();
  bool skip_gap();
  void skip_one();
  std::size_t length_of_text() const;

  std::string_view rest_;
  const std::string* file_;
  Token next_;
};

/// What a token of Kind::Text stands for.
std::string unescaped(std::string_view quoted);

}  // namespace lightcts::harness::calls
