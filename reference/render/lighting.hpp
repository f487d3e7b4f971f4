// The lighting equation (OpenGL 2.1, 2.14.1). Everything is in eye space.
#pragma once

#include "reference/state/state.hpp"

namespace lightcts::reference {

struct Colours {
  Vec4 primary;
  Vec3 secondary;
};

inline Colours hull(const Colours& a, const Colours& b) {
  return {hull(a.primary, b.primary), hull(a.secondary, b.secondary)};
}

/// The colours of one side of a vertex, not yet clamped. For the back, pass the back material and
/// the negated normal.
Colours light_vertex(const Vec4& position, const Vec3& normal, const Material& material,
                     const Lighting& lighting);

/// The factors by which one light's colours reach one side of a vertex.
struct Illumination {
  Vec3 to_light;
  Interval distance, attenuation, spot;
  Interval incidence;  // for the diffuse term
  Interval shine;      // for the specular term
};

Illumination illumination(const Light& light, const Vec3& vertex, const Vec3& normal,
                          const Vec3& to_viewer, Interval shininess);
Vec3 direction_to_viewer(const Vec3& vertex, const LightModel& model);

/// The colour that no light contributes to.
Vec3 scene_colour(const Material& material, const LightModel& model);

}  // namespace lightcts::reference
