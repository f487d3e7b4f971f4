// What the driver says about itself.
#pragma once

#include <string>
#include <vector>

#include "suite/tests/layer/shim/call.hpp"

namespace lightcts::layer {

const GLubyte* get_string(GLenum name);
const GLubyte* get_indexed_string(GLenum name, GLuint index);

/// Keeps the integer queries of version and extensions in step with the strings.
void answer_about_strings(Call& call);

/// 21 for version 2.1.
int reported_version();
bool offers(std::string_view extension);

}  // namespace lightcts::layer
