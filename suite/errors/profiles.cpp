// What OpenGL ES 1.1 and the core profile leave out.
#include "harness/gl/state_queries.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

CASE_FOR_EACH(EsLacks, OneFaceAlone, setters(Group::Material), rule::es_face, es_only) {
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    gl.set(row.op, face, GL_SHININESS, {1});
    check_error(gl, GL_INVALID_ENUM);
  }
  check_all_state(gl);
}

constexpr NamedEnum desktop_model_pnames[] = {{"LocalViewer", GL_LIGHT_MODEL_LOCAL_VIEWER},
                                              {"ColorControl", GL_LIGHT_MODEL_COLOR_CONTROL}};

CASE_FOR_EACH(EsLacks, ModelPname, desktop_model_pnames, rule::es_pnames) {
  for (const Op setter : {Op::LightModelf, Op::LightModelfv, Op::LightModelx, Op::LightModelxv}) {
    gl.set(setter, 0, row.value, {GL_SEPARATE_SPECULAR_COLOR});
    check_error(gl, GL_INVALID_ENUM);
  }
}

CASE_FOR_EACH(EsLacks, ModelQuery, desktop_model_pnames, rule::es_pnames) {
  gl.GetIntegerv(row.value);
  demand_error(gl, GL_INVALID_ENUM);
}

CASE(EsLacks, ColorIndexes, rule::es_pnames) {
  for (const Op setter : {Op::Materialfv, Op::Materialxv}) {
    gl.set(setter, both, GL_COLOR_INDEXES, {1, 2, 3});
    check_error(gl, GL_INVALID_ENUM);
  }
  for (const Op getter : {Op::GetMaterialfv, Op::GetMaterialxv}) {
    check(gl.query(getter, GL_FRONT, GL_COLOR_INDEXES));
    check_error(gl, GL_INVALID_ENUM);
  }
}

// The removed commands are left alone: a core context need not export them.
CASE(CoreLacks, Enables, rule::core_removed) {
  gl.send(Op::NewCoreContext, {});
  for (const GLenum capability : lighting_capabilities(gl.profile())) {
    gl.Enable(capability);
    demand_error(gl, GL_INVALID_ENUM);
  }
}

constexpr NamedEnum removed_state[] = {
    {"MaxLights", GL_MAX_LIGHTS},   {"Lighting", GL_LIGHTING},
    {"Light0", GL_LIGHT0},          {"ModelAmbient", GL_LIGHT_MODEL_AMBIENT},
    {"ShadeModel", GL_SHADE_MODEL}, {"ColorMaterialFace", GL_COLOR_MATERIAL_FACE},
};

CASE_FOR_EACH(CoreLacks, Query, removed_state, rule::core_removed) {
  gl.send(Op::NewCoreContext, {});
  gl.GetIntegerv(row.value);
  demand_error(gl, GL_INVALID_ENUM);
}

CASE(CoreLacks, IsEnabled, rule::core_removed) {
  gl.send(Op::NewCoreContext, {});
  gl.send(Op::IsEnabled, {GL_LIGHTING});
  demand_error(gl, GL_INVALID_ENUM);
}

}  // namespace
}  // namespace lightcts::suite
