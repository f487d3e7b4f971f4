#include "harness/remote/agent_executor.hpp"

#include <utility>

#include "harness/gl/reset.hpp"
#include "reference/elements.hpp"
#include "reference/forms/equivalents.hpp"

namespace lightcts::harness::remote {
namespace {

constexpr std::size_t widest_pointer = 8;
constexpr std::byte zero{0};

std::uint32_t number_of(auto value) {
  return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
}

std::vector<std::byte> elements_of(std::span<const double> values, GLenum type) {
  std::vector<std::byte> bytes(values.size() * reference::size_of(type));
  reference::write_elements(values, type, bytes.data());
  return bytes;
}

void append(const std::string& elements, std::size_t count, GLenum type, std::vector<double>& to) {
  reference::append_elements(reinterpret_cast<const std::byte*>(elements.data()), count, type, to);
}

/// It gives the driver what a local executor gives it, down to the bytes round each pointer.
class AgentExecutor final : public Executor {
 public:
  AgentExecutor(AgentLink& link, AgentMemory& memory) : link_(link), memory_(memory) {}
  AgentExecutor(const AgentExecutor&) = delete;
  AgentExecutor& operator=(const AgentExecutor&) = delete;
  ~AgentExecutor() override { AgentExecutor::forget(); }

  void send(const Call& call, Guard guard, const Promised& answer) override {
    if (call.op == Op::GetError) return drain_errors(answer);
    const reference::Command& command = reference::command(call.op);
    const std::string operands = operands_of(call, guard);
    link_.mark();
    link_.add(LIGHTCTS_CALL, operands);
    if (command.returns_name())
      link_.add(LIGHTCTS_KEEP, {name_cell(call.int_at(command.arguments().size()))});
    if (command.returns_value()) ask_for_result(call.op, answer);
    if (call.output_count() > 0) ask_for_output(call, answer);
    if (!call.data.empty()) memory_.fill(scratch_.start, {&reclaimed_memory, 1}, scratch_.size);
    free_scratch();
  }

  std::optional<GLenum> sweep(const Call& call, Sweep sweep) override {
    const std::string of_the_call = operands_of(call, Guard::None);
    std::string operands;
    for (const std::uint32_t number :
         {number_of(Op::GetError), number_of(sweep.argument), sweep.last, last_placed_,
          number_of(call.output_count() * reference::size_of(call.element_type()))})
      put_number(operands, number);
    std::optional<GLenum> offender;
    link_.mark();
    link_.add(LIGHTCTS_SWEEP, operands + of_the_call, [&](PayloadReader& said) {
      if (said.number(1) == 1) offender = said.number(sweep.last);
    });
    free_scratch();
    link_.wait();
    return offender;
  }

  // A small agent gets it a few rows at a time.
  std::vector<std::uint8_t> read_image(const Call& whole) override {
    const auto height = static_cast<std::size_t>(whole.int_at(3));
    const std::size_t row = whole.output_count() / height;
    const std::size_t room = memory_.room() - std::min(memory_.room(), 2 * pointer_slack);
    const std::size_t most_rows = std::max<std::size_t>(1, room / row);
    std::vector<std::uint8_t> image;
    for (std::size_t done = 0; done < height; done += most_rows) {
      const std::size_t rows = std::min(most_rows, height - done);
      Call call = whole;
      call.arguments[1] += static_cast<double>(done);
      call.arguments[3] = static_cast<double>(rows);
      call.arguments[6] = static_cast<double>(rows * row);
      const std::string operands = operands_of(call, Guard::None);
      link_.mark();
      link_.add(LIGHTCTS_CALL, operands);
      load(last_placed_, 4, rows * row / 4, true, [&](const std::string& bytes) {
        image.insert(image.end(), bytes.begin(), bytes.end());
      });
      free_scratch();
    }
    link_.wait();
    return image;
  }

  void forget() override {
    free_scratch();
    for (const Address block : std::exchange(lent_, {})) memory_.free(block);
    names_.clear();
    feedback_ = {};
  }

 private:
  struct Block {
    Address start = 0;
    std::size_t size = 0;
  };

  void drain_errors(const Promised& answer) {
    constexpr std::size_t most = reference::PendingErrors::max_flags;
    link_.mark();
    link_.add(LIGHTCTS_ERRORS, {number_of(Op::GetError), most}, [answer](PayloadReader& said) {
      while (const GLenum code = said.number(answer->size() < most ? UINT32_MAX : 0))
        answer->push_back(code);
    });
  }

  void load(Address address, std::size_t width, std::size_t count, bool is_in_order, auto take) {
    link_.add(LIGHTCTS_LOAD, {address, number_of(width), number_of(count), is_in_order},
              [=](PayloadReader& said) { take(said.elements(width, count, is_in_order)); });
  }

  void ask_for_result(Op op, const Promised& answer) {
    link_.add(LIGHTCTS_RESULT, "", [op, answer](PayloadReader& said) {
      const std::uint32_t bits = said.number();
      answer->push_back(op == Op::RenderMode  ? static_cast<double>(static_cast<GLint>(bits))
                        : op == Op::IsEnabled ? static_cast<GLboolean>(bits)
                                              : bits);
    });
    if (op != Op::RenderMode || feedback_.size == 0) return;
    const std::size_t room = feedback_.size / sizeof(GLfloat);
    load(feedback_.start, sizeof(GLfloat), room, false, [room, answer](const std::string& bytes) {
      const auto count = static_cast<std::size_t>(std::max(0.0, answer->front()));
      append(bytes, std::min(count, room), GL_FLOAT, *answer);
    });
  }

  // Bytes go four at a time where they can, so that like pixels make a run.
  void ask_for_output(const Call& call, const Promised& answer) {
    const GLenum type = call.element_type();
    const std::size_t count = call.output_count(), width = reference::size_of(type);
    const bool are_pixels = width == 1 && count % 4 == 0;
    load(last_placed_, are_pixels ? 4 : width, are_pixels ? count / 4 : count, are_pixels,
         [count, type, answer](const std::string& bytes) {
           append(bytes, count, type, *answer);
           std::ranges::replace(*answer, double{almost_zero}, 0.0);
         });
  }

  std::string operands_of(const Call& call, Guard guard) {
    std::string operands;
    put_number(operands, number_of(call.op));
    const std::string_view letters = reference::command(call.op).arguments();
    for (std::size_t i = 0; i < letters.size(); ++i) {
      const char letter = letters[i];
      if (letter == 'f' || letter == 'd') {
        const GLenum type = reference::type_of_letter(letter);
        put_elements(operands, elements_of({&call.arguments[i], 1}, type),
                     reference::size_of(type));
      } else if (letter == 'n') {
        put_number(operands, call.int_at(i) == 0 ? 0 : names_.at(call.int_at(i)));
      } else if (letter >= 'a') {
        put_number(operands, number_of(call.arguments[i]));
      } else {
        put_number(operands, letter == '0' ? 0 : pointer_for(call, i, guard));
      }
    }
    return operands;
  }

  Address pointer_for(const Call& call, std::size_t position, Guard guard) {
    const char letter = reference::command(call.op).arguments()[position];
    const GLenum type = call.element_type();
    const std::size_t width = reference::size_of(type);
    const auto offset = [](double bytes) { return address_in(LIGHTCTS_OFFSETS, number_of(bytes)); };
    if (letter == 'G') return name_cell(call.int_at(position));
    if (letter == 'O' || letter == 'W') {
      const auto count = static_cast<std::size_t>(call.int_at(letter == 'O' ? position : 0));
      const Address output = memory_for(count * width, letter == 'W' ? Guard::Lasting : guard);
      memory_.fill(output, elements_of({&reference::untouched, 1}, type), count);
      if (letter == 'W') feedback_ = {output, count * width};
      return last_placed_ = output;
    }
    if (call.data.empty()) return letter == 'R' ? offset(call.arguments[position]) : 0;
    const std::span<const double> values = share_of_data(call, position);
    if (letter == 'Q') {
      const Address offsets = memory_for(values.size() * widest_pointer, Guard::Lasting);
      for (std::size_t i = 0; i < values.size(); ++i)
        link_.add(LIGHTCTS_POINT, {offsets, number_of(i), offset(values[i])});
      return offsets;
    }
    const bool lasts = letter == 'R' || values.size() < call.data.size();
    const Address placed = memory_for(values.size() * width, lasts ? Guard::Lasting : guard);
    if (call.op == Op::InterleavedArrays && width == 1) {
      store_interleaved(placed, elements_of(values, type), call);
    } else {
      memory_.store(placed, elements_of(values, type), width);
    }
    if (letter != 'S') return placed;
    const Address texts = memory_for(widest_pointer, Guard::Lasting);
    link_.add(LIGHTCTS_POINT, {texts, 0, placed});
    return texts;
  }

  // They are floats in this machine's order, but for a colour of four bytes.
  void store_interleaved(Address start, std::span<const std::byte> bytes, const Call& call) {
    memory_.store(start, bytes.first(bytes.size() / 4 * 4), 4);
    for (const reference::Interleaving& parts : reference::interleavings) {
      if (parts.format != call.enum_at(0) || parts.colour_type != GL_UNSIGNED_BYTE) continue;
      const int packed = 4 * (parts.texture_size + 1 + parts.position_size);
      const std::size_t stride = call.int_at(1) > 0 ? call.int_at(1) : packed;
      for (auto at = std::size_t{4} * parts.texture_size; at + 4 <= bytes.size(); at += stride)
        memory_.store(past(start, at), bytes.subspan(at, 4), 1);
    }
  }

  Address memory_for(std::size_t size, Guard guard) {
    if (guard == Guard::Lasting) return lend(size + pointer_slack);
    if (guard == Guard::None) {
      free_scratch();
      scratch_ = {memory_.allocate(size + 2 * pointer_slack), size + 2 * pointer_slack};
      memory_.fill(scratch_.start, {&zero, 1}, scratch_.size);
      return past(scratch_.start, pointer_slack);
    }
    const std::size_t guarded = link_.hello().guarded_size;
    if (guarded < std::max<std::size_t>(size, 1)) throw Skip("needs a port with guard pages");
    return address_in(LIGHTCTS_GUARDED, guard == Guard::PageAfter ? guarded - size : 0);
  }

  Address lend(std::size_t size) {
    memory_.fill(lent_.emplace_back(memory_.allocate(size)), {&zero, 1}, size);
    return lent_.back();
  }

  Address name_cell(int name) {
    if (!names_.contains(name)) names_[name] = lend(sizeof(GLuint));
    return names_[name];
  }

  void free_scratch() {
    if (scratch_.size > 0) memory_.free(std::exchange(scratch_, {}).start);
  }

  AgentLink& link_;
  AgentMemory& memory_;
  std::map<int, Address> names_;
  std::vector<Address> lent_;
  Block scratch_, feedback_;
  Address last_placed_ = 0;  // the last call's output
};

}  // namespace

std::string shape_of(Op op) {
  const reference::Command& command = reference::command(op);
  std::string shape(1, command.returns_value() || command.returns_name() ? 'r' : 'v');
  for (const char letter : command.arguments()) {
    constexpr std::string_view from = "embcxl", to = "uuuuiw";
    const std::size_t place = from.find(letter);
    shape += letter < 'a' ? 'p' : place != std::string_view::npos ? to[place] : letter;
  }
  return shape;
}

std::unique_ptr<Executor> agent_executor(AgentLink& link, AgentMemory& memory) {
  return std::make_unique<AgentExecutor>(link, memory);
}

}  // namespace lightcts::harness::remote
