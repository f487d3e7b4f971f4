// With several sources of a normal switched on at once, each kind of vertex takes its own.
#include "suite/support/command_rows.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

struct KindOfVertex {
  std::string_view name;
  const Rule* rule;
  std::vector<Call> calls;  // that light the origin
};

std::vector<KindOfVertex> kinds_of_vertex() {
  const auto point = [](std::vector<Call> calls) {
    calls.insert(calls.begin(), {Op::Begin, {GL_POINTS}});
    calls.push_back({Op::End});
    return calls;
  };
  const Call vertex{Op::Vertex3f, {0, 0, 0}}, element{Op::ArrayElement, {0}};
  const Call normal{Op::Normal3f, {0, 0, 0.9}};
  return {
      {"Vertex", &rule::route_immediate, point({vertex})},
      {"Rectangle", &rule::route_immediate, {{Op::Rectf, {-1, -1, 2, 1}}}},
      {"RasterPos", &rule::raster_color, {{Op::RasterPos3f, {0, 0, 0}}}},
      {"DrawArrays", &rule::route_arrays, {{Op::DrawArrays, {GL_POINTS, 0, 1}}}},
      {"Element", &rule::route_arrays, point({element})},
      {"NormalThenElement", &rule::route_arrays, point({normal, element})},
      {"ElementThenNormal", &rule::route_arrays, point({{Op::ArrayElement, {1}}, normal, vertex})},
      {"Curve", &rule::evaluators, point({{Op::EvalCoord1f, {0.5}}})},
      {"Patch", &rule::evaluators, point({{Op::EvalCoord2f, {0.5, 0.5}}})},
      {"PatchThenVertex", &rule::evaluators, point({{Op::EvalCoord2f, {0, 0}}, vertex})},
  };
}

// The light shines down the z axis, so each source has its own grey. The automatic normal's is 0.8.
void give_each_source_a_normal(Gl& gl) {
  gl.send(Op::VertexPointer, {3, GL_FLOAT, 0}, {0, 0, 0, 3, 0, 0}, GL_FLOAT);
  gl.send(Op::NormalPointer, {GL_FLOAT, 0}, {0, 0, 0.35, 0, 0, 0.35}, GL_FLOAT);
  gl.send(Op::Map1f, {GL_MAP1_VERTEX_3, 0, 1, 3, 1}, {0, 0, 0});
  gl.send(Op::Map1f, {GL_MAP1_NORMAL, 0, 1, 3, 1}, {0, 0, 0.5});
  gl.send(Op::Map2f, {GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2},
          {-4, -4, -3, 4, -4, 3, -4, 4, -3, 4, 4, 3});
  gl.send(Op::Map2f, {GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1}, {0, 0, 0.65});
  gl.Enable(GL_MAP1_VERTEX_3);
  gl.Enable(GL_MAP2_VERTEX_3);
}

CASE_FOR_EACH(NormalSources, AllAtOnce, kinds_of_vertex(), gl_only) {
  start_white(gl);
  gl.recording().involves_other_state = true;
  give_each_source_a_normal(gl);
  gl.send(Op::EnableClientState, {GL_VERTEX_ARRAY});
  const Op first = row.calls.front().op;
  const auto calls = [&] {
    for (const Call& call : row.calls) gl.issue(call);
  };
  const auto checks = [&] {
    check(first == Op::RasterPos3f ? gl.GetFloatv(GL_CURRENT_RASTER_COLOR)
                                   : read_pixel(gl, pixel_at({})));
    gl.Normal3f(0, 0, 0.2);
  };
  gl.Normal3f(0, 0, 0.2);
  for (unsigned sources = 0; sources < 16; ++sources) {
    gl.send(sources & 1 ? Op::EnableClientState : Op::DisableClientState, {GL_NORMAL_ARRAY});
    gl.send(sources & 2 ? Op::Enable : Op::Disable, {GL_MAP1_NORMAL});
    gl.send(sources & 4 ? Op::Enable : Op::Disable, {GL_MAP2_NORMAL});
    gl.send(sources & 8 ? Op::Enable : Op::Disable, {GL_AUTO_NORMAL});
    check_directly_and_listed(gl, first, calls, checks);
  }
}

}  // namespace
}  // namespace lightcts::suite
