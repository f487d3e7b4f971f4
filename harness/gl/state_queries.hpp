// The queries that, together, show all of a context's lighting state.
#pragma once

#include "harness/gl/trace.hpp"

namespace lightcts::harness {

/// What glEnable takes that concerns lighting, each light included.
std::vector<GLenum> lighting_capabilities(const reference::Profile& profile);

/// Float queries, glIsEnabled, and last of all glGetError.
std::vector<Call> state_queries(const reference::Profile& profile);

}  // namespace lightcts::harness
