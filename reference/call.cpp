#include "reference/call.hpp"

namespace lightcts::reference {

const Command& command(Op op) {
  static constexpr std::array<Command, op_count> commands = {{
#define COMMAND(name, signature, type, feature, listed) \
  {"gl" #name, signature, type, Feature::feature, listed},
#include "reference/commands.def"
#undef COMMAND
      {"new_shared_context", "", GL_NONE, Feature::Core, false},
      {"new_core_context", "", GL_NONE, Feature::CoreProfile, false},
      {"make_current", "i", GL_NONE, Feature::Core, false},
  }};
  return commands[static_cast<std::size_t>(op)];
}

std::size_t Call::output_count() const {
  const std::string_view letters = command(op).arguments();
  return letters.ends_with('O') ? static_cast<std::size_t>(arguments[letters.size() - 1]) : 0;
}

std::size_t size_of(GLenum element_type) {
  switch (element_type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
      return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
      return 2;
    case GL_DOUBLE:
      return 8;
    default:
      return 4;
  }
}

}  // namespace lightcts::reference
