// The part of a reset that few cases need.
#include "harness/gl/reset.hpp"
#include "reference/forms/families.hpp"
#include "reference/state/other_state.hpp"

namespace lightcts::harness {
namespace {

struct InitialSetting {
  Call call;
  Feature feature = Feature::Core;  // besides the command's own
};

std::vector<InitialSetting> unit_settings() {
  const auto combiner = [](double pname, double value) {
    return InitialSetting{{Op::TexEnvi, {GL_TEXTURE_ENV, pname, value}}, Feature::Combiners};
  };
  return {{{Op::Disable, {GL_TEXTURE_2D}}},
          {{Op::TexEnvi, {GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE}}},
          combiner(GL_COMBINE_RGB, GL_MODULATE),
          combiner(GL_COMBINE_ALPHA, GL_MODULATE),
          combiner(GL_SRC0_RGB, GL_TEXTURE),
          combiner(GL_SRC0_ALPHA, GL_TEXTURE)};
}

std::vector<InitialSetting> remaining_settings() {
  return {{{Op::BindVertexArray, {0}}},
          {{Op::BindBuffer, {GL_DRAW_INDIRECT_BUFFER, 0}}, Feature::IndirectDraws},
          {{Op::BindBuffer, {GL_PARAMETER_BUFFER, 0}}, Feature::IndirectCount},
          {{Op::DisableClientState, {GL_TEXTURE_COORD_ARRAY}}},
          {{Op::DisableClientState, {GL_SECONDARY_COLOR_ARRAY}}, Feature::SecondaryColor},
          {{Op::Disable, {GL_PRIMITIVE_RESTART}}, Feature::Restart},
          {{Op::PrimitiveRestartIndex, {0}}},
          {{Op::DeleteLists, {1, last_rare_list_name}}},
          {{Op::ListBase, {0}}},
          {{Op::Fogf, {GL_FOG_MODE, GL_EXP}}},
          {{Op::Fogf, {GL_FOG_DENSITY, 1}}},
          {{Op::Fogf, {GL_FOG_START, 0}}},
          {{Op::Fogf, {GL_FOG_END, 1}}},
          {{Op::Fogfv, {GL_FOG_COLOR}, {0, 0, 0, 0}}},
          {{Op::Fogf, {GL_FOG_COORD_SRC, GL_FRAGMENT_DEPTH}}, Feature::FogCoordinate},
          {{Op::TexGeni, {GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR}}},
          {{Op::TexGeni, {GL_T, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR}}},
          {{Op::CullFace, {GL_BACK}}},
          {{Op::ClipControl, {GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE}}},
          {{Op::PointSize, {1}}},
          {{Op::PointParameterfv, {GL_POINT_DISTANCE_ATTENUATION}, {1, 0, 0}}},
          {{Op::LineWidth, {1}}},
          {{Op::AlphaFunc, {GL_ALWAYS, 0}}},
          {{Op::DepthFunc, {GL_LESS}}},
          {{Op::BlendFunc, {GL_ONE, GL_ZERO}}},
          {{Op::ColorMask, {1, 1, 1, 1}}},
          {{Op::MapGrid1f, {1, 0, 1}}},
          {{Op::MapGrid2f, {1, 0, 1, 1, 0, 1}}}};
}

}  // namespace

std::vector<Call> other_initial_settings(const reference::Profile& profile) {
  std::vector<Call> calls;
  const auto add = [&](const std::vector<InitialSetting>& settings) {
    for (const auto& [call, feature] : settings) {
      if (profile.has(feature) && profile.has(reference::command(call.op).feature))
        calls.push_back(call);
    }
  };
  if (profile.has(Feature::Multitexture)) {
    add({{{Op::ActiveTexture, {GL_TEXTURE1}}}});
    add(unit_settings());
    add({{{Op::ActiveTexture, {GL_TEXTURE0}}}});
  }
  add(unit_settings());
  for (const reference::OtherSwitch& each : reference::other_switches)
    add({{{Op::Disable, {1.0 * each.capability}}, each.feature}});
  add(remaining_settings());
  for (int i = 0; i < generic_attribute_count; ++i)
    add({{{Op::DisableVertexAttribArray, {1.0 * i}}}});
  return calls;
}

bool changes_other_state(const Call& call) {
  if (call.op == Op::Enable)
    return reference::find_other_switch(call.enum_at(0)) || call.enum_at(0) == GL_PRIMITIVE_RESTART;
  if (call.op == Op::NewList) return call.enum_at(0) > last_list_name;
  if (call.op == Op::EnableClientState) return call.enum_at(0) > GL_COLOR_ARRAY;
  return is_one_of(call.op, Op::BindVertexArray, Op::PushClientAttrib, Op::PopClientAttrib,
                   Op::LockArraysEXT, Op::UnlockArraysEXT, Op::PrimitiveRestartIndex,
                   Sort::OtherSetting, Op::ListBase, Sort::Map, Sort::EvaluatorForm,
                   Sort::MatrixForm, Sort::NamedMatrixForm, Sort::ListsForm, Sort::PointerForm,
                   Sort::DrawForm);
}

}  // namespace lightcts::harness
