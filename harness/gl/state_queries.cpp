#include "harness/gl/state_queries.hpp"

namespace lightcts::harness {

std::vector<GLenum> lighting_capabilities(const reference::Profile& profile) {
  std::vector<GLenum> all = {GL_LIGHTING, GL_COLOR_MATERIAL, GL_NORMALIZE};
  if (profile.has(Feature::RescaleNormal)) all.push_back(GL_RESCALE_NORMAL);
  for (int i = 0; i < profile.max_lights; ++i) all.push_back(GL_LIGHT0 + i);
  return all;
}

std::vector<Call> state_queries(const reference::Profile& profile) {
  using reference::Group;
  std::vector<Call> calls;
  const auto add_group = [&](Group group, Op op, double target) {
    for (const reference::Parameter& parameter : reference::parameters(group)) {
      const double pname = parameter.pname;
      const auto count = static_cast<double>(parameter.count);
      if (!profile.has(parameter.feature)) continue;
      calls.push_back(group == Group::Model ? Call{op, {pname, count}}
                                            : Call{op, {target, pname, count}});
    }
  };
  for (int i = 0; i < profile.max_lights; ++i)
    add_group(Group::Light, Op::GetLightfv, GL_LIGHT0 + i);
  add_group(Group::Material, Op::GetMaterialfv, GL_FRONT);
  add_group(Group::Material, Op::GetMaterialfv, GL_BACK);
  add_group(Group::Model, Op::GetFloatv, 0);
  for (const double capability : lighting_capabilities(profile))
    calls.push_back({Op::IsEnabled, {capability}});
  calls.push_back({Op::GetIntegerv, {GL_SHADE_MODEL, 1}});
  if (!profile.is_es()) {
    calls.push_back({Op::GetIntegerv, {GL_COLOR_MATERIAL_FACE, 1}});
    calls.push_back({Op::GetIntegerv, {GL_COLOR_MATERIAL_PARAMETER, 1}});
  }
  calls.push_back({Op::GetError});
  return calls;
}

}  // namespace lightcts::harness
