// Where the result is unspecified, the driver must still carry on. Nothing else is asserted.
#include <limits>

#include "suite/support/commands.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

using Floats = std::numeric_limits<float>;

void start_with_every_term(Gl& gl) {
  start_white(gl);
  set_unlike_materials(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 1});
  set_spot(gl, GL_LIGHT0, {-1, -2, -4}, 60, 2);
  set_attenuation(gl, GL_LIGHT0, 1, 0.1, 0.01);
}

// Draws, sets a sane value again, and expects to get that back.
void check_recovers(Gl& gl, const Parameter& pname) {
  start_with_every_term(gl);
  const GLenum target = targets(gl, pname.group).front();
  for (const double special : {Floats::quiet_NaN(), Floats::infinity(), -Floats::infinity(),
                               Floats::max(), Floats::denorm_min(), -0.0F}) {
    set_floats(gl, pname, target, Values(pname.count, special));
    for (const Command& getter : getters(gl, pname.group))
      gl.query(getter.op, query_target(target), pname.pname);
    probe(gl);
    gl.GetError();
  }
  set_floats(gl, pname, target, sample_values(pname, 2));
  check(get_floats(gl, pname, target));
}

CASE_FOR_EACH(Survives, SpecialLight, pnames(Group::Light), rule::survives_special) {
  check_recovers(gl, row);
}

CASE_FOR_EACH(Survives, SpecialMaterial, pnames(Group::Material), rule::survives_special) {
  check_recovers(gl, row);
}

CASE_FOR_EACH(Survives, SpecialModel, pnames(Group::Model), rule::survives_special) {
  check_recovers(gl, row);
}

CASE(Survives, SpecialNormal, rule::survives_special) {
  start_with_every_term(gl);
  gl.Normal3f(Floats::quiet_NaN(), Floats::infinity(), 0);
  probe(gl);
  gl.GetError();
  gl.Normal3f(0, 0, 1);
  check(probe(gl));
}

struct Division {
  std::string_view name;
  void (*cause)(Gl&);
  Apis apis = Apis::Both;
};

constexpr Division divisions_by_zero[] = {
    {"Attenuation", [](Gl& gl) { set_attenuation(gl, GL_LIGHT0, 0, 0, 0); }},
    {"LightOnTheVertex",
     [](Gl& gl) {
       gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 0, 1});
     }},
    {"LightPosition",
     [](Gl& gl) {
       gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 0, 0});
     }},
    {"SpotDirection",
     [](Gl& gl) {
       gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {0, 0, 0});
     }},
    {"HalfVector",
     [](Gl& gl) {
       gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, -1, 1});
     }},
    {"Normal",
     [](Gl& gl) {
       gl.Enable(GL_NORMALIZE);
       gl.Normal3f(0, 0, 0);
     }},
    {"SingularModelview", [](Gl& gl) { gl.Scalef(1, 0, 1); }},
    {"VertexAtTheEye", [](Gl& gl) { gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1); },
     Apis::GlOnly},
};

CASE_FOR_EACH(Survives, DivisionByZero, divisions_by_zero, rule::survives_division) {
  start_with_every_term(gl);
  row.cause(gl);
  draw(gl, {.mode = GL_POINTS, .positions = {0, 0, 0}});
  read_pixel(gl, pixel_at({}));
  check_error(gl, GL_NO_ERROR);
}

}  // namespace
}  // namespace lightcts::suite
