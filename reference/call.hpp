// A GL call as a value: it can be sent to a driver, applied to the reference, and printed.
#pragma once

#include <glad/gl.h>

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "reference/profile.hpp"

namespace lightcts::reference {

enum class Op : std::uint16_t {
#define COMMAND(name, ...) name,
#include "reference/commands.def"
#undef COMMAND
  // The window system's. Contexts are numbered as they are made, the first being 0.
  SwapBuffers,
  NewSharedContext,
  NewThreadContext,  // stays current on a thread of its own, which makes its calls
  NewCoreContext,
  MakeCurrent,
};
inline constexpr std::size_t op_count = static_cast<std::size_t>(Op::MakeCurrent) + 1;

/// What a command is for. Those that end in Form are the families of reference/forms.
enum class Sort : std::uint8_t {
  SetLight,
  SetMaterial,
  SetModel,
  Mode,
  Switch,
  GetLight,
  GetMaterial,
  GetState,
  Question,
  MatrixMode,
  MatrixChange,
  MatrixStack,
  Primitive,
  Vertex,
  Normal,
  Colour,
  SecondaryColour,
  Evaluation,
  RasterPosition,
  ArraySwitch,
  Pointer,
  ArrayDraw,
  Buffer,
  ArrayState,
  OtherSetting,
  ListBase,
  Map,
  Pixels,
  List,
  AttributeStack,
  Rasterisation,
  Output,
  Feedback,
  Framebuffer,
  Renderbuffer,
  Shader,
  Program,
  ArbProgram,
  NormalForm,
  ColourForm,
  SecondaryColourForm,
  VertexForm,
  GenericVertexForm,
  RasterPositionForm,
  WindowPositionForm,
  RectangleForm,
  EvaluatorForm,
  EvaluatedVertexForm,
  MatrixForm,
  NamedMatrixForm,
  ListsForm,
  PointerForm,
  DrawForm,
  Swap,
  Context
};

inline constexpr std::array<Sort, op_count> sorts = {
#define COMMAND(name, signature, type, feature, listed, sort) Sort::sort,
#include "reference/commands.def"
#undef COMMAND
    Sort::Swap, Sort::Context, Sort::Context, Sort::Context, Sort::Context};

constexpr Sort sort_of(Op op) { return sorts[static_cast<std::size_t>(op)]; }
constexpr bool is_a(Op op, Op other) { return op == other; }
constexpr bool is_a(Op op, Sort sort) { return sort_of(op) == sort; }
/// Each choice is a command or a sort.
constexpr bool is_one_of(Op op, auto... choices) { return (is_a(op, choices) || ...); }

constexpr bool is_array_draw(Op op) { return is_one_of(op, Op::DrawArrays, Op::DrawElements); }
constexpr bool is_window_system(Op op) { return is_one_of(op, Sort::Swap, Sort::Context); }
constexpr bool changes_context(Op op) { return is_a(op, Sort::Context); }
/// Of lighting's state, and so not glGetError.
constexpr bool is_a_state_query(Op op) {
  return is_one_of(op, Sort::GetLight, Sort::GetMaterial, Sort::GetState, Op::IsEnabled);
}

/// A row of commands.def, which explains the fields.
struct Command {
  std::string_view name;
  std::string_view signature;
  GLenum element_type;
  Feature feature;
  bool listed;

  bool returns_value() const { return signature.starts_with('='); }
  bool returns_name() const { return signature.starts_with('+'); }
  std::string_view arguments() const { return signature.substr(returns_value() || returns_name()); }
};

const Command& command(Op op);

/// Output buffers start out filled with this, in whatever type, so that a write shows.
inline constexpr double untouched = 119;

using Arguments = std::array<double, 10>;

struct Call {
  Op op = Op::Finish;
  /// By position. An output pointer's place holds how many values to look at. An object name is a
  /// small number of our own, which stands for the one that the driver gave; a command that
  /// returns a name takes that number after its arguments.
  Arguments arguments{};
  std::vector<double> data;  // what an input pointer points to; none is a null pointer
  GLenum type = GL_NONE;     // of the data, where the command does not fix it

  bool operator==(const Call&) const = default;

  GLenum enum_at(std::size_t position) const { return static_cast<GLenum>(arguments[position]); }
  int int_at(std::size_t position) const { return static_cast<int>(arguments[position]); }
  GLenum element_type() const { return type != GL_NONE ? type : command(op).element_type; }
  /// How many output values to look at; 0 for a command with no output pointer.
  std::size_t output_count() const;
  bool is_query() const { return command(op).returns_value() || output_count() != 0; }
};

constexpr bool takes_a_share(char letter) { return letter == 'P' || letter == 'Q'; }

/// The part of the data that the pointer at `position` points to.
std::span<const double> share_of_data(const Call& call, std::size_t position);

/// The setter or the query like `op` that takes or gives `type`; or else `op`.
Op of_type(Op op, GLenum type);

/// The command that makes the kind of object that the argument at `position` names.
Op maker_of(Op op, std::size_t position);

std::size_t size_of(GLenum element_type);
/// Of a number in a signature.
GLenum type_of_letter(char letter);

}  // namespace lightcts::reference
