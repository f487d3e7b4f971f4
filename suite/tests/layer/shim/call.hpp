// A GL call as a value, which can be bent, kept in a display list, or passed to the real driver.
#pragma once

#include <glad/gl.h>

#include <array>
#include <optional>
#include <string_view>

namespace lightcts::layer {

enum class Command {
#define COMMAND(name, ...) name,
#include "reference/commands.def"
#undef COMMAND
};

struct Argument {
  double number = 0;
  void* pointer = nullptr;
};

struct Call {
  Command command{};
  std::array<Argument, 10> arguments{};
  double result = 0;
  bool done = false;  // answered or dropped: it goes no further

  double& operator[](int index) { return arguments[index].number; }
  double operator[](int index) const { return arguments[index].number; }
  GLenum name(int index) const { return static_cast<GLenum>(integer(index)); }
  long long integer(int index) const { return static_cast<long long>(arguments[index].number); }
  template <typename T = void>
  T* pointer(int index) const {
    return static_cast<T*>(arguments[index].pointer);
  }
  bool is(auto... commands) const { return ((command == commands) || ...); }
  bool is_between(Command first, Command last) const { return first <= command && command <= last; }
  bool is_named(std::string_view word) const;
  void answer(double value) {
    result = value;
    done = true;
  }
};

/// The real driver's functions.
struct RealGl {
#define COMMAND(name, ...) decltype(glad_gl##name) name = nullptr;
#include "reference/commands.def"
#undef COMMAND
};

using Function = void (*)();

const RealGl& real();
Function real_function(const char* name);
#define LAYER_REAL(name) reinterpret_cast<decltype(glad_gl##name)>(real_function("gl" #name))

/// Passes the call to the real driver, and keeps what that returns.
void forward(Call& call);

/// The command that "glBindBuffer" or "glBindBufferARB" names.
std::optional<Command> find_command(std::string_view name);

std::string_view name_of(Command command);
/// What the layer hands out for a command.
Function entry_point(Command command);

/// Where every call from the program arrives.
void serve(Call& call);

}  // namespace lightcts::layer
