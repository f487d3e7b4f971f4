#include "harness/gl/entry_points.hpp"

#include <type_traits>
#include <utility>

#include "harness/gl/driver.hpp"

namespace lightcts::harness {
namespace {

template <class T>
T raw_argument(const RawArguments& arguments, std::size_t position) {
  if constexpr (std::is_pointer_v<T>) {
    return position == arguments.pointer_position ? static_cast<T>(arguments.pointer) : nullptr;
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

struct EntryPoint {
  double (*call)(const RawArguments&);
  bool (*is_loaded)();
  void (*load)(Platform::Function);
};

template <auto& function>
constexpr EntryPoint entry_point_of() {
  using Pointer = std::remove_reference_t<decltype(function)>;
  return {[](const RawArguments& arguments) { return call_function(function, arguments); },
          [] { return function != nullptr; },
          [](Platform::Function address) { function = reinterpret_cast<Pointer>(address); }};
}

constexpr EntryPoint entry_points[] = {
#define COMMAND(name, ...) entry_point_of<glad_gl##name>(),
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
    if (source != reference::Source::Unsuffixed || !entry_points[i].is_loaded()) {
      entry_points[i].load(platform.function(entry_point_name(op, profile).c_str()));
    }
  }
}

std::string entry_point_name(Op op, const reference::Profile& profile) {
  constexpr const char* suffixes[] = {"", "", "ARB", "EXT", "OES"};
  const reference::Command& command = reference::command(op);
  return std::string(command.name) + suffixes[static_cast<int>(profile.source(command.feature))];
}

double invoke(Op op, const RawArguments& arguments) {
  const EntryPoint& entry_point = entry_points[static_cast<std::size_t>(op)];
  if (!entry_point.is_loaded()) {
    throw Skip("the driver does not export " + std::string(reference::command(op).name));
  }
  return entry_point.call(arguments);
}

}  // namespace lightcts::harness
