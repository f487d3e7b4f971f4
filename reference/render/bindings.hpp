// Lighting state as vertex programs see it.
#pragma once

#include "reference/state/state.hpp"

namespace lightcts::reference {

struct Binding {
  std::string_view name;  // as in case names
  /// A four-component expression. A # stands for the light's number.
  std::string_view expression;
  /// Components that the language's specification leaves open are undefined.
  Vec4 (*value)(const Lighting& lighting, const Light& light);
};

std::span<const Binding> glsl_bindings();
std::span<const Binding> vertex_program_bindings();

}  // namespace lightcts::reference
