// The families of forms.def, and what a command's name and signature say of its numbers.
#pragma once

#include "reference/call.hpp"

namespace lightcts::reference {

enum class Family {
  None,  // a plain command
  Normal,
  Colour,
  SecondaryColour,
  Vertex,
  GenericVertex,
  EvaluatedVertex,
  RasterPosition,
  WindowPosition,
  Rectangle,
  Evaluator,
  Matrix,
  NamedMatrix,
  Lists,
  Pointer,
  Draw,
};

Family family_of(Op op);
std::vector<Op> forms_of(Family family);

constexpr bool is_per_vertex(Family family) {
  using enum Family;
  return family == Normal || family == Colour || family == SecondaryColour || family == Vertex ||
         family == GenericVertex || family == EvaluatedVertex;
}

bool has_in_its_name(Op op, std::string_view word);

/// How a command such as glColor3usv or glRotated takes its numbers.
struct Numbers {
  std::size_t first;  // the argument after any index, matrix mode or packing
  std::size_t count;
  GLenum type;
  bool is_vector;
  bool is_packed;
};

Numbers numbers_of(Op op);

/// The one that a form of the matrix families stands for, from glLoadIdentity to glPopMatrix.
Op plain_matrix_command(Op form);

}  // namespace lightcts::reference
