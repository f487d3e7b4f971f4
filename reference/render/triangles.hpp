#pragma once

#include "reference/render/canvas.hpp"

namespace lightcts::reference {

/// Paints a layer of triangles, three vertices each.
void paint_triangles(Canvas& canvas, std::span<const WindowVertex> vertices,
                     bool perspective_is_optional);

}  // namespace lightcts::reference
