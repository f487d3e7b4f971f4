// Why a vertex has its colour. Every number comes from the reference's own functions.
#pragma once

#include "harness/explain/working.hpp"
#include "reference/render/vertex.hpp"

namespace lightcts::harness::explain {

/// With no number and no call yet.
Entry vertex_entry(const reference::Vec4& object_position, const reference::State& state,
                   const reference::TargetFormat& target);

/// The plain causes of a dark or a dull vertex. With two-sided lighting, of the side that is lit
/// with `normal` and `material`.
std::vector<std::string> causes_of_darkness(const reference::Vec3& vertex,
                                            const reference::Vec3& normal,
                                            const reference::Material& material,
                                            const reference::State& state);

}  // namespace lightcts::harness::explain
