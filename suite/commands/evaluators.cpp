// Every command that defines or evaluates a map, with each source of normals.
#include "suite/support/command_rows.hpp"

namespace lightcts::suite {
namespace {

// The domain is 1 to 3 along u and -1 to 0.5 along v. Its grid has 4 by 2 cells, and lands on whole
// numbers from -4 to 4 and from -2 to 2.
constexpr int u_order = 3, v_order = 2, u_cells = 4, v_cells = 2;

bool is_of_patches(Op op) { return reference::has_in_its_name(op, "2"); }

Op this_or(Op tested, std::string_view kind, Op of_curves, Op of_patches) {
  if (reference::has_in_its_name(tested, kind)) return tested;
  return is_of_patches(tested) ? of_patches : of_curves;
}

/// `target` is a curve's. A value lies between the points that no driver should use.
void define_map(Gl& gl, Op tested, GLenum target,
                const std::function<Values(double u, double v)>& point) {
  const Op op = this_or(tested, is_of_patches(tested) ? "Map2" : "Map1", Op::Map1f, Op::Map2f);
  const bool is_patch = is_of_patches(op);
  Values points;
  for (int v = 0; v < (is_patch ? v_order : 1); ++v) {
    for (int u = 0; u < u_order; ++u) {
      std::ranges::copy(point(u - 1, 2 * v - 1), std::back_inserter(points));
      points.push_back(9);
    }
  }
  const double stride = static_cast<double>(point(0, 0).size()) + 1;
  if (!is_patch) return void(gl.send(op, {1.0 * target, 1, 3, stride, u_order}, points));
  gl.send(op, {target + 32.0, 1, 3, stride, u_order, -1, 0.5, stride * u_order, v_order}, points);
}

void define_maps(Gl& gl, Op tested) {
  define_map(gl, tested, GL_MAP1_VERTEX_3, [](double u, double v) {
    return Values{4 * u, 2 * v, v / 2 - 3 * u * u};
  });
  define_map(gl, tested, GL_MAP1_NORMAL, [](double u, double v) {
    return Values{0.25 * u, 0.125 * v, 0.75};
  });
  define_map(gl, tested, GL_MAP1_COLOR_4, [](double u, double v) {
    return Values{0.625 + u / 4, 0.5 - v / 4, 0.75, 1};
  });
  const Op grid = this_or(tested, "Grid", Op::MapGrid1f, Op::MapGrid2f);
  is_of_patches(grid) ? gl.send(grid, {u_cells, 1, 3, v_cells, -1, 0.5})
                      : gl.send(grid, {u_cells, 1, 3});
}

void evaluate_points(Gl& gl, Op tested) {
  const bool is_patch = is_of_patches(tested);
  if (!reference::has_in_its_name(tested, "EvalCoord") &&
      !reference::has_in_its_name(tested, "EvalPoint")) {
    return void(is_patch ? gl.send(Op::EvalMesh2, {GL_POINT, 1, u_cells, 1, v_cells})
                         : gl.send(Op::EvalMesh1, {GL_POINT, 1, u_cells}));
  }
  gl.Begin(GL_POINTS);
  for (int u = 1; u <= u_cells; ++u) {
    const bool is_on_the_grid = reference::has_in_its_name(tested, "Point");
    gl.issue(in_form(tested, is_on_the_grid ? Values{1.0 * u, v_cells} : Values{1 + u / 2.0, 0.5},
                     false));
  }
  gl.End();
}

std::vector<CommandRow> evaluator_commands() {
  std::vector<CommandRow> rows = commands_of(
      Op::Map1f, Op::MapGrid2f, {reference::Family::Evaluator, reference::Family::EvaluatedVertex});
  std::ranges::copy(commands_of(Op::EvalCoord1f, Op::EvalCoord2f), std::back_inserter(rows));
  return rows;
}

// Each switch comes on top of those before it. At the end the current values must be as they were.
CASE_FOR_EACH(Command, Evaluator, evaluator_commands(), rule::evaluators, rule::command_forms) {
  start_command(gl, row.op);
  gl.recording().involves_other_state = true;
  const bool is_patch = is_of_patches(row.op);
  const auto calls = [&] {
    define_maps(gl, row.op);
    evaluate_points(gl, row.op);
    draw_dot(gl, {0, -4, 0});
  };
  gl.Normal3f(-0.3, 0.2, 0.5);
  for (const GLenum on : {GL_MAP1_VERTEX_3, GL_MAP1_NORMAL, GL_MAP1_COLOR_4, GL_AUTO_NORMAL}) {
    gl.Enable(on + (is_patch && on != GL_AUTO_NORMAL ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0));
    check_directly_and_listed(gl, row.op, calls, [&] {
      for (const double x : {-2, 0, 4}) check(read_pixel(gl, pixel_at({x, is_patch ? 2.0 : -2})));
      check(read_pixel(gl, pixel_at({0, -4})));
    });
  }
}

CASE_FOR_EACH(ChangeThenDraw, WithAnEvaluator, evaluator_commands(), rule::takes_effect,
              rule::evaluators) {
  start_command(gl, row.op);
  gl.recording().involves_other_state = true;
  gl.Enable(is_of_patches(row.op) ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3);
  check_in_between(gl, {[&] {
                     define_maps(gl, row.op);
                     evaluate_points(gl, row.op);
                   }});
}

// Along u and then v, its quads wind clockwise, and so show the back.
CASE(Evaluator, FilledMeshHasAutomaticNormals, rule::evaluators, rule::two_side) {
  start_command(gl, Op::EvalMesh2);
  gl.recording().involves_other_state = true;
  define_maps(gl, Op::EvalMesh2);
  gl.Enable(GL_MAP2_VERTEX_3);
  gl.Enable(GL_AUTO_NORMAL);
  gl.ShadeModel(GL_FLAT);
  for (const GLenum front : {GL_CW, GL_CCW}) {
    gl.FrontFace(front);
    gl.send(Op::EvalMesh2, {GL_FILL, 0, u_cells, 0, v_cells});
    for (const double x : {-2.75, -0.75, 3.25}) {
      // On each side of both diagonals.
      for (const double y : {0.25, 1.75}) check(read_pixel(gl, pixel_at({x, y})));
    }
  }
}

CASE(Evaluator, MeshOfPointsHasAutomaticNormals, rule::evaluators) {
  start_command(gl, Op::EvalMesh2);
  define_maps(gl, Op::EvalMesh2);
  gl.Enable(GL_MAP2_VERTEX_3);
  gl.Enable(GL_AUTO_NORMAL);
  evaluate_points(gl, Op::EvalMesh2);
  for (const double x : {-2, 0, 4}) check(read_pixel(gl, pixel_at({x, 2})));
}

// The normal is that of the surface after division by w.
CASE(Evaluator, RationalPatchHasAutomaticNormals, rule::evaluators) {
  start_command(gl, Op::EvalCoord2f);
  gl.Disable(GL_LIGHT0);
  define_map(gl, Op::Map2f, GL_MAP1_VERTEX_4, [](double u, double v) {
    return Values{4 * u, 2 * v, 2 + u, 1.5 + u / 2 + v / 4};
  });
  gl.Enable(GL_MAP2_VERTEX_4);
  gl.Enable(GL_AUTO_NORMAL);
  gl.Begin(GL_POINTS);
  gl.send(Op::EvalCoord2f, {2, -0.25});
  gl.End();
  check(read_pixel(gl, pixel_at({})));
}

}  // namespace
}  // namespace lightcts::suite
