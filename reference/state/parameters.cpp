#include "reference/state/parameters.hpp"

namespace lightcts::reference {
namespace {

// clang-format off
constexpr Parameter light_parameters[] = {
  {"Ambient",              GL_AMBIENT,               Group::Light, Kind::Colour,    4, {0, 0, 0, 1}},
  {"Diffuse",              GL_DIFFUSE,               Group::Light, Kind::Colour,    4, {0, 0, 0, 1}},
  {"Specular",             GL_SPECULAR,              Group::Light, Kind::Colour,    4, {0, 0, 0, 1}},
  {"Position",             GL_POSITION,              Group::Light, Kind::Position,  4, {0, 0, 1, 0}},
  {"SpotDirection",        GL_SPOT_DIRECTION,        Group::Light, Kind::Direction, 3, {0, 0, -1}},
  {"SpotExponent",         GL_SPOT_EXPONENT,         Group::Light, Kind::Number,    1, {0},   Range::SpotExponent},
  {"SpotCutoff",           GL_SPOT_CUTOFF,           Group::Light, Kind::Number,    1, {180}, Range::Cutoff},
  {"ConstantAttenuation",  GL_CONSTANT_ATTENUATION,  Group::Light, Kind::Number,    1, {1},   Range::NotNegative},
  {"LinearAttenuation",    GL_LINEAR_ATTENUATION,    Group::Light, Kind::Number,    1, {0},   Range::NotNegative},
  {"QuadraticAttenuation", GL_QUADRATIC_ATTENUATION, Group::Light, Kind::Number,    1, {0},   Range::NotNegative},
};

constexpr Parameter material_parameters[] = {
  {"Ambient",      GL_AMBIENT,       Group::Material, Kind::Colour, 4, {0.2, 0.2, 0.2, 1}},
  {"Diffuse",      GL_DIFFUSE,       Group::Material, Kind::Colour, 4, {0.8, 0.8, 0.8, 1}},
  {"Specular",     GL_SPECULAR,      Group::Material, Kind::Colour, 4, {0, 0, 0, 1}},
  {"Emission",     GL_EMISSION,      Group::Material, Kind::Colour, 4, {0, 0, 0, 1}},
  {"Shininess",    GL_SHININESS,     Group::Material, Kind::Number, 1, {0},       Range::Shininess},
  {"ColorIndexes", GL_COLOR_INDEXES, Group::Material, Kind::Number, 3, {0, 1, 1}, Range::Any, Feature::Desktop},
};

constexpr Parameter model_parameters[] = {
  {"Ambient",      GL_LIGHT_MODEL_AMBIENT,       Group::Model, Kind::Colour,  4, {0.2, 0.2, 0.2, 1}},
  {"TwoSide",      GL_LIGHT_MODEL_TWO_SIDE,      Group::Model, Kind::Boolean, 1, {0}},
  {"LocalViewer",  GL_LIGHT_MODEL_LOCAL_VIEWER,  Group::Model, Kind::Boolean, 1, {0}, Range::Any, Feature::Desktop},
  {"ColorControl", GL_LIGHT_MODEL_COLOR_CONTROL, Group::Model, Kind::Choice,  1, {GL_SINGLE_COLOR},
   Range::ColourControl, Feature::SeparateSpecular},
};
// clang-format on

std::optional<Group> group_of(Op op) {
  if (is_one_of(op, Sort::SetLight, Sort::GetLight)) return Group::Light;
  if (is_one_of(op, Sort::SetMaterial, Sort::GetMaterial)) return Group::Material;
  if (is_a(op, Sort::SetModel)) return Group::Model;
  return std::nullopt;
}

}  // namespace

std::span<const Parameter> parameters(Group group) {
  if (group == Group::Light) return light_parameters;
  if (group == Group::Material) return material_parameters;
  return model_parameters;
}

const Parameter* find_parameter(Group group, GLenum pname) {
  if (group == Group::Material && pname == GL_AMBIENT_AND_DIFFUSE) pname = GL_DIFFUSE;
  for (const Parameter& parameter : parameters(group)) {
    if (parameter.pname == pname) return &parameter;
  }
  return nullptr;
}

std::optional<Access> access_of(const Call& call) {
  const std::optional<Group> group = group_of(call.op);
  if (!group) return std::nullopt;
  const std::string_view letters = command(call.op).signature;
  const std::size_t last = letters.size() - 1;
  Access access{.group = *group,
                .is_query = letters[last] == 'O',
                .is_scalar = call.element_type() == GL_NONE,
                .type = call.element_type(),
                .target = call.enum_at(0),
                .pname = call.enum_at(last - 1),
                .values = call.data};
  if (access.is_scalar) {
    access.type = letters[last] == 'f' ? GL_FLOAT : letters[last] == 'i' ? GL_INT : GL_FIXED;
    access.values = {&call.arguments[last], 1};
  }
  return access;
}

}  // namespace lightcts::reference
