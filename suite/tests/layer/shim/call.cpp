#include "suite/tests/layer/shim/call.hpp"

#include <map>
#include <string>
#include <type_traits>
#include <utility>

namespace lightcts::layer {
namespace {

template <typename T>
Argument pack(T value) {
  if constexpr (std::is_pointer_v<T>) {
    return {.pointer = const_cast<void*>(static_cast<const void*>(value))};
  } else {
    return {.number = static_cast<double>(value)};
  }
}

template <typename T>
T unpack(const Argument& argument) {
  if constexpr (std::is_pointer_v<T>) {
    return static_cast<T>(argument.pointer);
  } else {
    return static_cast<T>(argument.number);
  }
}

template <Command command, typename Result, typename... Arguments>
Result receive(Arguments... arguments) {
  Call call{command, {pack(arguments)...}};
  serve(call);
  return static_cast<Result>(call.result);
}

template <Command command, typename Result, typename... Arguments>
Function receiver(Result (* /*of_this_type*/)(Arguments...)) {
  return reinterpret_cast<Function>(&receive<command, Result, Arguments...>);
}

template <typename Result, typename... Arguments>
void send(Call& call, Result (*function)(Arguments...)) {
  [&]<std::size_t... index>(std::index_sequence<index...>) {
    if constexpr (std::is_void_v<Result>) {
      function(unpack<Arguments>(call.arguments[index])...);
    } else {
      call.result = function(unpack<Arguments>(call.arguments[index])...);
    }
  }
  (std::index_sequence_for<Arguments...>{});
}

constexpr std::string_view command_names[] = {
#define COMMAND(name, ...) "gl" #name,
#include "reference/commands.def"
#undef COMMAND
};

}  // namespace

const RealGl& real() {
  static const RealGl functions{
#define COMMAND(name, ...) LAYER_REAL(name),
#include "reference/commands.def"
#undef COMMAND
  };
  return functions;
}

void forward(Call& call) {
  switch (call.command) {
#define COMMAND(name, ...) \
  case Command::name:      \
    return send(call, real().name);
#include "reference/commands.def"
#undef COMMAND
  }
}

std::optional<Command> find_command(std::string_view name) {
  static const auto* const commands = [] {
    auto* const all = new std::map<std::string_view, Command>;
    for (std::size_t index = 0; index < std::size(command_names); ++index)
      all->emplace(command_names[index], static_cast<Command>(index));
    return all;
  }();
  const bool has_suffix = name.ends_with("ARB") || name.ends_with("EXT") || name.ends_with("OES");
  auto found = commands->find(name);
  if (found == commands->end() && has_suffix)
    found = commands->find(name.substr(0, name.size() - 3));
  return found == commands->end() ? std::nullopt : std::optional(found->second);
}

std::string_view name_of(Command command) { return command_names[static_cast<int>(command)]; }

bool Call::is_named(std::string_view word) const {
  return name_of(command).find(word) != std::string_view::npos;
}

Function entry_point(Command command) {
  switch (command) {
#define COMMAND(name, ...) \
  case Command::name:      \
    return receiver<Command::name>(decltype(RealGl::name){});
#include "reference/commands.def"
#undef COMMAND
  }
  return nullptr;
}

}  // namespace lightcts::layer
