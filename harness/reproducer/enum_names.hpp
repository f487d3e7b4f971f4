#pragma once

#include <string_view>

#include "reference/call.hpp"

namespace lightcts::harness {

/// Empty for a value that lightcts has no name for.
std::string_view enum_name(GLenum value);
std::string_view primitive_name(GLenum mode);
std::string_view attribute_group_name(GLbitfield bit);

}  // namespace lightcts::harness
