#include "harness/calls/values.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::calls {
namespace {

using Kind = Value::Kind;

constexpr std::pair<std::string_view, GLenum> further_type_names[] = {
    {"float", GL_FLOAT},
    {"GLclampf", GL_FLOAT},
    {"double", GL_DOUBLE},
    {"GLclampd", GL_DOUBLE},
    {"int", GL_INT},
    {"GLsizei", GL_INT},
    {"short", GL_SHORT},
    {"char", GL_BYTE},
    {"GLenum", GL_UNSIGNED_INT},
    {"GLbitfield", GL_UNSIGNED_INT},
    {"void", GL_NONE},
    {"GLboolean", GL_UNSIGNED_BYTE},
    {"GLvoid", GL_NONE}};

std::optional<GLenum> type_called(std::string_view word) {
  for (const auto& [name, type] : further_type_names) {
    if (name == word) return type;
  }
  for (const auto& [name, type] : element_type_names) {
    if (name == word) return type;
  }
  return std::nullopt;
}

std::optional<double> constant_called(std::string_view word) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN(), infinity = INFINITY;
  constexpr std::pair<std::string_view, double> constants[] = {
      {"NULL", 0},       {"nullptr", 0},         {"true", 1},
      {"false", 0},      {"NAN", nan},           {"nan", nan},
      {"inf", infinity}, {"INFINITY", infinity}, {"M_PI", 3.141592653589793}};
  if (word.starts_with("GL_")) return enum_called(word);
  for (const auto& [name, number] : constants) {
    if (name == word) return number;
  }
  return std::nullopt;
}

bool is_floating(GLenum type) { return type == GL_FLOAT || type == GL_DOUBLE; }

}  // namespace

Value ValueReader::value() { return operation(0); }

std::optional<GLenum> ValueReader::type() {
  std::optional<GLenum> found;
  bool is_unsigned = false;
  for (; lexer_.next().kind == Token::Kind::Word; lexer_.take()) {
    const std::string_view word = lexer_.next().text;
    if (word == "unsigned" || word == "signed") {
      is_unsigned = word == "unsigned";
      found = GL_INT;
    } else if (const std::optional<GLenum> type = type_called(word)) {
      found = type;
    } else if (word != "const" && word != "static" && word != "constexpr") {
      break;
    }
  }
  // Each unsigned type's enum follows the signed one's.
  return is_unsigned && (found == GL_BYTE || found == GL_SHORT || found == GL_INT) ? *found + 1
                                                                                   : found;
}

double ValueReader::number_of(const Value& value) const {
  if (value.kind == Kind::Number) return value.number;
  if (value.kind == Kind::Written) {
    throw lexer_.error(value.start,
                       fmt::format("{} holds what a query gave, which a file of calls cannot use",
                                   results::excerpt(value.text)));
  }
  if (value.kind != Kind::Name) throw lexer_.error(value.start, "expected a number here");
  throw lexer_.error(
      value.start,
      value.text.starts_with("GL")
          ? fmt::format("OpenGL has no {}{}", results::excerpt(value.text),
                        nearest_name_hint(value.text))
          : fmt::format("{} has no value: declare it on an earlier line, or write the number",
                        results::excerpt(value.text)));
}

Value ValueReader::operation(int level) {
  constexpr std::string_view signs_by_level[] = {"|", "+-", "*/"};
  if (level == std::ssize(signs_by_level)) return signed_value();
  Value left = operation(level + 1);
  while (lexer_.next().kind == Token::Kind::Mark &&
         signs_by_level[level].find(lexer_.next().text) != std::string_view::npos) {
    const Token sign = lexer_.take();
    left = combined(std::move(left), sign, operation(level + 1));
  }
  return left;
}

Value ValueReader::combined(Value left, const Token& sign, const Value& right) const {
  const double b = number_of(right);
  if (left.kind == Kind::List && sign.text == "+" && b >= 0 && b < std::ssize(left.list)) {
    left.list.erase(left.list.begin(), left.list.begin() + static_cast<std::ptrdiff_t>(b));
    return left;
  }
  const double a = number_of(left);
  Value result{.is_integer = left.is_integer && right.is_integer, .start = left.start};
  if (sign.text == "|") {
    if (!result.is_integer || !(std::min(a, b) >= 0 && std::max(a, b) <= UINT32_MAX))
      throw lexer_.error(sign, "`|` joins masks of 32 bits");
    result.number = static_cast<GLuint>(a) | static_cast<GLuint>(b);
  } else if (sign.text == "/") {
    if (result.is_integer && b == 0) throw lexer_.error(sign, "an integer is divided by 0");
    result.number = result.is_integer ? std::trunc(a / b) : a / b;
  } else {
    result.number = sign.text == "+" ? a + b : sign.text == "-" ? a - b : a * b;
  }
  return result;
}

Value ValueReader::signed_value() {
  const Token start = lexer_.next();
  if (++depth_ > deepest_nesting)
    throw lexer_.error(start, fmt::format("this is nested more than {} deep", deepest_nesting));
  Value result;
  if (lexer_.take_if("-") || lexer_.take_if("+")) {
    const Value operand = signed_value();
    result = {.number = (start.text == "-" ? -1 : 1) * number_of(operand),
              .is_integer = operand.is_integer};
    if (result.is_integer) result.number += 0.0;  // -0 is 0
  } else if (lexer_.take_if("&")) {
    result = lexer_.next().kind == Token::Kind::Word ? element_of(named(), true) : signed_value();
    if (result.kind == Kind::Number)
      result = {
          .kind = Kind::List, .list = {result.number}, .type = result.type, .text = result.text};
  } else if (start.kind == Token::Kind::Word) {
    result = lexer_.take_if("sizeof") ? size() : element_of(named(), false);
  } else {
    result = lexer_.take_if("(") ? in_parentheses() : lexer_.take_if("{") ? in_braces() : literal();
  }
  --depth_;
  result.start = start;
  return result;
}

Value ValueReader::in_parentheses() {
  const std::optional<GLenum> cast = type();
  if (!cast) {
    Value inner = value();
    lexer_.expect(")");
    return inner;
  }
  const bool is_pointer = lexer_.take_if("*"), is_array = lexer_.take_if("[");
  if (is_array) lexer_.expect("]");
  lexer_.expect(")");
  Value result = signed_value();
  if (is_array) result.type = *cast;
  if (is_pointer || is_array) return result;
  const double number = number_of(result);
  return {.number = is_floating(*cast) ? number : std::trunc(number),
          .is_integer = !is_floating(*cast)};
}

Value ValueReader::in_braces() {
  Value all{.kind = Kind::List};
  std::size_t row_size = 0;
  while (!lexer_.take_if("}")) {
    const Value item = value();
    if (item.kind == Kind::List) {
      if (std::exchange(row_size, item.list.size()) != item.list.size() && !all.list.empty())
        throw lexer_.error(item.start, "the rows of an array must be of one length");
      all.list.insert(all.list.end(), item.list.begin(), item.list.end());
    } else {
      all.list.push_back(number_of(item));
    }
    if (all.list.size() > most_values)
      throw lexer_.error(item.start, fmt::format("an array may have {} values", most_values));
    if (!lexer_.take_if(",") && !lexer_.is_at("}")) throw lexer_.lack_of("`,` or `}`");
  }
  return all;
}

Value ValueReader::literal() {
  if (lexer_.next().kind == Token::Kind::Text) {
    Value text{.kind = Kind::Text};
    while (lexer_.next().kind == Token::Kind::Text) text.text += unescaped(lexer_.take().text);
    return text;
  }
  if (lexer_.next().kind != Token::Kind::Number) throw lexer_.lack_of("a value");
  const Token token = lexer_.take();
  const std::string digits(token.text);
  const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
  Value number{.is_integer = is_hex || digits.find_first_of(".eEfF") == std::string::npos};
  char* end = nullptr;
  const bool is_octal = number.is_integer && !is_hex && digits[0] == '0';
  number.number = is_octal ? static_cast<double>(std::strtoull(digits.c_str(), &end, 8))
                           : std::strtod(digits.c_str(), &end);
  if (std::string_view(end).find_first_not_of("fFuUlL") != std::string_view::npos)
    throw lexer_.error(token, results::excerpt(digits) + " is not a number");
  return number;
}

Value ValueReader::named() {
  const Token name = lexer_.take();
  if (name.text == "blob" && lexer_.take_if("(")) {
    Value blob{.kind = Kind::Blob, .text = literal().text};
    lexer_.expect(")");
    return blob;
  }
  if (lexer_.is_at("("))
    throw lexer_.error(name, fmt::format("{} is a function, and only constants are read",
                                         results::excerpt(name.text)));
  if (const auto found = variables_.find(name.text); found != variables_.end())
    return found->second;
  const std::optional<double> constant = constant_called(name.text);
  if (!constant) return {.kind = Kind::Name, .number = -1, .text = std::string(name.text)};
  return {.number = *constant,
          .is_integer = *constant == std::trunc(*constant) && std::isfinite(*constant)};
}

Value ValueReader::size() {
  const bool has_parentheses = lexer_.take_if("(");
  const Token start = lexer_.next();
  const std::optional<GLenum> of_type = type();
  const Value of = of_type ? Value{.type = *of_type} : signed_value();
  if (of.type == GL_NONE) throw lexer_.error(start, "expected a type, or something declared");
  if (has_parentheses) lexer_.expect(")");
  return {.number = static_cast<double>(reference::size_of(of.type) *
                                        (of.kind == Kind::List ? of.list.size() : 1))};
}

// A row of a table is as long as the table's `number` says.
Value ValueReader::element_of(Value array, bool wants_address) {
  while (lexer_.take_if("[")) {
    const Value index = value();
    lexer_.expect("]");
    const double row_size = array.kind == Kind::List ? std::exchange(array.number, 0) : 0;
    const double place = number_of(index) * std::max(row_size, 1.0);
    if (array.kind == Kind::Name || array.kind == Kind::Written) {
      array.number = place;
    } else if (!(place >= 0 && place < std::ssize(array.list))) {
      throw lexer_.error(index.start,
                         fmt::format("{} has no such element", results::excerpt(array.text)));
    } else if (wants_address || row_size > 0) {
      array.list.erase(array.list.begin(), array.list.begin() + static_cast<std::ptrdiff_t>(place));
    } else {
      array = {.number = array.list[static_cast<std::size_t>(place)],
               .is_integer = !is_floating(array.type),
               .type = array.type};
    }
  }
  return array;
}

}  // namespace lightcts::harness::calls
