// Vertices, normals and colours from Bezier maps (OpenGL 2.1, 5.1).
#pragma once

#include <optional>

#include "reference/state/state.hpp"

namespace lightcts::reference {

/// For glEvalCoord1f and glEvalCoord2f. Makes the evaluated normal and colour current in `state`,
/// and returns the position, if a map of positions is on.
std::optional<Vec4> evaluate(const Call& call, State& state);

}  // namespace lightcts::reference
