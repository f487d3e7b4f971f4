// A scalar command cannot set a pname that has several values.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

struct ScalarMisuse {
  std::string name;  // "Lightf_Ambient"
  Command setter;
  Parameter pname;
  Apis apis;
};

std::vector<ScalarMisuse> scalar_misuses() {
  std::vector<ScalarMisuse> rows;
  for (const Command& setter : all_setters()) {
    if (!setter.is_scalar) continue;
    std::vector<Pname> wide = pnames(setter.group, has_several_values);
    if (setter.group == Group::Material) {
      wide.push_back(wide[1]);
      wide.back().name = "AmbientAndDiffuse";
      wide.back().pname = GL_AMBIENT_AND_DIFFUSE;
    }
    for (const Pname& pname : wide) {
      if (pname.apis == Apis::GlOnly && setter.apis == Apis::Gles1Only) continue;
      rows.push_back({std::string(setter.name) + "_" + std::string(pname.name), setter, pname,
                      pname.apis == Apis::Both ? setter.apis : pname.apis});
    }
  }
  return rows;
}

CASE_FOR_EACH(ScalarCall, RefusesSeveralValues, scalar_misuses(), rule::error_scalar) {
  for (const GLenum target : targets(gl, row.pname.group)) {
    gl.set(row.setter.op, target, row.pname.pname, {row.setter.type == GL_FLOAT ? 0.5 : 3});
    check_error(gl, GL_INVALID_ENUM);
  }
  check_all_state(gl);
}

struct ListedScalar {
  std::string_view name;
  Call call;
};

const ListedScalar listed_scalars[] = {
    {"Lightf", {Op::Lightf, {GL_LIGHT0, GL_AMBIENT, 0.5}}},
    {"Materialf", {Op::Materialf, {GL_FRONT, GL_EMISSION, 0.5}}},
    {"LightModelf", {Op::LightModelf, {GL_LIGHT_MODEL_AMBIENT, 0.5}}},
};

CASE_FOR_EACH(ScalarCall, RefusesSeveralValuesInAList, listed_scalars, rule::error_scalar,
              rule::list_errors, gl_only) {
  compile(gl, 1, [&] { gl.issue(row.call); });
  gl.GetError();
  gl.CallList(1);
  check_error(gl, GL_INVALID_ENUM);
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
