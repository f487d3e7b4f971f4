// Starting points for cases that look at lit colours.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

inline Values grey(double level) { return {level, level, level, 1}; }

/// Lighting on, and every term black. Lights stay off.
void start_dark(Gl& gl);

/// A scene whose colours are easy to work out: light 0 shines white down the z axis onto a
/// white diffuse material, and nothing else adds to it. A probe of it is white.
void start_white(Gl& gl);

/// The same, with the light at the point (0, 0, 2).
void start_with_point_light(Gl& gl);

/// After `start_white`: the material reflects only highlights.
void make_shiny(Gl& gl, double shininess);

/// Turns a light on with one colour, and the other two black.
void switch_on(Gl& gl, GLenum light, GLenum colour_pname, const Values& colour);

void set_attenuation(Gl& gl, GLenum light, double constant, double linear, double quadratic);
void set_spot(Gl& gl, GLenum light, const Values& direction, double cutoff, double exponent);

/// Gives each property of the front, and on desktop GL of the back, a colour of its own.
void set_unlike_materials(Gl& gl);

/// Skips the case unless the target has alpha.
void need_alpha(Gl& gl);

void set_two_sided(Gl& gl);
void set_separate_specular(Gl& gl);

/// Ends a case's set-up with a draw and a read that are not judged. Drivers queue materials and
/// colours until then, and some mishandle the queue; the cases named "JustBefore" are about that.
void settle(Gl& gl);

/// One texel that modulates. Pure red is exact at whatever depth the driver keeps it.
void enable_red_texture(Gl& gl);

/// Sets every light, to a mix of kinds, and turns on those whose bit is in `mask`. Lights past the
/// eighth take the bits again.
void set_mixed_lights(Gl& gl, unsigned mask = ~0U);

}  // namespace lightcts::suite
