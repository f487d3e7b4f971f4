#include "harness/calls/reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/context/platform.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::calls {
namespace {

bool is_of_a_window_system(std::string_view name) {
  return name.starts_with("glX") || name.starts_with("egl") || name.starts_with("wgl") ||
         name.starts_with("CGL") || name == "memcpy";  // apitrace's stand-in for a mapped buffer
}

bool swaps_buffers(std::string_view name) {
  return name.ends_with("SwapBuffers") || name == "CGLFlushDrawable";
}

bool is_word_of_c(std::string_view word) {
  constexpr std::string_view words[] = {"for", "if",     "else",   "while",
                                        "do",  "switch", "return", "struct"};
  return std::ranges::count(words, word) != 0;
}

}  // namespace

class Reader::Statement {
 public:
  Statement(Reader& reader, Lexer& lexer)
      : reader_(reader), lexer_(lexer), values_(lexer, reader.variables_) {}

  void read() {
    line_.number = lexer_.next().line;
    if (lexer_.next().kind == Token::Kind::Number) take_call_number();
    if (const std::optional<GLenum> type = values_.type()) {
      do declare(*type);
      while (lexer_.take_if(","));
    } else {
      const Token first = word("a call, or the declaration of an array");
      if (is_word_of_c(first.text) || lexer_.is_at("[")) throw too_much_of_c(first);
      if (!lexer_.take_if("=")) return call(first, {});
      if (!is_at_a_call()) throw too_much_of_c(first);
      call(lexer_.take(), first.text);
    }
  }

 private:
  results::Error too_much_of_c(const Token& at) const {
    return lexer_.error(
        at, fmt::format("{} starts more of C than is read: give only constants, and the calls in "
                        "the order that they run, or record the program with apitrace",
                        results::excerpt(at.text)));
  }

  Token word(std::string_view what) {
    if (lexer_.next().kind != Token::Kind::Word) throw lexer_.lack_of(what);
    return lexer_.take();
  }

  bool is_at_a_call() const {
    Lexer ahead = lexer_;
    return ahead.take().kind == Token::Kind::Word && ahead.is_at("(") && !lexer_.is_at("sizeof");
  }

  void take_call_number() {
    const std::string digits(lexer_.take().text);
    if (reader_.options_.has_call_numbers) line_.number = std::strtoll(digits.c_str(), nullptr, 10);
    if (lexer_.take_if("@")) lexer_.take();  // its thread
    lexer_.take_if(":");
  }

  double dimension() {
    const Token start = lexer_.next();
    const double size = lexer_.is_at("]") ? 0 : values_.number_of(values_.value());
    if (!(size >= 0 && size <= most_values)) throw too_many_values(start);
    lexer_.expect("]");
    return std::trunc(size);
  }

  results::Error too_many_values(const Token& at) const {
    return lexer_.error(at, fmt::format("a file's arrays may have {} values in all", most_values));
  }

  void declare(GLenum type) {
    const Token name = word("a name");
    if (lexer_.is_at("(") || type == GL_NONE) throw too_much_of_c(name);
    const bool is_array = lexer_.take_if("[");
    const double rows = is_array ? dimension() : 0,
                 row_size = lexer_.take_if("[") ? dimension() : 0;
    Value value{.kind = Value::Kind::Name, .number = -1};
    if (lexer_.take_if("=") || lexer_.is_at("{")) {
      if (is_at_a_call()) return call(lexer_.take(), name.text);
      value = values_.value();
      if (is_array != (value.kind == Value::Kind::List))
        throw lexer_.error(value.start,
                           is_array ? "expected values in braces" : "expected a number here");
      const double size =
          std::max(rows * std::max(row_size, 1.0), static_cast<double>(value.list.size()));
      if (size + static_cast<double>(reader_.declared_values_) > most_values)
        throw too_many_values(name);
      reader_.declared_values_ += static_cast<std::size_t>(size);
      value.list.resize(static_cast<std::size_t>(size));
      value.is_integer = type != GL_FLOAT && type != GL_DOUBLE;
      value.number = is_array ? row_size : values_.number_of(value);
      if (value.is_integer) value.number = std::trunc(value.number);
    }
    value.type = type;
    value.text = name.text;
    reader_.variables_[value.text] = value;
  }

  void call(const Token& name, std::string_view assigned) {
    if (!lexer_.is_at("(")) throw lexer_.lack_of("`(`");
    if (name.text == "target") return target();
    const std::optional<Op> op = op_called(name.text);
    const auto& is_wanted = reader_.options_.is_wanted;
    if (op && (!is_wanted || is_wanted(*op))) {
      const Lexer before = lexer_;
      try {
        return known_call(*op, name, assigned);
      } catch (const results::Error&) {
        if (!is_wanted) throw;
        lexer_ = before;
      }
    }
    foreign_call(name, assigned);
  }

  void known_call(Op op, const Token& name, std::string_view assigned) {
    std::vector<Value> arguments;
    for (lexer_.take(); !lexer_.take_if(")");) {
      if (!arguments.empty() && !lexer_.take_if(",")) throw lexer_.lack_of("`,` or `)`");
      if (Lexer ahead = lexer_; ahead.take().kind == Token::Kind::Word && ahead.take_if("="))
        lexer_ = ahead;
      arguments.push_back(values_.value());
      if (lexer_.is_at("to")) sweep(op, arguments);
    }
    Value result = take_result();
    if (!assigned.empty()) result = {.text = std::string(assigned)};
    line_.is_earlier = assigned == "earlier";
    take_remarks();
    if (!assigned.empty() && !reference::command(op).returns_name())
      reader_.variables_[result.text] = {.kind = Value::Kind::Written, .text = result.text};
    for (Call& each :
         reader_.binder_.bind(op, name, std::move(arguments), result, lexer_, reader_.variables_)) {
      Line line = line_;
      line.call = std::move(each);
      reader_.sink_(std::move(line));
    }
  }

  void sweep(Op op, const std::vector<Value>& arguments) {
    constexpr double longest = 1 << 20;
    const Token to = lexer_.take();
    const double first = values_.number_of(arguments.back()),
                 last = values_.number_of(values_.value());
    const bool is_of_lighting =
        is_one_of(op, Sort::SetLight, Sort::SetMaterial, Sort::SetModel, Sort::Mode, Sort::Switch,
                  Sort::GetLight, Sort::GetMaterial, Sort::GetState, Op::IsEnabled) &&
        reference::command(op).arguments().substr(0, arguments.size()).ends_with('e');
    if (!is_of_lighting ||
        !(first >= 0 && first <= last && last - first <= longest && last <= UINT32_MAX))
      throw lexer_.error(to, "`to` goes up from one enum of a lighting command to another");
    line_.sweep = {static_cast<int>(arguments.size()) - 1, static_cast<GLenum>(last)};
  }

  /// apitrace puts it after the call.
  Value take_result() {
    if (lexer_.next().starts_a_line || !lexer_.take_if("=")) return {};
    Value result{.number = std::strtod(std::string(lexer_.next().text).c_str(), nullptr)};
    while (lexer_.next().kind != Token::Kind::End && !lexer_.next().starts_a_line) lexer_.take();
    return result;
  }

  void take_remarks() {
    const auto take_words = [&](std::initializer_list<std::string_view> words) {
      if (lexer_.next().starts_a_line || !lexer_.is_at(*words.begin())) return false;
      for (const std::string_view each : words) lexer_.expect(each);
      return true;
    };
    if (take_words({"before", "a", "guard", "page"})) line_.guard = Guard::PageAfter;
    if (take_words({"after", "a", "guard", "page"})) line_.guard = Guard::PageBefore;
    if (take_words({"in", "lasting", "memory"})) line_.guard = Guard::Lasting;
    if (take_words({"gives"})) line_.stated = stated();
  }

  Stated stated() {
    const auto number = [&] { return values_.number_of(values_.value()); };
    Stated said;
    if (lexer_.take_if("earlier")) {
      lexer_.expect("[");
      said.like_earlier = static_cast<std::size_t>(dimension());
      if (lexer_.take_if("within")) said.tolerance = number();
      return said;
    }
    for (lexer_.expect("{"); !lexer_.take_if("}"); lexer_.take_if(",")) {
      Interval& range = said.values.emplace_back(lexer_.take_if("any") ? Interval::undefined()
                                                                       : Interval(number()));
      if (lexer_.take_if("to")) range.high = number();
    }
    return said;
  }

  void target() {
    lexer_.take();
    const Token kind = word("a kind of target");
    const auto found = std::ranges::find(target_words, kind.text);
    line_.kind = Line::Kind::Target;
    if (found != std::end(target_words)) {
      const Value size = lexer_.take_if(",") ? values_.value() : Value{.number = surface_size};
      if (!(values_.number_of(size) >= 1 && size.number <= surface_size))
        throw lexer_.error(size.start,
                           fmt::format("a target is from 1 to {} pixels wide", surface_size));
      line_.surface = {static_cast<Target>(found - std::begin(target_words)),
                       static_cast<int>(size.number)};
    } else if (kind.text != "none") {
      throw lexer_.error(kind, fmt::format("a target is none, {}", fmt::join(target_words, ", ")));
    }
    lexer_.expect(")");
    reader_.sink_(std::move(line_));
  }

  /// Returns the text of the last.
  std::string skip_arguments(const Token& name) {
    std::string_view last;
    for (int open = 0; lexer_.is_at("(") || open > 0;) {
      if (lexer_.next().kind == Token::Kind::End) throw lexer_.error(name, "this call has no `)`");
      const Token token = lexer_.take();
      open += token.text == "(" ? 1 : token.text == ")" ? -1 : 0;
      if (last == "blob" && token.kind == Token::Kind::Text && reader_.options_.read_blob)
        reader_.options_.read_blob(unescaped(token.text));
      if (token.kind != Token::Kind::Mark) last = token.text;
    }
    return std::string(last);
  }

  void foreign_call(const Token& name, std::string_view assigned) {
    const bool starts_again = name.text == "start_again";
    if (!starts_again && !reader_.options_.is_wanted && !is_of_a_window_system(name.text) &&
        !is_gl_command(name.text)) {
      const std::string hint = nearest_name_hint(name.text);
      throw lexer_.error(
          name,
          fmt::format("{} is no command of OpenGL{}", results::excerpt(name.text),
                      hint.empty()
                          ? "; write the calls that it makes, or record the program with apitrace"
                          : hint));
    }
    const std::string last = skip_arguments(name);
    take_result();
    if (name.text == "glGenLists") return name_lists(assigned, last);
    line_.kind = starts_again ? Line::Kind::StartAgain : Line::Kind::Foreign;
    line_.foreign = name.text;
    if (swaps_buffers(name.text)) line_ = {.call = {Op::SwapBuffers}, .number = line_.number};
    if (name.text.ends_with("Current") || name.text == "CGLSetCurrentContext") line_.context = last;
    reader_.sink_(std::move(line_));
  }

  void name_lists(std::string_view assigned, const std::string& range) {
    if (assigned.empty()) return;
    reader_.variables_[std::string(assigned)] = {.number = reader_.lists_named_ + 1.0};
    reader_.lists_named_ +=
        std::clamp<GLuint>(std::strtoul(range.c_str(), nullptr, 10), 1, 1 << 16);
  }

  Reader& reader_;
  Lexer& lexer_;
  ValueReader values_;
  Line line_;
};

Reader::Reader(std::string file, ReadingOptions options, Sink sink)
    : file_(std::move(file)),
      options_(std::move(options)),
      sink_(std::move(sink)),
      binder_(options_.read_blob) {}

void Reader::read(std::string_view text) {
  Lexer lexer(text, file_, line_);
  while (lexer.next().kind != Token::Kind::End) {
    if (!lexer.take_if(";")) Statement(*this, lexer).read();
  }
  line_ = lexer.next().line;
}

Lines read_lines(std::string_view text, const std::string& file, bool has_call_numbers) {
  Lines lines;
  std::size_t values = 0;
  Reader(file, {.has_call_numbers = has_call_numbers}, [&](Line line) {
    values += line.call.data.size() + line.call.output_count();
    if (lines.size() == most_lines || values > 4 * most_values) {
      throw results::Error(fmt::format(
          "{}:{}:1: a file may have {} calls, with {} values in all; a recording has no limit",
          results::printable(file), line.number, most_lines, 4 * most_values));
    }
    lines.push_back(std::move(line));
  }).read(text);
  return lines;
}

}  // namespace lightcts::harness::calls
