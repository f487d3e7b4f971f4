#include "harness/calls/binding.hpp"

#include <fmt/format.h>

#include <charconv>
#include <unordered_map>

#include "harness/reproducer/call_text.hpp"
#include "reference/elements.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::calls {

std::optional<Op> op_called(std::string_view name) {
  static const auto ops = [] {
    std::unordered_map<std::string_view, Op> all;
    for (std::size_t i = 0; i < reference::op_count; ++i)
      all[reference::command(static_cast<Op>(i)).name] = static_cast<Op>(i);
    return all;
  }();
  auto found = ops.find(name);
  if (found == ops.end() &&
      (name.ends_with("ARB") || name.ends_with("EXT") || name.ends_with("OES")))
    found = ops.find(name.substr(0, name.size() - 3));
  return found == ops.end() ? std::nullopt : std::optional(found->second);
}

/// Fills in one call.
class Binder::Arguments {
 public:
  Arguments(Binder& binder, Op op, Lexer& lexer, Variables& variables)
      : binder_(binder),
        lexer_(lexer),
        variables_(variables),
        reader_(lexer, variables),
        call_{op} {}

  std::vector<Call> bind(const Token& name, std::vector<Value>& values, const Value& result) {
    const reference::Command& command = reference::command(call_.op);
    const std::string_view letters = command.arguments();
    const bool lacks_output =
        values.size() + 1 == letters.size() && (letters.ends_with('O') || letters.ends_with('W'));
    if (lacks_output) values.emplace_back();
    if (values.size() != letters.size()) {
      throw lexer_.error(name,
                         fmt::format("{} takes {}, and has {}", command.name,
                                     results::counted(letters.size(), "argument"), values.size()));
    }
    // The numbers come first, since they say what type the pointers have.
    for (std::size_t i = 0; i < letters.size(); ++i) {
      if (letters[i] >= 'a' && letters[i] != 'n')
        call_.arguments[i] = number(values[i], letters[i]);
    }
    for (std::size_t i = 0; i < letters.size(); ++i) {
      if (letters[i] == 'G') return generations(values[i]);
      if (letters[i] == 'n') call_.arguments[i] = object(values[i], i);
      if (letters[i] == 'O' || letters[i] == 'W') output(values[i], i);
      if (std::string_view("PQRTS").find(letters[i]) != std::string_view::npos) input(values[i], i);
    }
    if (command.returns_name())
      call_.arguments[letters.size()] = binder_.object_number(call_.op, name_of(result), true);
    calls_.push_back(std::move(call_));
    return std::move(calls_);
  }

 private:
  /// As C converts it.
  double converted(double value, GLenum type, const Token& at) const {
    if (type == GL_DOUBLE) return value;
    if (type == GL_FLOAT) return static_cast<float>(value);
    bool fits = false;
    reference::with_element_type(type, [&]<class T>(T) {
      fits = std::trunc(value) >= std::numeric_limits<T>::lowest() &&
             std::trunc(value) <= std::numeric_limits<T>::max();
    });
    if (!fits)
      throw lexer_.error(at, fmt::format("{} does not fit a {}", value, element_type_name(type)));
    return std::trunc(value) + 0.0;
  }

  double number(const Value& value, char letter) const {
    const bool is_unsigned = std::string_view("embc").find(letter) != std::string_view::npos;
    const GLenum type = is_unsigned     ? GL_UNSIGNED_INT
                        : letter == 'z' ? GL_INT
                                        : reference::type_of_letter(letter);
    return converted(reader_.number_of(value), type, value.start);
  }

  static std::string name_of(const Value& value) {
    return value.text.empty() ? fmt::format("{}", value.number)
                              : fmt::format("{}{}", value.text, std::max(value.number, 0.0));
  }

  double object(const Value& value, std::size_t position) {
    if (value.kind == Value::Kind::Number && value.number == 0) return 0;
    const Op maker = reference::maker_of(call_.op, position);
    const int highest = binder_.highest_object_;
    const int number = binder_.object_number(maker, name_of(value), false);
    // A buffer's number may be made up.
    if (number > highest && maker == Op::GenBuffers && value.kind == Value::Kind::Number)
      calls_.push_back({maker, {1, 1.0 * number}});
    return number;
  }

  std::vector<Call> generations(Value names) {
    constexpr int most_names = 1024;
    const Op maker = reference::maker_of(call_.op, 1);
    const bool is_made = call_.op == maker;
    if (call_.int_at(0) < 0 || call_.int_at(0) > most_names)
      throw lexer_.error(names.start,
                         fmt::format("from 0 to {} names may be given at once", most_names));
    forget(names);
    for (int i = 0; i < call_.int_at(0); ++i) {
      const Value one = names.text.empty() && i < std::ssize(names.list)
                            ? Value{.number = names.list[i]}
                            : Value{.number = std::max(names.number, 0.0) + i, .text = names.text};
      calls_.push_back({call_.op, {1, 1.0 * binder_.object_number(maker, name_of(one), is_made)}});
    }
    return std::move(calls_);
  }

  void forget(const Value& written) {
    const auto variable = variables_.find(written.text);
    if (variable != variables_.end())
      variable->second = {.kind = Value::Kind::Written, .text = written.text};
  }

  void output(const Value& value, std::size_t position) {
    constexpr double most_looked_at = 4 << 20;
    call_.type = usual_type(call_);
    forget(value);
    if (reference::command(call_.op).arguments()[position] == 'W') return;
    const bool has_count =
        value.kind == Value::Kind::Name && value.text == "out" && value.number >= 0;
    call_.arguments[position] = has_count ? value.number : usual_output_count(call_);
    if (!(call_.arguments[position] >= 0 && call_.arguments[position] <= most_looked_at))
      throw lexer_.error(value.start.text.empty() ? lexer_.next() : value.start,
                         "that is too much to read");
  }

  void input(const Value& value, std::size_t position) {
    const char letter = reference::command(call_.op).arguments()[position];
    std::vector<double> data;
    if (value.kind == Value::Kind::Text) {
      for (const char c : value.text) data.push_back(static_cast<unsigned char>(c));
    } else if (value.kind == Value::Kind::Blob) {
      data = values_of_blob(value);
    } else if (value.kind == Value::Kind::List) {
      data = values_of_list(value);
    } else {
      call_.arguments[position] = converted(reader_.number_of(value), GL_INT, value.start);
      if (letter != 'R' && call_.arguments[position] != 0)
        throw lexer_.error(value.start, "expected an array here");
    }
    if (!call_.data.empty() && data.size() != share_)
      throw lexer_.error(value.start, "the arrays of this command must be of one length");
    share_ = data.size();
    call_.data.insert(call_.data.end(), data.begin(), data.end());
  }

  std::vector<double> values_of_list(const Value& value) {
    const GLenum fixed = reference::command(call_.op).element_type;
    const auto kind_of = [](GLenum type) {
      return std::pair(reference::size_of(type), type == GL_FLOAT);
    };
    if (fixed != GL_NONE && value.type != GL_NONE && kind_of(value.type) != kind_of(fixed)) {
      throw lexer_.error(value.start,
                         fmt::format("expected an array of {}, found one of {}",
                                     element_type_name(fixed), element_type_name(value.type)));
    }
    call_.type = fixed == GL_NONE && value.type != GL_NONE ? value.type : usual_type(call_);
    std::vector<double> data = value.list;
    for (double& each : data) each = converted(each, call_.element_type(), value.start);
    return data;
  }

  // Bytes of several types would not all survive as floats.
  std::vector<double> values_of_blob(const Value& value) {
    std::vector<double> data;
    if (value.text.empty() || !binder_.read_blob_) return data;
    const std::string bytes = binder_.read_blob_(value.text);
    call_.type = usual_type(call_);
    if (call_.type == GL_FLOAT) call_.type = GL_UNSIGNED_INT;
    if (bytes.size() % reference::size_of(call_.element_type()) != 0) call_.type = GL_UNSIGNED_BYTE;
    reference::append_elements(reinterpret_cast<const std::byte*>(bytes.data()),
                               bytes.size() / reference::size_of(call_.element_type()),
                               call_.element_type(), data);
    return data;
  }

  Binder& binder_;
  Lexer& lexer_;
  Variables& variables_;
  ValueReader reader_;
  Call call_;
  std::vector<Call> calls_;
  std::size_t share_ = 0;
};

std::vector<Call> Binder::bind(Op op, const Token& name, std::vector<Value> arguments,
                               const Value& result, Lexer& lexer, Variables& variables) {
  return Arguments(*this, op, lexer, variables).bind(name, arguments, result);
}

// `object7` keeps its number. name_of has put an index after it.
int Binder::object_number(Op maker, const std::string& name, bool is_made) {
  constexpr std::string_view own = "object";
  constexpr int highest_own = 1'000'000;
  int number = 0;
  const char* const end = name.data() + name.size() - 1;
  if (!name.starts_with(own) || std::from_chars(name.data() + own.size(), end, number).ptr != end ||
      number <= 0 || number > highest_own) {
    int& known = objects_[{maker, name}];
    number = known = known == 0 || is_made ? highest_object_ + 1 : known;
  }
  highest_object_ = std::max(highest_object_, number);
  return number;
}

}  // namespace lightcts::harness::calls
