// Putting a shader or a vertex program to use.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

/// `body` is the inside of main, after gl_Position is set. Checks that the program links.
void use_vertex_shader(Gl& gl, const std::string& body);
void use_fragment_shader(Gl& gl, const std::string& body);

void use_vertex_program(Gl& gl, const std::string& text);

}  // namespace lightcts::suite
