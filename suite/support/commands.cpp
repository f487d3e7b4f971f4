#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

Apis apis_with(Feature feature) {
  if (feature == Feature::Core) return Apis::Both;
  return feature == Feature::FixedPoint ? Apis::Gles1Only : Apis::GlOnly;
}

std::vector<Command> commands_between(Op first, Op last, Group group) {
  std::vector<Command> commands;
  for (auto i = static_cast<int>(first); i <= static_cast<int>(last); ++i) {
    const Call call{static_cast<Op>(i)};
    const reference::Command& row = reference::command(call.op);
    const std::optional<reference::Access> access = reference::access_of(call);
    commands.push_back({row.name.substr(2), call.op, group,
                        access ? access->type : row.element_type, access && access->is_scalar,
                        apis_with(row.feature)});
  }
  return commands;
}

std::vector<Command> available(const Gl& gl, std::vector<Command> commands) {
  std::erase_if(commands,
                [&](const Command& each) { return !includes(each.apis, gl.profile().api); });
  return commands;
}

double sample_value(const Parameter& pname, unsigned seed, unsigned channel, bool fractions) {
  const unsigned mixed = seed * 7 + channel * 11 + pname.pname % 16 * 5;
  const double fraction = fractions ? 0.37 : 0;
  switch (pname.kind) {
    case Kind::Colour:
      return (mixed % 37 + 2) / 41.0 * (channel == seed % 5 ? -1 : 1);
    case Kind::Boolean:
      return (seed + 1) % 2;
    case Kind::Choice:
      return seed % 2 == 0 ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR;
    case Kind::Number:
      return mixed % 83 + 2 + fraction;
    default:
      return (mixed % 29 + 2 + fraction) * (channel == seed % 3 ? -1 : 1);
  }
}

}  // namespace

std::vector<Pname> pnames(Group group, PnameFilter filter) {
  std::vector<Pname> rows;
  for (const Parameter& parameter : reference::parameters(group)) {
    if (filter(parameter)) rows.push_back({parameter, apis_with(parameter.feature)});
  }
  return rows;
}

std::vector<Command> setters(Group group) {
  if (group == Group::Light) return commands_between(Op::Lightf, Op::Lightxv, group);
  if (group == Group::Material) return commands_between(Op::Materialf, Op::Materialxv, group);
  return commands_between(Op::LightModelf, Op::LightModelxv, group);
}

std::vector<Command> getters(Group group) {
  if (group == Group::Light) return commands_between(Op::GetLightfv, Op::GetLightxv, group);
  if (group == Group::Material)
    return commands_between(Op::GetMaterialfv, Op::GetMaterialxv, group);
  return commands_between(Op::GetBooleanv, Op::GetFixedv, group);
}

std::vector<Command> all_setters() {
  return joined(joined(setters(Group::Light), setters(Group::Material)), setters(Group::Model));
}

std::vector<Command> addressed_getters() {
  return joined(getters(Group::Light), getters(Group::Material));
}

std::vector<Command> every_getter() { return joined(addressed_getters(), getters(Group::Model)); }

std::vector<Command> joined(std::vector<Command> first, const std::vector<Command>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<Command> vector_forms(std::vector<Command> commands) {
  std::erase_if(commands, [](const Command& each) { return each.is_scalar; });
  return commands;
}

std::vector<Command> setters(const Gl& gl, const Parameter& pname) {
  gl.require(pname.feature);
  std::vector<Command> commands = available(gl, setters(pname.group));
  std::erase_if(commands, [&](const Command& each) { return each.is_scalar && pname.count > 1; });
  return commands;
}

std::vector<Command> getters(const Gl& gl, Group group) { return available(gl, getters(group)); }

std::vector<GLenum> targets(const Gl& gl, Group group) {
  if (group == Group::Light) return gl.lights();
  if (group == Group::Model || gl.is_es()) return {both};
  return {both, GL_FRONT, GL_BACK};
}

GLenum query_target(GLenum target) { return target == both ? GL_BACK : target; }

Values sample_values(const Parameter& pname, unsigned seed, bool fractions) {
  Values values;
  for (unsigned channel = 0; channel < pname.count; ++channel) {
    values.push_back(sample_value(pname, seed, channel, fractions));
  }
  return values;
}

Values encoded(Values values, const Parameter& pname, GLenum type) {
  for (double& value : values) {
    if (type == GL_FIXED && pname.kind != Kind::Choice) value = std::round(value * 65536);
    if (type == GL_INT && is_colour(pname)) value = std::round(value * 2147483647);
  }
  return values;
}

void set_floats(Gl& gl, const Parameter& pname, GLenum target, const Values& values) {
  gl.require(pname.feature);
  constexpr std::array ops = {Op::Lightfv, Op::Materialfv, Op::LightModelfv};
  gl.set(ops[static_cast<std::size_t>(pname.group)], target, pname.pname, values);
}

Seen get_floats(Gl& gl, const Parameter& pname, GLenum target) {
  gl.require(pname.feature);
  constexpr std::array ops = {Op::GetLightfv, Op::GetMaterialfv, Op::GetFloatv};
  return gl.query(ops[static_cast<std::size_t>(pname.group)], query_target(target), pname.pname);
}

void scramble(Gl& gl, unsigned seed) {
  for (const Group group : {Group::Light, Group::Material, Group::Model}) {
    for (const Parameter& pname : reference::parameters(group)) {
      if (!gl.has(pname.feature)) continue;
      for (const GLenum target : targets(gl, group)) {
        set_floats(gl, pname, target, sample_values(pname, seed + target, true));
      }
    }
  }
}

}  // namespace lightcts::suite
