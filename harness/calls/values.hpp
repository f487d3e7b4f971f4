// The constant expressions of C that stand for arguments, and the names that a file declares.
#pragma once

#include <map>

#include "harness/calls/lexer.hpp"
#include "reference/call.hpp"

namespace lightcts::harness::calls {

inline constexpr int deepest_nesting = 32;
inline constexpr std::size_t most_values = 4'000'000;  // in one array

struct Value {
  enum class Kind {
    Number,
    List,  // in braces, or the address of a number
    Text,
    Blob,     // apitrace's: `text` is the file that holds its bytes, if there is one
    Name,     // `text`, which has no value; `number` is the index after it, or -1
    Written,  // `text`, which a query has written to
  };

  Kind kind = Kind::Number;
  double number = 0;
  bool is_integer = true;
  std::vector<double> list;
  GLenum type = GL_NONE;  // of a list, if it was declared or cast
  std::string text;       // also the name of the variable that it came from
  Token start;
};

using Variables = std::map<std::string, Value, std::less<>>;

class ValueReader {
 public:
  ValueReader(Lexer& lexer, const Variables& variables) : lexer_(lexer), variables_(variables) {}

  Value value();

  /// Takes words such as `static const GLfloat`. Empty if there are none; GL_NONE for `void`.
  std::optional<GLenum> type();

  /// Throws unless it is a number.
  double number_of(const Value& value) const;

 private:
  Value operation(int level);
  Value combined(Value left, const Token& sign, const Value& right) const;
  Value signed_value();
  Value in_parentheses();
  Value in_braces();
  Value literal();
  Value named();
  Value size();
  Value element_of(Value array, bool wants_address);

  Lexer& lexer_;
  const Variables& variables_;
  int depth_ = 0;
};

}  // namespace lightcts::harness::calls
