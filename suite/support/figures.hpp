// What is drawn in a combination of factors, and which of its pixels are judged.
#pragma once

#include "suite/support/factors.hpp"

namespace lightcts::suite {

/// A front and a back triangle, with a normal and a colour for each vertex.
std::vector<Pixel> draw_facets(Gl& gl, const Combination& combination);

/// Those, and with the current normal and colour two more, points and a line.
std::vector<Pixel> draw_figures(Gl& gl, const Combination& combination);

/// A pixel that the specification leaves open, on this driver, is not judged.
void check_pixels(Gl& gl, std::span<const Pixel> pixels);

}  // namespace lightcts::suite
