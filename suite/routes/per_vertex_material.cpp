// glMaterial between glBegin and glEnd.
#include "suite/support/commands.hpp"
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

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

enum class Place { BeforeTheVertices, AfterTheVertices };

void draw_with_one_material(Gl& gl, const MaterialPerVertex& row, Place place, double level) {
  const auto set = [&] {
    gl.Materialfv(row.face, row.pname.pname,
                  is_colour(row.pname) ? Values{level, 0.1, 0.6 - level, 1} : Values{20 * level});
  };
  const Values corners = facet_at(gl, {}, row.face == GL_FRONT ? GL_CCW : GL_CW).positions;
  gl.Begin(GL_TRIANGLES);
  if (place == Place::BeforeTheVertices) set();
  for (std::size_t k = 0; k < corners.size(); k += 3)
    gl.Vertex3f(corners[k], corners[k + 1], corners[k + 2]);
  if (place == Place::AfterTheVertices) set();
  gl.End();
}

void check_this_and_the_next(Gl& gl, const MaterialPerVertex& row) {
  check(read_pixel(gl, pixel_at({})));
  check(row.face == GL_FRONT ? probe(gl) : probe_back(gl));
  check(gl.GetMaterialfv(row.face, row.pname.pname));
}

// The material starts as the initial one, from which a driver may choose a program with no
// highlight.
CASE_FOR_EACH(Route, MaterialAtEitherEnd, per_vertex_materials(), rule::per_vertex_material) {
  use_default_target(gl);
  gl.Enable(GL_LIGHTING);
  gl.Enable(GL_LIGHT0);
  for (const GLenum term : {GL_AMBIENT, GL_DIFFUSE}) gl.Lightfv(GL_LIGHT0, term, grey(0.4));
  if (row.face == GL_BACK) set_two_sided(gl);
  if (row.pname.pname == GL_SHININESS) gl.Materialfv(both, GL_SPECULAR, grey(0.4));
  gl.Normal3f(0.3, 0.3, row.face == GL_FRONT ? 0.9 : -0.9);
  settle(gl);
  for (const bool in_list : {false, true}) {
    for (const Place place : {Place::BeforeTheVertices, Place::AfterTheVertices}) {
      const auto calls = [&] {
        draw_with_one_material(gl, row, place, place == Place::BeforeTheVertices ? 0.5 : 0.125);
      };
      // It is the only change that the pop has to undo.
      gl.PushAttrib(GL_LIGHTING_BIT);
      in_list ? (compile(gl, 1, calls), gl.CallList(1)) : calls();
      check_this_and_the_next(gl, row);
      gl.PopAttrib();
      check_this_and_the_next(gl, row);
    }
  }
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
