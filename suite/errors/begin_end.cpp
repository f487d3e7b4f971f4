// Between glBegin and glEnd only per-vertex commands are legal. Errors are read after glEnd.
#include "suite/support/commands.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

/// Returns what the call saw, which for a query must be nothing.
Seen check_refused_in_primitive(Gl& gl, const Call& call) {
  gl.Begin(GL_POINTS);
  const Seen seen = gl.issue(call);
  gl.End();
  check_error(gl, GL_INVALID_OPERATION);
  return seen;
}

std::vector<Command> light_and_model_setters() {
  std::vector<Command> all = all_setters();
  std::erase_if(all, [](const Command& setter) { return setter.group == Group::Material; });
  return all;
}

// The initial value goes first: a driver that skips redundant calls must still refuse it.
CASE_FOR_EACH(BeginEnd, RefusesSetter, light_and_model_setters(), rule::error_begin_end, gl_only) {
  for (const Pname& pname : pnames(row.group)) {
    if (!gl.has(pname.feature) || (row.is_scalar && pname.count > 1)) continue;
    const Values initial(pname.initial.begin(), pname.initial.begin() + pname.count);
    for (const GLenum target : targets(gl, row.group)) {
      for (const Values& values : {initial, sample_values(pname, 0)}) {
        check_refused_in_primitive(
            gl, Gl::setter_call(row.op, target, pname.pname, encoded(values, pname, row.type)));
        check(get_floats(gl, pname, target));
      }
    }
  }
}

CASE_FOR_EACH(BeginEnd, RefusesQuery, every_getter(), rule::error_begin_end, gl_only) {
  for (const Pname& pname : pnames(row.group)) {
    if (!gl.has(pname.feature)) continue;
    const GLenum target = row.group == Group::Light ? GL_LIGHT0 : GL_FRONT;
    check(check_refused_in_primitive(gl, Gl::query_call(row.op, target, pname.pname)));
  }
}

struct NamedCall {
  std::string_view name;
  Call call;
};

const NamedCall other_refused_calls[] = {
    {"ColorMaterial", {Op::ColorMaterial, {GL_BACK, GL_EMISSION}}},
    {"ShadeModel", {Op::ShadeModel, {GL_FLAT}}},
    {"EnableLighting", {Op::Enable, {GL_LIGHTING}}},
    {"EnableLight", {Op::Enable, {GL_LIGHT1}}},
    {"EnableColorMaterial", {Op::Enable, {GL_COLOR_MATERIAL}}},
    {"DisableLight", {Op::Disable, {GL_LIGHT0}}},
    {"RasterPos", {Op::RasterPos3f}},
    {"PushAttrib", {Op::PushAttrib, {GL_LIGHTING_BIT}}},
    {"PopAttrib", {Op::PopAttrib}},
};

CASE_FOR_EACH(BeginEnd, Refuses, other_refused_calls, rule::error_begin_end) {
  gl.PushAttrib(GL_LIGHTING_BIT);
  gl.Enable(GL_LIGHT0);
  check_refused_in_primitive(gl, row.call);
  check(gl.GetIntegerv(GL_ATTRIB_STACK_DEPTH), {1});
  check_all_state(gl);
}

CASE(BeginEnd, RefusesIsEnabled, rule::error_begin_end) {
  gl.Enable(GL_LIGHT0);
  check(check_refused_in_primitive(gl, {Op::IsEnabled, {GL_LIGHT0}}), {GL_FALSE});
}

CASE(BeginEnd, RefusesGetError, rule::error_begin_end) {
  check(check_refused_in_primitive(gl, {Op::GetError}));
}

CASE(BeginEnd, RefusesLightFromAList, rule::error_begin_end, rule::list_errors) {
  compile(gl, 1, [&] { gl.Lightf(GL_LIGHT0, GL_SPOT_EXPONENT, 5); });
  check_refused_in_primitive(gl, {Op::CallList, {1}});
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_EXPONENT), {0});
}

CASE(BeginEnd, RefusedCallLeavesThePrimitiveWhole, rule::error_no_effect, gl_only) {
  start_white(gl);
  gl.Begin(GL_POINTS);
  gl.Vertex3f(0, 0, 0);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0, 0, 1});
  gl.Vertex3f(1, 0, 0);
  gl.End();
  check(read_pixel(gl, pixel_at({0, 0})), {1, 1, 1});
  check(read_pixel(gl, pixel_at({1, 0})), {1, 1, 1});
}

CASE_FOR_EACH(BeginEnd, AcceptsMaterial, setters(Group::Material), rule::per_vertex_material,
              gl_only) {
  for (const Pname& pname : pnames(Group::Material)) {
    if (row.is_scalar && pname.count > 1) continue;
    for (const GLenum face : targets(gl, Group::Material)) {
      gl.Begin(GL_POINTS);
      gl.set(row.op, face, pname.pname, encoded(sample_values(pname, face), pname, row.type));
      gl.End();
      check_error(gl, GL_NO_ERROR);
      check(get_floats(gl, pname, face));
    }
  }
}

CASE(BeginEnd, MaterialStillChecksItsRange, rule::error_range, gl_only) {
  gl.Begin(GL_POINTS);
  gl.Materialf(GL_FRONT, GL_SHININESS, -1);
  gl.End();
  check_error(gl, GL_INVALID_VALUE);
  check(gl.GetMaterialfv(GL_FRONT, GL_SHININESS), {0});
}

CASE(BeginEnd, MaterialStillChecksItsFace, rule::error_face, gl_only) {
  gl.Begin(GL_POINTS);
  gl.Materialfv(GL_LEFT, GL_DIFFUSE, {1, 0, 0, 1});
  gl.End();
  check_error(gl, GL_INVALID_ENUM);
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
