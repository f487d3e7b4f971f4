#pragma once

#include "reference/render/frame.hpp"

namespace lightcts::reference {

/// The range of colours that each pixel of `area` may have been given, bottom row first.
std::vector<ColourRange> rasterise(const Frame& frame, const Rect& area);

}  // namespace lightcts::reference
