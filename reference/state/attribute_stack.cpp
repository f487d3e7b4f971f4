#include "reference/state/attribute_stack.hpp"

#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

void restore_groups(State& state, const Attributes& saved, GLbitfield groups) {
  if (groups & GL_LIGHTING_BIT) state.lighting = saved.lighting;
  if (groups & GL_CURRENT_BIT) state.current = saved.current;
  if (groups & GL_VIEWPORT_BIT) state.viewport = saved.viewport;
  if (groups & (GL_VIEWPORT_BIT | GL_CURRENT_BIT)) state.current.raster_place = undefined4;
  state.other.restore(saved.other, groups);
  if (groups & GL_COLOR_BUFFER_BIT) state.clear_colour = saved.clear_colour;
  if (groups & GL_TRANSFORM_BIT) {
    state.matrix_mode = saved.matrix_mode;
    state.clip_plane = saved.clip_plane;
  }
  if (groups & GL_POLYGON_BIT) {
    state.front_face = saved.front_face;
    state.polygon_modes = saved.polygon_modes;
  }
  if (groups & GL_ENABLE_BIT) {
    state.lighting.clamp_vertex_colour = saved.lighting.clamp_vertex_colour;
    for (std::size_t i = 0; i < saved.lighting.lights.size(); ++i) {
      state.lighting.lights[i].enabled = saved.lighting.lights[i].enabled;
    }
  }
  for (const Switch& each : all_switches()) {
    if (groups & (GL_ENABLE_BIT | each.attribute_group)) state.on.*each.flag = saved.on.*each.flag;
  }
}

}  // namespace

// Restoring and tracking can both claim a material colour, in no stated order: either may win.
void pop_attributes(State& state) {
  const State::Saved& saved = state.attribute_stack.back();
  const bool restores_materials = (saved.groups & GL_LIGHTING_BIT) != 0;
  const auto allow = [&](const Vec4& colour) {
    for_each_tracked(state, [&](Vec4& property) { property = hull(property, colour); });
  };

  if (saved.groups & GL_CURRENT_BIT) allow(saved.attributes.current.colour);
  const Vec4 colour_before = state.current.colour;
  const bool was_tracking = state.on.colour_material;
  restore_groups(state, saved.attributes, saved.groups);
  if (restores_materials) {
    allow(hull(colour_before, state.current.colour));
  } else if (!was_tracking || (saved.groups & GL_CURRENT_BIT)) {
    track_colour(state);
  }
  state.attribute_stack.pop_back();
}

}  // namespace lightcts::reference
