// The one table of lighting's pnames.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "reference/call.hpp"

namespace lightcts::reference {

enum class Group { Light, Material, Model };

/// Decides how a value converts between types, and which matrix it goes through.
enum class Kind { Colour, Position, Direction, Number, Boolean, Choice };

enum class Range { Any, SpotExponent, Shininess, Cutoff, NotNegative, ColourControl };

struct Parameter {
  std::string_view name;  // as in case names
  GLenum pname;
  Group group;
  Kind kind;
  std::size_t count;
  std::array<double, 4> initial;  // light 0's diffuse and specular are the exception: white
  Range range = Range::Any;
  Feature feature = Feature::Core;
};

std::span<const Parameter> parameters(Group group);

/// Null if the group has no such pname. GL_AMBIENT_AND_DIFFUSE finds the material's diffuse.
const Parameter* find_parameter(Group group, GLenum pname);

/// A call of the glLight, glMaterial, glLightModel, glGetLight or glGetMaterial families.
struct Access {
  Group group;
  bool is_query;
  bool is_scalar;
  GLenum type;    // GL_FLOAT, GL_INT or GL_FIXED
  GLenum target;  // the light or the face; unused for the model
  GLenum pname;
  std::span<const double> values;  // those given; they live in the call
};

std::optional<Access> access_of(const Call& call);

}  // namespace lightcts::reference
