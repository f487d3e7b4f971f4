#include "reference/state/queries.hpp"

#include "reference/state/conversions.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

struct Kept {
  Kind kind = Kind::Number;
  std::vector<Interval> values;
};

Kept kept(Kind kind, std::span<const Interval> values) {
  return {kind, {values.begin(), values.end()}};
}

Kept choice(GLenum value) { return {Kind::Choice, {Interval(value)}}; }

Kept kept_parameter(Group group, GLenum target, GLenum pname, const State& state) {
  return kept(find_parameter(group, pname)->kind, state.values(group, target, pname));
}

Kept kept_by_name(GLenum pname, const State& state, const Profile& profile) {
  if (find_parameter(Group::Model, pname)) return kept_parameter(Group::Model, 0, pname, state);
  if (const bool* flag = state.flag(pname)) return {Kind::Boolean, {Interval(*flag ? 1 : 0)}};
  const Current& current = state.current;
  switch (pname) {
    case GL_COLOR_MATERIAL_FACE:
      return choice(state.lighting.tracked_face);
    case GL_COLOR_MATERIAL_PARAMETER:
      return choice(state.lighting.tracked_property);
    case GL_SHADE_MODEL:
      return choice(state.lighting.shade_model);
    case GL_PROVOKING_VERTEX:
      return choice(state.lighting.provoking_vertex);
    case GL_CLAMP_VERTEX_COLOR:
      return choice(state.lighting.clamp_vertex_colour);
    case GL_MATRIX_MODE:
      return choice(state.matrix_mode);
    case GL_MAX_LIGHTS:
      return {Kind::Number, {Interval(profile.max_lights)}};
    case GL_MAX_ATTRIB_STACK_DEPTH:
      return {Kind::Number, {Interval(16, 2147483647)}};
    case GL_ATTRIB_STACK_DEPTH:
      return {Kind::Number, {Interval(static_cast<double>(state.attribute_stack.size()))}};
    case GL_CURRENT_COLOR:
      return kept(Kind::Colour, current.colour);
    case GL_CURRENT_NORMAL:
      return kept(Kind::Colour, current.normal);
    case GL_CURRENT_RASTER_COLOR:
      return kept(Kind::Colour, current.raster_colour);
    case GL_CURRENT_RASTER_SECONDARY_COLOR:
      // Versions disagree on the secondary alpha.
      return kept(Kind::Colour, extended(current.raster_secondary_colour, Interval::undefined()));
    case GL_CURRENT_RASTER_POSITION_VALID:
      return {Kind::Boolean, {current.raster_valid}};
    default:
      return {};
  }
}

}  // namespace

std::vector<Interval> answer_query(const Call& call, const State& state, const Profile& profile) {
  const std::optional<Access> access = access_of(call);
  Kept answer = access ? kept_parameter(access->group, access->target, access->pname, state)
                       : kept_by_name(call.enum_at(0), state, profile);
  const GLenum type = call.op == Op::IsEnabled ? GL_UNSIGNED_BYTE : call.element_type();
  for (Interval& value : answer.values) value = queried(value, answer.kind, type, profile);
  return std::move(answer.values);
}

void adopt_answer(const Call& query, std::span<const double> answer, State& state) {
  if (answer.empty()) return;
  const auto adopt = [&](std::span<Interval> values) {
    for (std::size_t i = 0; i < std::min(values.size(), answer.size()); ++i) {
      values[i] = answer[i] == std::floor(answer[i]) ? answer[i] : stored(answer[i]);
    }
  };
  if (const std::optional<Access> access = access_of(query)) {
    return adopt(state.values(access->group, access->target, access->pname));
  }
  const GLenum pname = query.enum_at(0);
  if (find_parameter(Group::Model, pname)) adopt(state.values(Group::Model, 0, pname));
  if (pname == GL_CURRENT_COLOR) adopt(state.current.colour);
  if (pname == GL_CURRENT_NORMAL) adopt(state.current.normal);
  if (bool* flag = state.flag(pname)) *flag = answer[0] != 0;
  if (pname == GL_COLOR_MATERIAL) track_colour(state);
  Lighting& lighting = state.lighting;
  for (const auto& [name, mode] :
       {std::pair<GLenum, GLenum*>{GL_SHADE_MODEL, &lighting.shade_model},
        {GL_PROVOKING_VERTEX, &lighting.provoking_vertex},
        {GL_CLAMP_VERTEX_COLOR, &lighting.clamp_vertex_colour},
        {GL_COLOR_MATERIAL_FACE, &lighting.tracked_face},
        {GL_COLOR_MATERIAL_PARAMETER, &lighting.tracked_property}}) {
    if (pname == name && answer[0] >= 0) *mode = static_cast<GLenum>(answer[0]);
  }
}

std::size_t value_count(GLenum pname) {
  for (const Group group : {Group::Light, Group::Material, Group::Model}) {
    if (const Parameter* parameter = find_parameter(group, pname)) return parameter->count;
  }
  switch (pname) {
    case GL_CURRENT_COLOR:
    case GL_CURRENT_RASTER_COLOR:
    case GL_CURRENT_RASTER_SECONDARY_COLOR:
      return 4;
    case GL_CURRENT_NORMAL:
      return 3;
    default:
      return 1;
  }
}

}  // namespace lightcts::reference
