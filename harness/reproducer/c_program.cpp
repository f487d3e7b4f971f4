#include "harness/reproducer/c_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/gl/entry_points.hpp"
#include "harness/reproducer/c_text.hpp"
#include "harness/reproducer/call_text.hpp"
#include "program_template.hpp"

namespace lightcts::harness {
namespace {

std::string_view c_type_of_element(GLenum type) {
  switch (type) {
    case GL_BYTE:
      return "signed char";
    case GL_UNSIGNED_BYTE:
      return "unsigned char";
    case GL_SHORT:
      return "short";
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
      return "unsigned short";
    case GL_UNSIGNED_INT:
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
      return "unsigned";
    case GL_FLOAT:
      return "float";
    case GL_DOUBLE:
      return "double";
    default:
      return "int";
  }
}

std::string_view c_type_of_argument(char letter) {
  if (std::string_view("ixfdyhswl").find(letter) != std::string_view::npos)
    return c_type_of_element(reference::type_of_letter(letter));
  switch (letter) {
    case 'z':
      return "ptrdiff_t";
    case 'O':
    case 'W':
    case 'G':
      return "void *";
    default:
      return letter >= 'a' ? "unsigned" : "const void *";
  }
}

class ProgramWriter {
 public:
  void add(const Step& step, bool is_checked) {
    const Call& call = step.call;
    if (reference::is_window_system(call.op)) return add_window_system_call(call);
    if (call.op == Op::GetError) return add_error_check(step, is_checked);

    ops_.insert(call.op);
    const reference::Command& command = reference::command(call.op);
    const std::string text = invocation(step);
    if (step.sweep) {
      use_errors();
      line(fmt::format("for (long long e = {}; e <= {}; ++e) {{ {}; drain_errors(); }}",
                       speller_.argument(call, step.sweep.argument),
                       speller_.enumerant(step.sweep.last), text));
    } else if (command.returns_name()) {
      objects_.insert(call.int_at(command.arguments().size()));
      line(fmt::format("object{} = {};", call.int_at(command.arguments().size()), text));
    } else {
      line(fmt::format("{}{};", is_checked && command.returns_value() ? "const int result = " : "",
                       text));
      if (is_checked) add_value_checks(step);
      if (step.pairing != 0) paired_outputs_.try_emplace(step.pairing, output_);
    }
    if (!listed_input_.empty()) {
      line(fmt::format("memset({0}, 0x3E, sizeof {0}); /* the list must have its own copy */",
                       listed_input_));
      listed_input_.clear();
    }
    if (call.op == Op::NewList || call.op == Op::EndList) in_list_ = call.op == Op::NewList;
  }

  std::string finish(std::string_view title, const reference::Profile& profile) const {
    std::string declarations, loads;
    for (const auto& [name, value] : speller_.names())
      declarations += fmt::format("#define {} 0x{:04X}\n", name, value);
    for (const Op op : ops_) {
      const std::string_view name = reference::command(op).name;
      declarations += prototype(op);
      loads += fmt::format("  LOAD({}, \"{}\");\n", name,
                           entry_point_name(op, profile).substr(name.size()));
    }
    for (const int object : objects_)
      declarations += fmt::format("static unsigned object{};\n", object);
    return fill_template(program_template, sections_,
                         {{"TITLE", comment_text(title)},
                          {"DECLARATIONS", declarations},
                          {"BODY", whole_body()},
                          {"RUN", turns_ == 0 ? "test(0)" : "test_on_two_threads()"},
                          {"LOADS", loads},
                          {"UNTOUCHED", number_text(reference::untouched, GL_INT)}});
  }

 private:
  void line(const std::string& text) { body_ += "  " + text + "\n"; }

  // With a second thread, both go through the whole test, and each skips the other's turns.
  void add_window_system_call(const Call& call) {
    if (call.op == Op::SwapBuffers) return line(fmt::format("swap_buffers({});", current_));
    const bool had_a_thread = current_ == threaded_;
    current_ = call.op == Op::MakeCurrent ? call.int_at(0) : ++contexts_made_;
    if (call.op == Op::NewThreadContext) threaded_ = current_;
    const bool has_a_thread = current_ == threaded_;
    if (had_a_thread && !has_a_thread) pass_the_turn(0);
    if (call.op != Op::MakeCurrent)
      line(call.op == Op::NewCoreContext ? "new_context(0, 1);" : "new_context(1, 0);");
    if (call.op == Op::NewThreadContext) line(fmt::format("make_current({});", on_first_thread_));
    if (has_a_thread && !had_a_thread) pass_the_turn(1);
    const bool stays_current = has_a_thread || (had_a_thread && current_ == on_first_thread_);
    if (call.op == Op::NewThreadContext || (call.op == Op::MakeCurrent && !stays_current))
      line(fmt::format("make_current({});", current_));
    if (!has_a_thread) on_first_thread_ = current_;
  }

  void pass_the_turn(int thread) {
    sections_.insert("threads");
    body_ += fmt::format("turn{}:\n", turns_++);
    line(fmt::format("if (!take_turn({0}, {1}, thread)) goto turn{0};", turns_, thread));
  }

  std::string whole_body() const {
    if (turns_ == 0) return body_;
    return fmt::format("  if (thread != 0) goto turn0;\n{}turn{}:;\n", body_, turns_);
  }

  void use_errors() {
    ops_.insert(Op::GetError);
    sections_.insert("errors");
  }

  static std::string prototype(Op op) {
    const reference::Command& command = reference::command(op);
    std::vector<std::string_view> types;
    for (const char letter : command.arguments()) types.push_back(c_type_of_argument(letter));
    if (types.empty()) types.emplace_back("void");
    const bool returns = command.returns_value() || command.returns_name();
    return fmt::format("static {} (CALL *{})({});\n",
                       op == Op::IsEnabled ? "unsigned char"
                       : returns           ? "unsigned"
                                           : "void",
                       command.name, fmt::join(types, ", "));
  }

  std::string placed(const std::string& values, std::size_t bytes, Guard guard) {
    if (guard == Guard::None) return values;
    sections_.insert("guard");
    return fmt::format("guarded({}, {}, {})", values, bytes, guard == Guard::PageAfter ? 1 : 0);
  }

  // Unguarded output gets spare room, as it does in the suite.
  std::string declare_output(const Step& step, std::size_t count) {
    const GLenum type = step.call.element_type();
    std::string name = fmt::format("out{}", ++variables_);
    sections_.insert("values");
    line(fmt::format("static {} {}[{}];", c_type_of_element(type), name, count + 16));
    line(fmt::format("FILL({}, {});", name, count));
    if (step.guard == Guard::None) return name;
    line(fmt::format("{} *guarded_{} = {};", c_type_of_element(type), name,
                     placed(name, count * reference::size_of(type), step.guard)));
    return "guarded_" + name;
  }

  std::string declare_listed_input(const Call& call, std::size_t position) {
    listed_input_ = fmt::format("in{}", ++variables_);
    line(fmt::format("{} {}[] = {{{}}};", c_type_of_element(call.element_type()), listed_input_,
                     speller_.data(call, position, call.data.size())));
    return listed_input_;
  }

  std::string argument(const Step& step, std::size_t position, char letter) {
    const Call& call = step.call;
    if (step.sweep.argument == static_cast<int>(position)) return "(unsigned)e";
    if (letter == 'G' || letter == 'n') {
      if (call.int_at(position) != 0) objects_.insert(call.int_at(position));
    }
    switch (letter) {
      case 'O':
        return output_ = declare_output(step, call.output_count());
      case 'W':
        return feedback_ = declare_output(step, call.int_at(0));
      case 'T':
        return c_string(call.data);
      case 'S':
        return fmt::format("(const char *[]){{{}}}", c_string(call.data));
      case 'Q':
        return fmt::format("(const void *[]){{(const void *){}}}",
                           fmt::join(share_of_data(call, position), ", (const void *)"));
      case 'P':
      case 'R': {
        if (call.data.empty()) return speller_.argument(call, position);
        const std::size_t count = share_of_data(call, position).size();
        if (in_list_ && letter == 'P' && step.guard == Guard::None && count == call.data.size())
          return declare_listed_input(call, position);
        return placed(fmt::format("({}[]){{{}}}", c_type_of_element(call.element_type()),
                                  speller_.data(call, position, count)),
                      count * reference::size_of(call.element_type()), step.guard);
      }
      default:
        return speller_.argument(call, position);
    }
  }

  std::string invocation(const Step& step) {
    const reference::Command& command = reference::command(step.call.op);
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < command.arguments().size(); ++i) {
      arguments.push_back(argument(step, i, command.arguments()[i]));
    }
    return fmt::format("{}({})", command.name, fmt::join(arguments, ", "));
  }

  void add_error_check(const Step& step, bool is_checked) {
    use_errors();
    const reference::PendingErrors& errors = step.expected.errors;
    if (!is_checked) return line("drain_errors();");
    line(fmt::format("check_errors(\"{}\", 0x{:X}, 0x{:X});", expected_text(step),
                     errors.allowed & 0xFFFF, errors.required ? errors.first : 0));
  }

  void add_value_checks(const Step& step) {
    sections_.insert("values");
    const bool returns = reference::command(step.call.op).returns_value();
    for (std::size_t i = 0; i < step.expected.values.size(); ++i) {
      const Interval accepted = step.expected.values[i];
      if (accepted.is_undefined()) continue;
      const std::string got = !returns ? fmt::format("{}[{}]", output_, i)
                              : i == 0 ? "result"
                                       : fmt::format("{}[{}]", feedback_, i - 1);
      const auto earlier = paired_outputs_.find(step.pairing);
      const std::string range =
          earlier == paired_outputs_.end()
              ? fmt::format("{:.10g}, {:.10g}", accepted.low + 0.0, accepted.high + 0.0)
              : fmt::format("{0}[{1}] - {2}, {0}[{1}] + {2}", earlier->second, i,
                            accepted.radius());
      line(fmt::format("CHECK({}, {}, {});", i, got, range));
    }
  }

  Speller speller_;
  std::set<Op> ops_;
  std::set<int> objects_;
  std::set<std::string_view> sections_;
  std::map<std::size_t, std::string> paired_outputs_;
  std::string body_, output_, feedback_, listed_input_;
  int variables_ = 0, turns_ = 0;
  int current_ = 0, contexts_made_ = 0, threaded_ = -1, on_first_thread_ = 0;
  bool in_list_ = false;
};

}  // namespace

std::string c_program(std::string_view title, std::span<const Step> steps,
                      const reference::Profile& profile) {
  ProgramWriter writer;
  for (const Step& step : steps) writer.add(step, &step == &steps.back() && step.is_checked);
  return writer.finish(title, profile);
}

}  // namespace lightcts::harness
