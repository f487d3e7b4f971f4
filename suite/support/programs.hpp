// Putting a shader or a vertex program to use.
#pragma once

#include "reference/render/programs.hpp"
#include "suite/support/prelude.hpp"

namespace lightcts::suite {

using reference::Language;

/// The calls that put a program to use, and out of it.
struct Switchable {
  Call on, off;
  std::optional<Call> binding;  // for an ARB program, once another has been made
};

/// Checks that a GLSL program links.
Switchable prepare_shader(Gl& gl, reference::Shader shader, Language language = Language::Glsl);
void use_shader(Gl& gl, reference::Shader shader, Language language = Language::Glsl);
void use_binding(Gl& gl, Language language, const reference::Binding& binding);

}  // namespace lightcts::suite
