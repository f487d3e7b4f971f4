// Where a case draws.
#pragma once

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

/// Eye space from -8 to 8 fills the viewport, and z runs from -32 to 32. In the whole target,
/// multiples of 1/16 are pixel centres.
inline constexpr double view_extent = 8;
inline constexpr double view_depth = 32;

/// Unlike any lit colour of the cases, so that a missing draw shows.
inline constexpr std::array background_colour = {0.125, 0.1875, 0.25, 0.4375};

/// What `open_target` does once the target is bound.
std::vector<Call> view_calls(Surface surface, const reference::Profile& profile);

inline constexpr std::string_view needs_own_window =
    "needs a window whose pixels can be read back; this one is hidden or covered";

/// Most cases draw to the default target, so a run that cannot see that one is incomplete.
Skip cannot_see(Target target, const reference::Profile& profile, std::string_view need);

/// Makes the target, clears it, turns dithering off and sets the projection above. Throws Skip if
/// the driver lacks the target.
void open_target(Gl& gl, Target target, int size);

/// The same, and for the float target it also turns vertex clamping off.
void use_target(Gl& gl, Target target, int size = surface_size);

/// An RGBA8 framebuffer object if the driver has them, and else the window.
Target default_target(const reference::Profile& profile);
void use_default_target(Gl& gl, int size = surface_size);

struct Pixel {
  int x = 0, y = 0;
};

Call read_pixel_call(Pixel pixel, bool as_floats);

/// What a multisampled target needs before it is read.
void resolve_samples(Gl& gl);

/// Bytes, or floats from a float target.
Seen read_pixel(Gl& gl, Pixel pixel);

}  // namespace lightcts::harness
