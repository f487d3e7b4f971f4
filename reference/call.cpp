#include "reference/call.hpp"

#include <algorithm>

namespace lightcts::reference {

const Command& command(Op op) {
  static constexpr std::array<Command, op_count> commands = {{
#define COMMAND(name, signature, type, feature, listed, sort) \
  {"gl" #name, signature, type, Feature::feature, listed},
#include "reference/commands.def"
#undef COMMAND
      {"swap_buffers", "", GL_NONE, Feature::Core, false},
      {"new_shared_context", "", GL_NONE, Feature::Core, false},
      {"new_context_on_a_thread", "", GL_NONE, Feature::Core, false},
      {"new_core_context", "", GL_NONE, Feature::CoreProfile, false},
      {"make_current", "i", GL_NONE, Feature::Core, false},
  }};
  return commands[static_cast<std::size_t>(op)];
}

std::size_t Call::output_count() const {
  const std::string_view letters = command(op).arguments();
  return letters.ends_with('O') ? static_cast<std::size_t>(arguments[letters.size() - 1]) : 0;
}

std::span<const double> share_of_data(const Call& call, std::size_t position) {
  const std::string_view letters = command(call.op).arguments();
  if (!takes_a_share(letters[position])) return call.data;
  const std::size_t size = call.data.size() / std::ranges::count_if(letters, takes_a_share);
  const auto earlier = std::ranges::count_if(letters.substr(0, position), takes_a_share);
  return std::span(call.data).subspan(earlier * size, size);
}

Op of_type(Op op, GLenum type) {
  const bool is_scalar = command(op).element_type == GL_NONE;
  for (std::size_t i = 0; i < op_count; ++i) {
    const Command& other = command(static_cast<Op>(i));
    if (sorts[i] == sort_of(op) && is_scalar == (other.element_type == GL_NONE) &&
        type == (is_scalar ? type_of_letter(other.signature.back()) : other.element_type))
      return static_cast<Op>(i);
  }
  return op;
}

Op maker_of(Op op, std::size_t position) {
  if (is_one_of(op, Op::GenBuffers, Op::DeleteBuffers, Op::BindBuffer)) return Op::GenBuffers;
  if (is_one_of(op, Op::GenFramebuffers, Op::DeleteFramebuffers, Op::BindFramebuffer))
    return Op::GenFramebuffers;
  if (is_a(op, Sort::Renderbuffer)) return Op::GenRenderbuffers;
  if (is_a(op, Sort::Shader)) return Op::CreateShader;
  if (is_a(op, Sort::Program)) return position == 1 ? Op::CreateShader : Op::CreateProgram;
  if (is_one_of(op, Op::GenProgramsARB, Op::DeleteProgramsARB, Op::BindProgramARB))
    return Op::GenProgramsARB;
  return sort_of(op) == Sort::PointerForm && position == 1 ? Op::GenBuffers : Op::GenVertexArrays;
}

std::size_t size_of(GLenum element_type) {
  switch (element_type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
      return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
      return 2;
    case GL_DOUBLE:
      return 8;
    default:
      return 4;
  }
}

GLenum type_of_letter(char letter) {
  constexpr std::string_view letters = "yhswiuxld";
  constexpr GLenum types[] = {GL_BYTE,           GL_UNSIGNED_BYTE, GL_SHORT,
                              GL_UNSIGNED_SHORT, GL_INT,           GL_UNSIGNED_INT,
                              GL_FIXED,          GL_HALF_FLOAT,    GL_DOUBLE};
  const std::size_t place = letters.find(letter);
  return place == std::string_view::npos ? GL_FLOAT : types[place];
}

}  // namespace lightcts::reference
