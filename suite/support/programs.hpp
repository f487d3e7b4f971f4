// Putting a shader or a vertex program to use.
#pragma once

#include "reference/render/programs.hpp"
#include "suite/support/prelude.hpp"

namespace lightcts::suite {

/// Checks that a GLSL program links.
void use_shader(Gl& gl, reference::Shader shader);
void use_binding(Gl& gl, reference::Language language, const reference::Binding& binding);

}  // namespace lightcts::suite
