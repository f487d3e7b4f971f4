#include "harness/gl/entry_points.hpp"

#include <type_traits>
#include <utility>

#include "harness/gl/memory_fill.hpp"

namespace lightcts::harness {
namespace {

template <class T>
T raw_argument(const RawArguments& arguments, std::size_t position) {
  if constexpr (std::is_pointer_v<T>) {
    return static_cast<T>(arguments.pointers[position]);
  } else {
    return static_cast<T>(arguments.numbers[position]);
  }
}

template <class Result, class... Parameters>
double call_function(Result(GLAD_API_PTR* function)(Parameters...), const RawArguments& arguments) {
  const auto call = [&]<std::size_t... I>(std::index_sequence<I...>) {
    return function(raw_argument<Parameters>(arguments, I)...);
  };
  if constexpr (std::is_void_v<Result>) {
    call(std::index_sequence_for<Parameters...>());
    return 0;
  } else {
    return call(std::index_sequence_for<Parameters...>());
  }
}

/// One of glad's pointers. Commands of one type share their functions, which keeps compiling quick.
struct EntryPoint {
  void* pointer;
  double (*call)(void*, const RawArguments&);
  void (*load)(void*, Platform::Function);
};

template <class Pointer>
constexpr EntryPoint entry_point_of(Pointer* function) {
  return {static_cast<void*>(function),
          [](void* at, const RawArguments& arguments) {
            return call_function(*static_cast<Pointer*>(at), arguments);
          },
          [](void* at, Platform::Function address) {
            *static_cast<Pointer*>(at) = reinterpret_cast<Pointer>(address);
          }};
}

constexpr EntryPoint entry_points[] = {
#define COMMAND(name, ...) entry_point_of(&glad_gl##name),
#include "reference/commands.def"
#undef COMMAND
};

}  // namespace

using reference::Op;

void set_entry_point(Op op, Platform::Function function) {
  const EntryPoint& entry = entry_points[static_cast<std::size_t>(op)];
  entry.load(entry.pointer, function);
}

std::string entry_point_name(Op op, const reference::Profile& profile) {
  constexpr const char* suffixes[] = {"", "", "ARB", "EXT", "OES"};
  const reference::Command& command = reference::command(op);
  return std::string(command.name) + suffixes[static_cast<int>(profile.source(command.feature))];
}

double invoke(Op op, const RawArguments& arguments) {
  const EntryPoint& entry_point = entry_points[static_cast<std::size_t>(op)];
  fill_stack_if_asked();
  return entry_point.call(entry_point.pointer, arguments);
}

}  // namespace lightcts::harness
