// More of each thing than the buffers, counters and stacks inside a driver hold.
#include "harness/gl/reset.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

constexpr int grid_width = 64;
constexpr int thousands = 33 * grid_width;

/// Each number has a pixel of its own, in rows from the centre on.
Point cell_of(int number) {
  const int row = number / grid_width;
  return {number % grid_width / 16.0, row / 16.0, 0};
}

/// Unlike that of any number nearby, or a power of two away.
double shade_of(int number) { return 0.1 + 0.8 * (number * 7 % 23) / 22; }

Values colour_of(int number) {
  return {shade_of(number), shade_of(number / 3), shade_of(number + 5), 1};
}

void draw_cell(Gl& gl, int number) {
  const Point at = cell_of(number);
  draw(gl, {.mode = GL_POINTS, .positions = {at.x, at.y, 0}});
}

void check_cells(Gl& gl, int count) {
  const Pixel first = pixel_at({});
  const int rows = (count + grid_width - 1) / grid_width;
  check(gl.send(Op::ReadPixels,
                {1.0 * first.x, 1.0 * first.y, grid_width, 1.0 * rows, GL_RGBA, GL_UNSIGNED_BYTE,
                 4.0 * grid_width * rows},
                {}, GL_UNSIGNED_BYTE));
}

void start_large(Gl& gl) {
  gl.recording().involves_other_state = true;
  start_white(gl);
  settle(gl);
}

struct ChangeOfEach {
  std::string_view name;
  void (*make)(Gl&, int number);
};

// clang-format off
constexpr ChangeOfEach changes_of_each[] = {
  {"LightColor", [](Gl& gl, int n) { gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, colour_of(n)); }},
  {"LightDirection", [](Gl& gl, int n) { gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, shade_of(n), 0}); }},
  {"Material", [](Gl& gl, int n) { gl.Materialfv(both, GL_DIFFUSE, colour_of(n)); }},
  {"Matrix", [](Gl& gl, int n) { gl.LoadMatrixf({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 / shade_of(n), 0, 0, 0, 0, 1}); }},
};
// clang-format on

void draw_with_changes(Gl& gl, const ChangeOfEach& change) {
  for (int i = 0; i < thousands; ++i) {
    change.make(gl, i);
    draw_cell(gl, i);
  }
}

CASE_FOR_EACH(Size, ManyDrawsBeforeARead, changes_of_each, rule::sizes) {
  start_large(gl);
  draw_with_changes(gl, row);
  check_cells(gl, thousands);
}

// A counter of changes that has wrapped round says that nothing has changed.
CASE_FOR_EACH(Size, ManyChangesBeforeADraw, changes_of_each, rule::sizes) {
  start_large(gl);
  int cell = 0, number = 0;
  for (const int count : {1, 256, 1024}) {
    for (int i = 0; i < count; ++i) row.make(gl, ++number);
    draw_cell(gl, cell++);
  }
  check_cells(gl, cell);
}

CASE(Size, LongList, rule::sizes, rule::list_equivalent, gl_only) {
  start_large(gl);
  compile(gl, 1, [&] {
    for (int i = 0; i < thousands; ++i) {
      changes_of_each[i % std::size(changes_of_each)].make(gl, i);
      draw_cell(gl, i);
    }
  });
  gl.CallList(1);
  check_cells(gl, thousands);
}

enum class Varied { MaterialOnce, Material, TrackedColour };

struct LongRun {
  std::string_view name;
  Varied varied;
  bool is_listed = false;
};

constexpr LongRun long_runs[] = {{"OneMaterial", Varied::MaterialOnce},
                                 {"Materials", Varied::Material},
                                 {"TrackedColors", Varied::TrackedColour},
                                 {"OneMaterialInAList", Varied::MaterialOnce, true},
                                 {"MaterialsInAList", Varied::Material, true}};

CASE_FOR_EACH(Size, ManyPoints, long_runs, rule::sizes, gl_only) {
  start_large(gl);
  if (row.varied == Varied::TrackedColour) gl.Enable(GL_COLOR_MATERIAL);
  if (row.is_listed) gl.NewList(1, GL_COMPILE);
  gl.Begin(GL_POINTS);
  gl.Normal3f(0, 0, 0.75);
  for (int i = 0; i < thousands; ++i) {
    const Values colour = colour_of(i + 1);
    if (row.varied == Varied::TrackedColour) {
      gl.Color4f(colour[0], colour[1], colour[2], 1);
    } else if (row.varied == Varied::Material || i == 0) {
      gl.Materialfv(both, GL_DIFFUSE, colour);
    }
    gl.Vertex3f(cell_of(i).x, cell_of(i).y, 0);
  }
  gl.End();
  if (row.is_listed) gl.EndList(), gl.CallList(1);
  check_cells(gl, thousands);
}

struct LongPrimitive {
  std::string_view name;
  GLenum mode;
  Route route;
  Apis apis = Apis::Both;
};

constexpr LongPrimitive long_primitives[] = {
    {"Strip", GL_TRIANGLE_STRIP, Route::Immediate, Apis::GlOnly},
    {"StripFromArrays", GL_TRIANGLE_STRIP, Route::Arrays},
    {"StripInAList", GL_TRIANGLE_STRIP, Route::List, Apis::GlOnly},
    {"Fan", GL_TRIANGLE_FAN, Route::Immediate, Apis::GlOnly},
    {"FanFromArrays", GL_TRIANGLE_FAN, Route::Arrays}};

// Only its end is in view. Where a driver cuts it, it must keep the order of a strip's vertices,
// which decides the side, and light the vertices that it carries over as they were.
CASE_FOR_EACH(Size, LongPrimitive, long_primitives, rule::sizes, rule::two_side) {
  start_large(gl);
  set_two_sided(gl);
  gl.Materialfv(both, GL_EMISSION, {0.1, 0, 0.2, 1});
  const bool is_fan = row.mode == GL_TRIANGLE_FAN;
  Mesh mesh{.mode = row.mode};
  for (int i = 0; i < thousands; ++i) {
    const int left = is_fan ? thousands - i : (thousands - 1 - i) / 2;
    const Point at = is_fan && i == 0 ? Point{0, -9}
                     : is_fan         ? Point{2.0 * left - 8, 7}
                                      : Point{7.0 - 2 * left, i % 2 == 0 ? 2.0 : -2};
    mesh.positions.insert(mesh.positions.end(), {at.x, at.y, 0});
    mesh.normals.insert(mesh.normals.end(), {0, 0, i == 0 ? 0.1 : 0.4 + shade_of(i) / 2});
  }
  draw(gl, mesh, row.route);
  for (const double x : {-2.75, -1.25, 0.5, 1.75}) check(read_pixel(gl, pixel_at({x, 0.5})));
}

constexpr int past_sixteen_bits = 70'000;

/// Those near the ends of what 8, 15 and 16 bits count, and the last.
std::vector<int> telling_elements() {
  std::vector<int> elements;
  for (const int end : {128, 256, 32768, 65536, past_sixteen_bits - 4}) {
    for (int element = end - 4; element < end + 4; ++element) elements.push_back(element);
  }
  return elements;
}

struct LargeDraw {
  std::string_view name;
  GLenum index_type;  // with none, all elements from `first` on are drawn
  int end;
  Apis apis = Apis::Both;
  double first = 0;
};

constexpr LargeDraw large_draws[] = {
    {"All", GL_NONE, past_sixteen_bits},
    {"FromPastAByte", GL_NONE, 300, Apis::Both, 257},
    {"FromPastAShort", GL_NONE, 65540, Apis::Both, 65537},
    {"ByteIndices", GL_UNSIGNED_BYTE, 256},
    {"ShortIndices", GL_UNSIGNED_SHORT, 65536},
    {"IntIndices", GL_UNSIGNED_INT, past_sixteen_bits, Apis::GlOnly}};

// The other elements are out of view. Whole numbers keep the arrays short in a reproducer.
CASE_FOR_EACH(Size, LargeArrays, large_draws, rule::sizes, rule::route_arrays) {
  start_large(gl);
  gl.Scalef(1.0 / 16, 1.0 / 16, 1);
  const auto count = static_cast<std::size_t>(row.end);
  Values positions(2 * count, 200), normals(3 * count), indices;
  for (const int element : telling_elements()) {
    if (element >= row.end) break;
    const auto place = static_cast<std::size_t>(element);
    positions[2 * place] = static_cast<double>(indices.size());
    positions[2 * place + 1] = 0;
    normals[3 * place + 2] = shade_of(element);
    indices.push_back(element);
  }
  gl.send(Op::VertexPointer, {2, GL_SHORT, 0}, positions, GL_SHORT);
  gl.send(Op::NormalPointer, {GL_FLOAT, 0}, normals, GL_FLOAT);
  for (const double array : {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY})
    gl.send(Op::EnableClientState, {array});
  if (row.index_type == GL_NONE) {
    gl.send(Op::DrawArrays, {GL_POINTS, row.first, row.end - row.first});
  } else {
    gl.send(Op::DrawElements,
            {GL_POINTS, static_cast<double>(indices.size()), 1.0 * row.index_type}, indices,
            row.index_type);
  }
  check_cells(gl, grid_width);
}

// Each list changes the light, draws, calls the next, and draws again.
CASE(Size, NestedLists, rule::sizes, rule::list_equivalent, gl_only) {
  start_large(gl);
  const int depth = std::min<int>(gl.profile().max_list_nesting, last_rare_list_name);
  for (int list = depth; list > 0; --list) {
    compile(gl, list, [&] {
      gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, colour_of(list));
      draw_cell(gl, list - 1);
      if (list < depth) gl.CallList(list + 1);
      gl.Normal3f(0, 0, shade_of(list));
      draw_cell(gl, depth + list - 1);
    });
  }
  gl.CallList(1);
  check_cells(gl, 2 * depth);
}

/// Draws at each level on the way up, and again on the way down.
void check_stack(Gl& gl, int pushes, const Call& push, Op pop,
                 const std::function<void(int)>& change) {
  start_large(gl);
  pushes = std::min(pushes, thousands / 2);
  for (int level = 0; level < 2 * pushes; ++level) {
    gl.issue(level < pushes ? push : Call{pop});
    if (level < pushes) change(level);
    draw_cell(gl, level);
  }
  check_cells(gl, 2 * pushes);
}

CASE(Size, ModelviewStack, rule::sizes, rule::normal_transform) {
  check_stack(gl, gl.profile().max_modelview_depth - 1, {Op::PushMatrix}, Op::PopMatrix,
              [&](int level) { changes_of_each[3].make(gl, level); });
}

CASE(Size, AttributeStack, rule::sizes, rule::attrib_depth, gl_only) {
  check_stack(gl, gl.profile().max_attribute_depth, {Op::PushAttrib, {GL_LIGHTING_BIT}},
              Op::PopAttrib, [&](int level) { changes_of_each[level % 2].make(gl, level); });
}

// However deep it is, this stack has no part in lighting.
CASE(Size, ProjectionStack, rule::sizes, rule::perspective) {
  start_large(gl);
  gl.Scalef(1, 1, 2);
  gl.MatrixMode(GL_PROJECTION);
  const int pushes = std::min(gl.profile().max_projection_depth - 1, grid_width);
  for (int level = 0; level < pushes; ++level) {
    gl.PushMatrix();
    gl.Scalef(1, 1, level % 2 == 0 ? 0.5 : 2);
    changes_of_each[1].make(gl, level);
    draw_cell(gl, level);
  }
  check_cells(gl, pushes);
}

}  // namespace
}  // namespace lightcts::suite
