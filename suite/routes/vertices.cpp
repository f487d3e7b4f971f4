// Every route by which vertices reach the driver, with each attribute varying or constant.
#include "suite/support/commands.hpp"
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

struct NamedRoute {
  std::string_view name;
  Route route;
  const Rule* rule;
  Apis apis = Apis::Both;
};

constexpr NamedRoute routes[] = {
    {"Immediate", Route::Immediate, &rule::route_immediate},
    {"Arrays", Route::Arrays, &rule::route_arrays},
    {"StridedArrays", Route::StridedArrays, &rule::route_arrays},
    {"ArrayElement", Route::ArrayElement, &rule::route_arrays, Apis::GlOnly},
    {"Indexed", Route::Indexed, &rule::route_arrays},
    {"Buffers", Route::Buffers, &rule::route_buffers},
    {"IndexedBuffers", Route::IndexedBuffers, &rule::route_buffers},
    {"List", Route::List, &rule::list_equivalent},
    {"ListCompiledAndExecuted", Route::ListCompiledAndExecuted, &rule::list_equivalent},
    {"ListOfArrays", Route::ListOfArrays, &rule::list_equivalent},
};

enum Varying : unsigned { Nothing = 0, Normals = 1, Colours = 2, Alphas = 4 };

void check_route(Gl& gl, Route route, unsigned varying, GLenum winding = GL_NONE) {
  Mesh mesh = mesh_of(gl, scene_samples(), winding);
  const std::size_t corners = winding == GL_NONE ? 1 : 3;
  if (!(varying & Normals)) mesh.normals.clear();
  for (std::size_t i = 0; (varying & Colours) && i < mesh.vertex_count(); ++i) {
    const std::size_t sample = i / corners;
    const double t = static_cast<double>(sample) / 16;
    mesh.colours.insert(mesh.colours.end(),
                        {0.2 + t, 0.9 - t, 0.5, (varying & Alphas) ? 1 - t : 1});
  }
  // Backwards, so that a driver must follow the indices.
  if (route == Route::Indexed || route == Route::IndexedBuffers || route == Route::ArrayElement) {
    for (std::size_t first = mesh.vertex_count(); first > 0; first -= corners) {
      for (std::size_t i = first - corners; i < first; ++i)
        mesh.indices.push_back(static_cast<double>(i));
    }
  }
  draw(gl, mesh, route);
  for (const Sample& sample : scene_samples()) check(read_pixel(gl, pixel_at(sample.eye)));
}

void start_route(Gl& gl) {
  start_scene(gl, gl.has(Feature::FloatTarget) ? View::Float : View::Offscreen);
  set_mixed_lights(gl, 0b1001);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.5, 0.4, 0.6, 1});
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.2, 0.1, 0.15, 1});
  gl.Rotatef(20, 1, 1, 0);
  gl.Scalef(1, 1.25, 1.5);
  gl.Normal3f(0.36, 0.48, 0.8);
  gl.Color4f(0.3, 0.7, 0.9, 1);
  settle(gl);
}

CASE_FOR_EACH(Route, WithNormals, routes) {
  start_route(gl);
  check_route(gl, row.route, Normals);
}

CASE_FOR_EACH(Route, WithTheCurrentNormalAndColor, routes, rule::tracking_follows) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Nothing);
}

CASE_FOR_EACH(Route, WithTrackedColors, routes, rule::tracking_follows) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours);
}

CASE_FOR_EACH(Route, WithTrackedAlphas, routes, rule::alpha) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours | Alphas);
}

CASE_FOR_EACH(Route, WithUntrackedColors, routes) {
  start_route(gl);
  check_route(gl, row.route, Colours);
  check_all_state(gl);
}

CASE_FOR_EACH(Route, WithNormalisedBackFaces, routes, rule::two_side) {
  start_route(gl);
  set_two_sided(gl);
  gl.Enable(GL_NORMALIZE);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, row.route, Normals | Colours, GL_CW);
}

// The same values as before the arrays: a driver must not take them for redundant.
CASE(Route, FromArraysBackToCurrentValues, rule::route_arrays) {
  start_route(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  check_route(gl, Route::Arrays, Normals | Colours);
  gl.Normal3f(0.36, 0.48, 0.8);
  gl.Color4f(0.3, 0.7, 0.9, 1);
  check_route(gl, Route::Arrays, Nothing);
}

CASE(Route, ThreeComponentColorArrayHasAlpha1, rule::route_arrays, rule::alpha, gl_only) {
  start_white(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0, 0, 0, 0.25);
  gl.send(Op::ColorPointer, {3, GL_FLOAT, 0}, {0.2, 0.4, 0.6}, GL_FLOAT);
  gl.send(Op::EnableClientState, {GL_COLOR_ARRAY});
  draw(gl, dot_at(gl, {}), Route::Arrays);
  check(read_pixel(gl, pixel_at({})), {0.2, 0.4, 0.6, 1});
}

struct MaterialPerVertex {
  std::string name;
  GLenum face;
  Parameter pname;
};

std::vector<MaterialPerVertex> per_vertex_materials() {
  std::vector<MaterialPerVertex> rows;
  for (const NamedEnum& face : {NamedEnum{"Front", GL_FRONT}, {"Back", GL_BACK}}) {
    for (const Pname& pname : pnames(Group::Material)) {
      if (pname.apis == Apis::Both)
        rows.push_back({std::string(face.name) + std::string(pname.name), face.value, pname});
    }
  }
  return rows;
}

// The first triangle keeps the material from before glBegin, and shininess starts at 0.
void draw_with_materials(Gl& gl, const MaterialPerVertex& row) {
  gl.Begin(GL_TRIANGLES);
  for (const int i : {0, 1, 2}) {
    if (i > 0)
      gl.Materialfv(
          row.face, row.pname.pname,
          is_colour(row.pname) ? Values{0.3 * i, 0.1, 0.5 / i, 0.4 * i} : Values{i * i * 6.0});
    const Values corners =
        facet_at(gl, {1.0 * i, 0, -3}, row.face == GL_FRONT ? GL_CCW : GL_CW).positions;
    for (std::size_t k = 0; k < corners.size(); k += 3)
      gl.Vertex3f(corners[k], corners[k + 1], corners[k + 2]);
  }
  gl.End();
}

void check_materials_per_vertex(Gl& gl, const MaterialPerVertex& row, bool in_list) {
  start_scene(gl, View::Offscreen);
  set_two_sided(gl);
  gl.Enable(GL_LIGHT0);
  for (const GLenum term : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR})
    gl.Lightfv(GL_LIGHT0, term, grey(0.3));
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, grey(0.1));
  gl.Materialf(both, GL_SHININESS, 0);
  gl.Normal3f(0.3, 0.3, row.face == GL_FRONT ? 0.9 : -0.9);
  in_list ? compile(gl, 1, [&] { draw_with_materials(gl, row); }) : draw_with_materials(gl, row);
  if (in_list) gl.CallList(1);
  draw(gl, facet_at(gl, {3, 0, -3}, row.face == GL_FRONT ? GL_CCW : GL_CW));
  for (const double x : {0, 1, 2, 3}) check(read_pixel(gl, pixel_at({x, 0})));
  check_all_state(gl);
}

CASE_FOR_EACH(Route, MaterialPerVertex, per_vertex_materials(), rule::per_vertex_material) {
  check_materials_per_vertex(gl, row, false);
}

CASE_FOR_EACH(Route, MaterialPerVertexInAList, per_vertex_materials(), rule::list_equivalent,
              rule::per_vertex_material) {
  check_materials_per_vertex(gl, row, true);
}

CASE(Route, MaterialChangesWithinATriangle, rule::per_vertex_material) {
  start_white(gl);
  gl.Begin(GL_TRIANGLES);
  gl.Materialfv(GL_FRONT, GL_DIFFUSE, {1, 0, 0, 1});
  gl.Vertex3f(-4, -4, 0);
  gl.Materialfv(GL_FRONT, GL_DIFFUSE, {0, 1, 0, 1});
  gl.Vertex3f(4, -4, 0);
  gl.Materialfv(GL_FRONT, GL_DIFFUSE, {0, 0, 1, 1});
  gl.Vertex3f(0, 4, 0);
  gl.End();
  check(read_pixel(gl, pixel_at({})), {0.25, 0.25, 0.5});
}

}  // namespace
}  // namespace lightcts::suite
