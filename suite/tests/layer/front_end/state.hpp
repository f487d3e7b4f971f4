// The state that the layer keeps in the real driver's place, as one table of named values.
#pragma once

#include <glad/gl.h>

#include <string_view>
#include <utility>
#include <vector>

#include "suite/tests/layer/front_end/vec.hpp"

namespace lightcts::layer {

/// Which commands set a value: glLight, glMaterial, glLightModel, or some other.
enum class Group { Light, Material, Model, Other };

/// How a value is converted. A Switch is a Boolean that glEnable sets.
enum class Kind { Colour, Number, Boolean, Switch, Enum };

struct Description {
  Group group;
  GLenum name;
  int count;
  Kind kind;
  Vec initial;
  GLbitfield saved_by = GL_LIGHTING_BIT;
  bool in_es = true;
  int since = 11;              // 21 is version 2.1
  std::string_view extension;  // offers it in earlier versions
};

struct Slot {
  Slot(GLenum slot_name = 0) : name(slot_name) {}
  Slot(GLenum slot_owner, GLenum slot_name) : owner(slot_owner), name(slot_name) {}
  auto operator<=>(const Slot&) const = default;

  GLenum owner = 0;  // a light, a face, or 0
  GLenum name = 0;
};

/// A sorted vector, since each draw copies it.
struct State {
  using Entry = std::pair<Slot, Vec>;
  std::vector<Entry> values;

  const Vec* find(Slot slot) const;
  Vec& add(Slot slot);  // unless it is there
  void erase(Slot slot) {
    std::erase_if(values, [&](const Entry& each) { return each.first == slot; });
  }
  Vec& operator[](Slot slot) { return const_cast<Vec&>(std::as_const(*this)[slot]); }
  const Vec& operator[](Slot slot) const;
  bool has(Slot slot) const { return find(slot) != nullptr; }
  bool on(GLenum name) const { return (*this)[name].x != 0; }
  GLenum mode(GLenum name) const { return static_cast<GLenum>((*this)[name].x); }
};

State initial_state();

/// Null for a name that is not the layer's to keep.
const Description* describe(Group group, GLenum name);
const Description& describe(Slot slot);

bool is_light(GLenum name);
inline bool is_face(GLenum name) { return name == GL_FRONT || name == GL_BACK; }

/// The slots that GL_FRONT_AND_BACK and GL_AMBIENT_AND_DIFFUSE stand for.
std::vector<Slot> expand(Slot slot);

/// The material colours that follow the current colour.
std::vector<Slot> tracked_slots(const State& state);

}  // namespace lightcts::layer
