#include "reference/state/state.hpp"

namespace lightcts::reference {
namespace {

std::span<Interval> alone(Interval& value) { return {&value, 1}; }

std::span<Interval> member(Light& light, GLenum pname) {
  switch (pname) {
    case GL_AMBIENT:
      return light.ambient;
    case GL_DIFFUSE:
      return light.diffuse;
    case GL_SPECULAR:
      return light.specular;
    case GL_POSITION:
      return light.position;
    case GL_SPOT_DIRECTION:
      return light.spot_direction;
    case GL_SPOT_EXPONENT:
      return alone(light.spot_exponent);
    case GL_SPOT_CUTOFF:
      return alone(light.spot_cutoff);
    case GL_CONSTANT_ATTENUATION:
      return alone(light.constant_attenuation);
    case GL_LINEAR_ATTENUATION:
      return alone(light.linear_attenuation);
    default:
      return alone(light.quadratic_attenuation);
  }
}

std::span<Interval> member(Material& material, GLenum pname) {
  switch (pname) {
    case GL_AMBIENT:
      return material.ambient;
    case GL_DIFFUSE:
      return material.diffuse;
    case GL_SPECULAR:
      return material.specular;
    case GL_EMISSION:
      return material.emission;
    case GL_SHININESS:
      return alone(material.shininess);
    default:
      return material.colour_indexes;
  }
}

std::span<Interval> member(LightModel& model, GLenum pname) {
  switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
      return model.ambient;
    case GL_LIGHT_MODEL_TWO_SIDE:
      return alone(model.two_side);
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
      return alone(model.local_viewer);
    default:
      return alone(model.colour_control);
  }
}

template <class Owner>
void set_initial_values(Owner& owner, Group group) {
  for (const Parameter& parameter : parameters(group)) {
    const std::span<Interval> values = member(owner, parameter.pname);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double initial = parameter.initial[i];
      values[i] = parameter.kind == Kind::Choice ? initial : stored(initial);
    }
  }
}

}  // namespace

std::span<const Switch> all_switches() {
  static constexpr Switch switches[] = {
      {GL_LIGHTING, &Switches::lighting, GL_LIGHTING_BIT},
      {GL_COLOR_MATERIAL, &Switches::colour_material, GL_LIGHTING_BIT},
      {GL_NORMALIZE, &Switches::normalize, GL_TRANSFORM_BIT},
      {GL_RESCALE_NORMAL, &Switches::rescale_normal, GL_TRANSFORM_BIT},
      {GL_CLIP_PLANE0, &Switches::clip_plane, GL_TRANSFORM_BIT},
      {GL_COLOR_SUM, &Switches::colour_sum, GL_FOG_BIT},
      {GL_TEXTURE_2D, &Switches::texture, GL_TEXTURE_BIT},
      {GL_DITHER, &Switches::dither, GL_COLOR_BUFFER_BIT},
      {GL_TEXTURE1, &Switches::second_texture, GL_TEXTURE_BIT},  // GL_TEXTURE_2D of that unit
      {GL_VERTEX_PROGRAM_ARB, &Switches::vertex_program, 0},
      {GL_VERTEX_PROGRAM_TWO_SIDE, &Switches::vertex_program_two_side, 0},
  };
  return switches;
}

State::State(const Profile& profile) {
  Light dark;
  set_initial_values(dark, Group::Light);
  lighting.lights.assign(profile.max_lights, dark);
  lighting.lights[0].diffuse = lighting.lights[0].specular = {1, 1, 1, 1};
  set_initial_values(lighting.front, Group::Material);
  set_initial_values(lighting.back, Group::Material);
  set_initial_values(lighting.model, Group::Model);
}

std::vector<Matrix>& State::matrix_stack() {
  if (matrix_mode == GL_MODELVIEW) return modelview;
  return matrix_mode == GL_PROJECTION ? projection : texture_matrix;
}

const std::vector<Matrix>& State::matrix_stack() const {
  return const_cast<State*>(this)->matrix_stack();
}

bool* State::flag(GLenum capability) {
  if (capability - GL_LIGHT0 < lighting.lights.size()) {
    return &lighting.lights[capability - GL_LIGHT0].enabled;
  }
  if (capability == GL_TEXTURE_2D && other.active_unit == 1) return &on.second_texture;
  for (const Switch& candidate : all_switches()) {
    if (candidate.capability == capability) return &(on.*candidate.flag);
  }
  const OtherSwitch* row = find_other_switch(capability);
  return row ? &other.switches[row - other_switches] : nullptr;
}

const bool* State::flag(GLenum capability) const {
  return const_cast<State*>(this)->flag(capability);
}

std::span<Interval> State::values(Group group, GLenum target, GLenum pname) {
  if (group == Group::Light) return member(lighting.lights[target - GL_LIGHT0], pname);
  if (group == Group::Model) return member(lighting.model, pname);
  return member(target == GL_BACK ? lighting.back : lighting.front, pname);
}

std::span<const Interval> State::values(Group group, GLenum target, GLenum pname) const {
  return const_cast<State*>(this)->values(group, target, pname);
}

}  // namespace lightcts::reference
