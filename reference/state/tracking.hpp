// GL_COLOR_MATERIAL: material properties that follow the current colour.
#pragma once

#include "reference/state/state.hpp"

namespace lightcts::reference {

/// Calls `visit(Vec4&)` with each material colour that follows the current colour now.
template <class Visit>
void for_each_tracked(Attributes& state, Visit visit) {
  if (!state.on.colour_material) return;
  Lighting& lighting = state.lighting;
  const GLenum property = lighting.tracked_property;
  const auto visit_face = [&](Material& material) {
    if (property == GL_AMBIENT || property == GL_AMBIENT_AND_DIFFUSE) visit(material.ambient);
    if (property == GL_DIFFUSE || property == GL_AMBIENT_AND_DIFFUSE) visit(material.diffuse);
    if (property == GL_SPECULAR) visit(material.specular);
    if (property == GL_EMISSION) visit(material.emission);
  };
  if (lighting.tracked_face != GL_BACK) visit_face(lighting.front);
  if (lighting.tracked_face != GL_FRONT) visit_face(lighting.back);
}

inline void track_colour(Attributes& state) {
  for_each_tracked(state, [&](Vec4& property) { property = state.current.colour; });
}

inline void set_colour(Attributes& state, const Vec4& colour) {
  state.current.colour = colour;
  track_colour(state);
}

}  // namespace lightcts::reference
