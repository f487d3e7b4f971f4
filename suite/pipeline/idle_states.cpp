// In some states a driver may think work needless: it drops an input, and reads the next in its
// place, or does not keep up state that a later draw needs.
#include "suite/support/routes.hpp"
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

struct IdleState {
  std::string_view name;
  std::vector<Call> calls;
  double colour_alpha = 0.6;
};

std::vector<IdleState> idle_states() {
  const auto black = [](Op op, double target, double pname) {
    return Call{op, {target, pname}, grey(0)};
  };
  const auto of_light = [&](double pname) { return black(Op::Lightfv, GL_LIGHT0, pname); };
  const auto of_material = [&](double pname) { return black(Op::Materialfv, both, pname); };
  const Call no_light{Op::Disable, {GL_LIGHT0}};
  const Call no_scene{Op::LightModelfv, {GL_LIGHT_MODEL_AMBIENT}, grey(0)};
  return {
      {"LightingOff", {{Op::Disable, {GL_LIGHTING}}}},
      {"NoLight", {no_light}},
      {"NoLightAtAll", {no_light, no_scene}},
      {"BlackLight", {of_light(GL_AMBIENT), of_light(GL_DIFFUSE), of_light(GL_SPECULAR)}},
      {"BlackDiffuseLight", {of_light(GL_DIFFUSE)}},
      {"BlackMaterial", {of_material(GL_AMBIENT_AND_DIFFUSE), of_material(GL_SPECULAR)}},
      {"BlackDiffuseMaterial", {of_material(GL_DIFFUSE)}},
      {"OpaqueColors", {{Op::Materialfv, {both, GL_DIFFUSE}, {0.7, 0.85, 0.95, 0.5}}}, 1},
  };
}

struct IdleRow {
  std::string name;
  IdleState state;
  Route route;
  const Rule* rule;
  Apis apis;
};

std::vector<IdleRow> idle_rows() {
  std::vector<IdleRow> rows;
  for (const IdleState& state : idle_states()) {
    for (const RouteRow& route : routes) {
      rows.push_back({std::string(state.name).append("_").append(route.name), state, route.route,
                      route.rule, route.apis});
    }
  }
  return rows;
}

void make_every_light_count(Gl& gl) {
  gl.Enable(GL_LIGHTING);
  gl.Enable(GL_LIGHT0);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.2, 0.15, 0.1, 1});
  gl.Lightfv(GL_LIGHT0, GL_AMBIENT, {0.1, 0.05, 0.15, 1});
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.3, 0.4, 0.2, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, {0.2, 0.1, 0.3, 1});
}

CASE_FOR_EACH(Idle, KeepsUp, idle_rows(), rule::tracking_follows) {
  use_default_target(gl);
  const std::span<const Sample> samples = scene_samples().subspan(1, 2);
  Mesh mesh = mesh_of(gl, samples, GL_NONE);
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    const double red = 2 * i < mesh.vertex_count() ? 0.1 : 0.4;
    mesh.colours.insert(mesh.colours.end(), {red, 0.5 - red, 0.3, row.state.colour_alpha});
  }
  for (const GLenum tracked : {GL_NONE, GL_AMBIENT_AND_DIFFUSE, GL_EMISSION, GL_SPECULAR}) {
    if (gl.is_es() && tracked == GL_EMISSION) break;
    gl.Disable(GL_COLOR_MATERIAL);
    if (!gl.is_es() && tracked != GL_NONE) gl.ColorMaterial(both, tracked);
    make_every_light_count(gl);
    set_unlike_materials(gl);
    gl.Materialfv(both, GL_EMISSION, grey(0));
    gl.Normal3f(0, 0, 1);
    gl.Color4f(0.25, 0.05, 0.5, 1);
    for (const Call& call : row.state.calls) gl.issue(call);
    settle(gl);
    if (tracked != GL_NONE) gl.Enable(GL_COLOR_MATERIAL);
    draw(gl, mesh, row.route);
    for (const Sample& sample : samples) check(read_pixel(gl, pixel_at(sample.eye)));
    make_every_light_count(gl);
    check_if_constrained(probe(gl));
    for (const GLenum pname : {GL_DIFFUSE, GL_EMISSION, GL_SPECULAR})
      check_if_defined(gl.GetMaterialfv(GL_FRONT, pname));
  }
}

}  // namespace
}  // namespace lightcts::suite
