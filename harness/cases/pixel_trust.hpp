// A wrong pixel says nothing of lighting if the pixels cannot be trusted.
#pragma once

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

/// The target of the first pixel that was wrong; empty if none was.
std::optional<Target> target_of_wrong_pixels(const Trace& trace);

/// Withdraws the checks of pixels. Throws `reason` unless a query or an error was wrong as well.
void distrust_pixels(Trace& trace, const Skip& reason);

/// At the end of a case. Distrusts its pixels if one of the window's was wrong, and that is
/// covered.
void confirm_the_window(Gl& gl);

/// Whether an unlit triangle is wrong along its edge and nowhere else, as when a control panel
/// forces antialiasing.
bool softens_edges(Gl& gl, Target target);

inline constexpr std::string_view needs_hard_edges =
    "needs edges that are not antialiased; turn off the driver's setting that forces it";

}  // namespace lightcts::harness
