// The scene in which every factor has an effect, and the calls that set each.
#pragma once

#include "suite/support/factors.hpp"

namespace lightcts::suite {

/// Without the levels that the driver lacks.
Combination within_reach(const Gl& gl, Combination combination);

/// Opens the target, and sets up lights, materials, the model-view matrix and the combination.
void start_combination(Gl& gl, const Combination& combination);

/// Makes only the calls that the factors which differ need.
void change_combination(Gl& gl, const Combination& from, const Combination& to);

/// One piece of lighting state: a number, a colour or a switch.
struct Tweak {
  std::function<void(bool changed)> set;
  GLbitfield groups = GL_LIGHTING_BIT;  // of the attribute stack that hold it
};

/// A combination in which each of `tweaks` shows.
Combination tweakable(const Gl& gl);
std::vector<Tweak> tweaks(Gl& gl);

}  // namespace lightcts::suite
