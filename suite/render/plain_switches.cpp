// Each switch of lighting with each term, and nothing else, so that a failure is short to begin
// with.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

struct SwitchAndTerm {
  std::string name;
  const Rule* rule;
  Feature feature;
  std::vector<Call> calls;
  Apis apis = Apis::Both;
};

std::vector<SwitchAndTerm> switches_and_terms() {
  using enum Feature;
  // clang-format off
  const SwitchAndTerm switches[] = {
    {"Tracking", &rule::tracking_follows, Core, {{Op::Enable, {GL_COLOR_MATERIAL}}, {Op::Color4f, {0.25, 0.25, 0.25, 1}}}},
    {"TwoSide", &rule::two_side, Core, {{Op::LightModelf, {GL_LIGHT_MODEL_TWO_SIDE, 1}}}},
    {"LocalViewer", &rule::local_viewer, Desktop, {{Op::LightModeli, {GL_LIGHT_MODEL_LOCAL_VIEWER, 1}}}, Apis::GlOnly},
    {"SeparateSpecular", &rule::separate_specular, SeparateSpecular, {{Op::LightModeli, {GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR}}}, Apis::GlOnly},
    {"Normalize", &rule::normal_normalize, Core, {{Op::Enable, {GL_NORMALIZE}}}},
    {"Rescale", &rule::normal_rescale, RescaleNormal, {{Op::Enable, {GL_RESCALE_NORMAL}}}},
    {"Flat", &rule::flat, Core, {{Op::ShadeModel, {GL_FLAT}}}}};
  // Each adds 0.5.
  const std::pair<std::string_view, Call> terms[] = {
    {"_Emission", {Op::Materialfv, {both, GL_EMISSION}, grey(0.5)}},
    {"_SceneAmbient", {Op::LightModelfv, {GL_LIGHT_MODEL_AMBIENT}, grey(2)}},
    {"_Ambient", {Op::Lightfv, {GL_LIGHT0, GL_AMBIENT}, grey(2)}},
    {"_Diffuse", {Op::Lightfv, {GL_LIGHT0, GL_DIFFUSE}, grey(3)}},
    {"_Specular", {Op::Materialfv, {both, GL_SPECULAR}, grey(0.5)}}};
  // clang-format on
  std::vector<SwitchAndTerm> rows;
  for (const SwitchAndTerm& each : switches) {
    for (const auto& [name, call] : terms) {
      rows.push_back(each);
      rows.back().name += name;
      rows.back().calls.push_back({Op::Materialfv, {both, GL_AMBIENT_AND_DIFFUSE}, grey(0.25)});
      rows.back().calls.push_back(call);
    }
  }
  return rows;
}

CASE_FOR_EACH(PlainSwitch, KeepsTheTerm, switches_and_terms()) {
  gl.require(row.feature);
  use_default_target(gl);
  start_dark(gl);
  gl.Enable(GL_LIGHT0);
  for (const Call& call : row.calls) gl.issue(call);
  check(probe(gl, {0, 0, -3}), grey(0.75));
}

}  // namespace
}  // namespace lightcts::suite
