// Every piece of lighting state, as a change that shows in one rich scene.
#pragma once

#include "suite/support/scene.hpp"

namespace lightcts::suite {

/// What a change passes to a command of the glLight, glMaterial or glLightModel families.
struct NewValue {
  Group group;
  GLenum target, pname;
  Values values;
};

struct Change {
  std::string name;
  /// Sets the changed value, or the one that the scene starts with.
  std::function<void(Gl&, bool changed)> set;
  GLbitfield groups = GL_LIGHTING_BIT;  // the attribute groups to try it with
  Apis apis = Apis::Both;
  void (*prepare)(Gl&) = nullptr;  // what else the scene needs for the change to show
  GLenum winding = GL_CCW;
  const Rule* rule = nullptr;  // to blame first, where the change needs more than the basics
  std::optional<NewValue> new_value = {};
};

std::vector<Change> all_changes();

/// Those of one light's ten parameters, for a light that is set up as `changing_light` is.
std::vector<Change> light_changes(GLenum light);

inline constexpr GLenum changing_light = GL_LIGHT3;

/// Sets up the scene with the change not made.
void start_changing(Gl& gl, const Change& change);

/// The small triangle that shows a change, at one of several places side by side.
Point place_of(int place);
Mesh facet_for(Gl& gl, const Change& change, int place);

/// Draws it, and returns the pixel to read.
Pixel draw_facet(Gl& gl, const Change& change, int place = 0);

/// Checks the pixels of the first `count` places.
void check_places(Gl& gl, int count);

}  // namespace lightcts::suite
