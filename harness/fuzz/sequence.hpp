// A sequence of calls, of which every query is a check.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/gl/trace.hpp"

namespace lightcts::harness::fuzz {

using Sequence = std::vector<Call>;

/// Sequences draw into a square of this many pixels: one for each unit of eye space.
inline constexpr int view_size = 16;

/// A driver with every optional command of the API. Sequences are made for it, so that they do not
/// depend on the driver under test, which is spared the calls that it lacks.
const reference::Profile& fullest_profile(reference::Api api);

using reference::is_array_draw;
/// Fog, texturing, culling and the like.
bool sets_other_state(const Call& call);

constexpr bool is_vertex(Op op) {
  return op == Op::Vertex3f || op == Op::Vertex4f || op == Op::ArrayElement;
}

}  // namespace lightcts::harness::fuzz
