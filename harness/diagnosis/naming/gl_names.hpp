// What calls are about, in the names that they hold themselves.
#pragma once

#include <string>

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

/// Such as "GL_SPOT_CUTOFF", "a light's GL_DIFFUSE", "GL_FLAT" or "glNormal3f". A query too has
/// one.
std::string name_of_what_is_set(const Call& call);

/// A noun for a part of the scene, and such as "in a display list" for a route. It may be empty.
std::string words_for(Trait trait, const Experiment& experiment, const reference::Profile& profile);

/// The first of lighting's built-in variables in the last shader; or empty.
std::string what_a_shader_reads(const Experiment& experiment, const reference::Profile& profile);

}  // namespace lightcts::harness::diagnosis
