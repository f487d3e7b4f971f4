#include "suite/tests/layer/front_end/state.hpp"

#include <algorithm>
#include <stdexcept>

#include "suite/tests/layer/shim/setup.hpp"

namespace lightcts::layer {
namespace {

const std::vector<Description>& descriptions() {
  using enum Group;
  using enum Kind;
  constexpr Vec black{0, 0, 0, 1}, dim{0.2F, 0.2F, 0.2F, 1}, white{1, 1, 1, 1};
  constexpr GLbitfield lighting = GL_LIGHTING_BIT, enable = GL_ENABLE_BIT, current = GL_CURRENT_BIT;
  constexpr int never = 99;
  // clang-format off
  static const std::vector<Description> rows{
      {Light, GL_AMBIENT, 4, Colour, black},
      {Light, GL_DIFFUSE, 4, Colour, black},
      {Light, GL_SPECULAR, 4, Colour, black},
      {Light, GL_POSITION, 4, Number, {0, 0, 1, 0}},
      {Light, GL_SPOT_DIRECTION, 3, Number, {0, 0, -1}},
      {Light, GL_SPOT_EXPONENT, 1, Number, {0}},
      {Light, GL_SPOT_CUTOFF, 1, Number, {180}},
      {Light, GL_CONSTANT_ATTENUATION, 1, Number, {1}},
      {Light, GL_LINEAR_ATTENUATION, 1, Number, {0}},
      {Light, GL_QUADRATIC_ATTENUATION, 1, Number, {0}},
      {Material, GL_AMBIENT, 4, Colour, dim},
      {Material, GL_DIFFUSE, 4, Colour, {0.8F, 0.8F, 0.8F, 1}},
      {Material, GL_SPECULAR, 4, Colour, black},
      {Material, GL_EMISSION, 4, Colour, black},
      {Material, GL_SHININESS, 1, Number, {0}},
      {Material, GL_COLOR_INDEXES, 3, Number, {0, 1, 1}, lighting, false},
      {Model, GL_LIGHT_MODEL_AMBIENT, 4, Colour, dim},
      {Model, GL_LIGHT_MODEL_TWO_SIDE, 1, Boolean, {0}},
      {Model, GL_LIGHT_MODEL_LOCAL_VIEWER, 1, Boolean, {0}, lighting, false},
      {Model, GL_LIGHT_MODEL_COLOR_CONTROL, 1, Enum, {GL_SINGLE_COLOR}, lighting, false, 12, "GL_EXT_separate_specular_color"},
      {Other, GL_LIGHTING, 1, Switch, {0}, lighting | enable},
      {Other, GL_LIGHT0, 1, Switch, {0}, lighting | enable},
      {Other, GL_COLOR_MATERIAL, 1, Switch, {0}, lighting | enable},
      {Other, GL_NORMALIZE, 1, Switch, {0}, GL_TRANSFORM_BIT | enable},
      {Other, GL_RESCALE_NORMAL, 1, Switch, {0}, GL_TRANSFORM_BIT | enable, true, 12, "GL_EXT_rescale_normal"},
      {Other, GL_COLOR_SUM, 1, Switch, {0}, GL_FOG_BIT | enable, false, 14, "GL_EXT_secondary_color"},
      {Other, GL_COLOR_MATERIAL_FACE, 1, Enum, {GL_FRONT_AND_BACK}, lighting, false},
      {Other, GL_COLOR_MATERIAL_PARAMETER, 1, Enum, {GL_AMBIENT_AND_DIFFUSE}, lighting, false},
      {Other, GL_SHADE_MODEL, 1, Enum, {GL_SMOOTH}},
      {Other, GL_PROVOKING_VERTEX, 1, Enum, {GL_LAST_VERTEX_CONVENTION}, lighting, false, 32, "GL_EXT_provoking_vertex"},
      {Other, GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, 1, Boolean, {1}, 0, false, 32, "GL_EXT_provoking_vertex"},
      {Other, GL_CLAMP_VERTEX_COLOR, 1, Enum, {GL_TRUE}, lighting | enable, false, 30, "GL_ARB_color_buffer_float"},
      {Other, GL_CURRENT_COLOR, 4, Colour, white, current},
      {Other, GL_CURRENT_NORMAL, 3, Colour, {0, 0, 1}, current},
      {Other, GL_CURRENT_SECONDARY_COLOR, 4, Colour, black, current, false, 14, "GL_EXT_secondary_color"},
      {Other, GL_CURRENT_RASTER_COLOR, 4, Colour, white, current, false},
      {Other, GL_CURRENT_RASTER_SECONDARY_COLOR, 4, Colour, black, current, false, 21},
      {Other, GL_MAX_LIGHTS, 1, Number, {8}, 0},
      {Other, GL_MAX_SHININESS_NV, 1, Number, {128}, 0, false, never, "GL_NV_light_max_exponent"},
      {Other, GL_MAX_SPOT_EXPONENT_NV, 1, Number, {128}, 0, false, never, "GL_NV_light_max_exponent"},
  };
  // clang-format on
  return rows;
}

std::vector<Slot> slots_of(const Description& row) {
  if (row.group == Group::Material) return expand({GL_FRONT_AND_BACK, row.name});
  if (row.group != Group::Light && row.name != GL_LIGHT0) return {row.name};
  std::vector<Slot> slots;
  for (GLenum light = GL_LIGHT0; is_light(light); ++light) {
    slots.push_back(row.group == Group::Light ? Slot(light, row.name) : Slot(light));
  }
  return slots;
}

std::uint64_t key_of(Slot slot) { return std::uint64_t{slot.owner} << 32 | slot.name; }

}  // namespace

const Vec* State::find(Slot slot) const {
  if (values.empty()) return nullptr;
  const Entry* first = values.data();
  for (std::size_t count = values.size(); count > 1; count -= count / 2)
    first += key_of(first[count / 2].first) <= key_of(slot) ? count / 2 : 0;
  return first->first == slot ? &first->second : nullptr;
}

Vec& State::add(Slot slot) {
  if (!has(slot))
    values.emplace(std::ranges::upper_bound(values, slot, {}, &Entry::first), slot, Vec());
  return (*this)[slot];
}

const Vec& State::operator[](Slot slot) const {
  if (const Vec* value = find(slot)) return *value;
  throw std::out_of_range("the layer keeps no such state");
}

State initial_state() {
  State state;
  for (const Description& row : descriptions()) {
    for (const Slot slot : slots_of(row)) state.add(slot) = row.initial;
  }
  state[{GL_LIGHT0, GL_DIFFUSE}] = state[{GL_LIGHT0, GL_SPECULAR}] = {1, 1, 1, 1};
  state[GL_MAX_LIGHTS].x = setup().lights;
  return state;
}

const Description* describe(Group group, GLenum name) {
  if (is_light(name)) name = GL_LIGHT0;
  for (const Description& row : descriptions()) {
    if (row.group == group && row.name == name) return &row;
  }
  return nullptr;
}

const Description& describe(Slot slot) {
  if (slot.owner) return *describe(is_face(slot.owner) ? Group::Material : Group::Light, slot.name);
  const Description* of_model = describe(Group::Model, slot.name);
  return of_model ? *of_model : *describe(Group::Other, slot.name);
}

bool is_light(GLenum name) { return name >= GL_LIGHT0 && name < GL_LIGHT0 + setup().lights; }

std::vector<Slot> expand(Slot slot) {
  using Names = std::vector<GLenum>;
  const bool both_faces = slot.owner == GL_FRONT_AND_BACK;
  const bool both_colours = slot.name == GL_AMBIENT_AND_DIFFUSE;
  std::vector<Slot> slots;
  for (const GLenum owner : both_faces ? Names{GL_FRONT, GL_BACK} : Names{slot.owner}) {
    for (const GLenum name : both_colours ? Names{GL_AMBIENT, GL_DIFFUSE} : Names{slot.name}) {
      slots.emplace_back(owner, name);
    }
  }
  return slots;
}

std::vector<Slot> tracked_slots(const State& state) {
  if (!state.on(GL_COLOR_MATERIAL)) return {};
  return expand({state.mode(GL_COLOR_MATERIAL_FACE), state.mode(GL_COLOR_MATERIAL_PARAMETER)});
}

}  // namespace lightcts::layer
