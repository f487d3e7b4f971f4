#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "reference/call.hpp"

namespace lightcts::harness {

/// Empty for a value that has no name, or a small one that has many.
std::string_view enum_name(GLenum value);
std::string_view primitive_name(GLenum mode);
std::string_view attribute_group_name(GLbitfield bit);

/// These know every name of OpenGL and its extensions.
std::optional<GLenum> enum_called(std::string_view name);
bool is_gl_command(std::string_view name);
/// "; did you mean GL_DIFFUSE?", or empty if no name is near.
std::string nearest_name_hint(std::string_view name);

}  // namespace lightcts::harness
