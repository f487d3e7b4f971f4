#include "harness/gl/entry_points.hpp"

#include <type_traits>
#include <utility>

#include "harness/gl/driver.hpp"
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
  bool (*is_loaded)(void*);
  void (*load)(void*, Platform::Function);
};

template <class Pointer>
constexpr EntryPoint entry_point_of(Pointer* function) {
  return {static_cast<void*>(function),
          [](void* at, const RawArguments& arguments) {
            return call_function(*static_cast<Pointer*>(at), arguments);
          },
          [](void* at) { return *static_cast<Pointer*>(at) != nullptr; },
          [](void* at, Platform::Function address) {
            *static_cast<Pointer*>(at) = reinterpret_cast<Pointer>(address);
          }};
}

constexpr EntryPoint entry_points[] = {
#define COMMAND(name, ...) entry_point_of(&glad_gl##name),
#include "reference/commands.def"
#undef COMMAND
};

GLADapiproc find_gl_function(void* platform, const char* name) {
  return static_cast<Platform*>(platform)->function(name);
}

}  // namespace

void load_entry_points(Platform& platform) {
  const bool is_es = platform.api() == reference::Api::Gles1;
  if ((is_es ? gladLoadGLES1UserPtr : gladLoadGLUserPtr)(find_gl_function, &platform) == 0) {
    throw NoContext("The driver gave a context, but no GL_VERSION that names an OpenGL version.");
  }
}

void load_extension_entry_points(Platform& platform, const reference::Profile& profile) {
  for (std::size_t i = 0; i < std::size(entry_points); ++i) {
    const auto op = static_cast<Op>(i);
    const reference::Source source = profile.source(reference::command(op).feature);
    if (source == reference::Source::Missing) continue;
    const EntryPoint& entry = entry_points[i];
    if (source != reference::Source::Unsuffixed || !entry.is_loaded(entry.pointer)) {
      entry.load(entry.pointer, platform.function(entry_point_name(op, profile).c_str()));
    }
  }
}

std::vector<std::string> missing_commands(const reference::Profile& profile) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::size(entry_points); ++i) {
    const auto op = static_cast<Op>(i);
    if (profile.has(reference::command(op).feature) &&
        !entry_points[i].is_loaded(entry_points[i].pointer))
      names.push_back(entry_point_name(op, profile));
  }
  return names;
}

std::string entry_point_name(Op op, const reference::Profile& profile) {
  constexpr const char* suffixes[] = {"", "", "ARB", "EXT", "OES"};
  const reference::Command& command = reference::command(op);
  return std::string(command.name) + suffixes[static_cast<int>(profile.source(command.feature))];
}

double invoke(Op op, const RawArguments& arguments) {
  const EntryPoint& entry_point = entry_points[static_cast<std::size_t>(op)];
  if (!entry_point.is_loaded(entry_point.pointer)) {
    throw Skip(std::string(results::lacking_message).append(reference::command(op).name));
  }
  fill_stack_if_asked();
  return entry_point.call(entry_point.pointer, arguments);
}

}  // namespace lightcts::harness
