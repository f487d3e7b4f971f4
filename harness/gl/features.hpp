// Which versions and extensions give which features.
#pragma once

#include <string_view>

#include "reference/profile.hpp"

namespace lightcts::harness {

bool lists_extension(std::string_view extensions, std::string_view name);

/// The features that a version and its space-separated extensions promise. Limits stay at their
/// minimum.
reference::Profile profile_of(reference::Api api, int version, std::string_view extensions);

/// Such as "buffer objects (OpenGL 1.5 or GL_ARB_vertex_buffer_object)".
std::string_view feature_name(reference::Feature feature);

}  // namespace lightcts::harness
