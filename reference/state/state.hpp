// The state of one context, as far as it bears on lit colours.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "reference/maths/matrix.hpp"
#include "reference/state/other_state.hpp"
#include "reference/state/parameters.hpp"

namespace lightcts::reference {

struct Light {
  Vec4 ambient, diffuse, specular;
  Vec4 position;        // in eye space
  Vec3 spot_direction;  // in eye space
  Interval spot_exponent, spot_cutoff;
  Interval constant_attenuation, linear_attenuation, quadratic_attenuation;
  bool enabled = false;
};

struct Material {
  Vec4 ambient, diffuse, specular, emission;
  Interval shininess;
  Vec3 colour_indexes;
};

struct LightModel {
  Vec4 ambient;
  Interval two_side, local_viewer, colour_control;
};

/// What GL_LIGHTING_BIT saves, but for two of the switches.
struct Lighting {
  std::vector<Light> lights;
  Material front, back;
  LightModel model;
  GLenum tracked_face = GL_FRONT_AND_BACK;
  GLenum tracked_property = GL_AMBIENT_AND_DIFFUSE;
  GLenum shade_model = GL_SMOOTH;
  GLenum provoking_vertex = GL_LAST_VERTEX_CONVENTION;
  GLenum clamp_vertex_colour = GL_TRUE;
};

/// What glEnable sets, but for the lights and the other switches.
struct Switches {
  bool lighting = false, colour_material = false, normalize = false, rescale_normal = false;
  bool clip_plane = false, colour_sum = false, dither = true;
  bool texture = false, second_texture = false;
  bool vertex_program = false, vertex_program_two_side = false;
};

struct Switch {
  GLenum capability;
  bool Switches::*flag;
  GLbitfield attribute_group;  // besides GL_ENABLE_BIT
};

std::span<const Switch> all_switches();

/// What GL_CURRENT_BIT saves.
struct Current {
  Vec4 colour = {1, 1, 1, 1};
  Vec3 secondary_colour = {0, 0, 0};
  Vec3 normal = {0, 0, 1};
  Vec4 raster_colour = {1, 1, 1, 1};
  Vec3 raster_secondary_colour = {0, 0, 0};
  Interval raster_valid = 1;
  Vec4 raster_place = undefined4;  // in clip space, while the viewport stays
};

struct Rect {
  int x = 0, y = 0, width = 0, height = 0;
};

/// As a viewport, it maps y the other way.
inline Rect upside_down(const Rect& view) {
  return {view.x, view.y + view.height, view.width, -view.height};
}

/// All that glPushAttrib can save.
struct Attributes {
  Lighting lighting;
  Switches on;
  OtherState other;
  Current current;
  GLenum matrix_mode = GL_MODELVIEW;
  Vec4 clip_plane;
  GLenum front_face = GL_CCW;
  std::array<GLenum, 2> polygon_modes = {GL_FILL, GL_FILL};  // of the front and the back
  Rect viewport;
  Vec4 clear_colour;
};

struct Program;

struct State : Attributes {
  struct Saved {
    GLbitfield groups;
    Attributes attributes;
  };

  explicit State(const Profile& profile);

  std::vector<Matrix> modelview{1}, projection{1}, texture_matrix{1};  // stacks; back() is current
  std::vector<Saved> attribute_stack;
  // A context that is used again still has the last texture and maps that it was given.
  Vec4 texel = undefined4;  // the only one
  std::shared_ptr<const Maps> maps;
  std::shared_ptr<const Program> shader, arb_program, arb_fragment_program;  // null if none
  int bound_arb_program = 0, bound_arb_fragment_program = 0;
  bool is_core = false;  // a core-profile context, which has no lighting
  std::size_t feedback_room = 0;
  bool has_select_buffer = false;
  bool is_in_feedback = false;             // or in selection
  bool material_set_in_primitive = false;  // a program need not see it before glEnd
  bool between_begin_and_end = false;

  std::vector<Matrix>& matrix_stack();
  const std::vector<Matrix>& matrix_stack() const;
  /// Null for a capability that is not modelled.
  bool* flag(GLenum capability);
  const bool* flag(GLenum capability) const;
  /// A parameter's values, of one light, of GL_FRONT or GL_BACK, or of the model.
  std::span<Interval> values(Group group, GLenum target, GLenum pname);
  std::span<const Interval> values(Group group, GLenum target, GLenum pname) const;
};

}  // namespace lightcts::reference
