#include "harness/calls/meaning.hpp"

namespace lightcts::harness::calls {
namespace {

bool knows_name(GLenum name, const reference::Profile& profile) {
  if (name == GL_RESCALE_NORMAL) return profile.has(Feature::RescaleNormal);
  if (name == GL_PROVOKING_VERTEX) return profile.has(Feature::ProvokingVertex);
  if (const auto* other = reference::find_other_switch(name)) return profile.has(other->feature);
  // ES must refuse it. An old desktop driver may have it from an extension that we do not know.
  return name != GL_LIGHT_MODEL_COLOR_CONTROL || profile.is_es() ||
         profile.has(Feature::SeparateSpecular);
}

// Only since version 4.2 is any number a boolean.
bool is_odd_boolean(const Call& call) {
  const std::optional<reference::Access> access = reference::access_of(call);
  if (!access || access->group != reference::Group::Model) return false;
  const reference::Parameter* parameter = reference::find_parameter(access->group, access->pname);
  return parameter && parameter->kind == reference::Kind::Boolean && access->values[0] != 0 &&
         access->values[0] != (access->type == GL_FIXED ? 65536 : 1);
}

}  // namespace

bool means_something(const Call& call, const reference::Profile& profile) {
  const reference::Command& command = reference::command(call.op);
  return profile.has(command.feature) &&
         (!command.arguments().starts_with('e') || knows_name(call.enum_at(0), profile)) &&
         (profile.desktop_since(42) || !is_odd_boolean(call));
}

}  // namespace lightcts::harness::calls
