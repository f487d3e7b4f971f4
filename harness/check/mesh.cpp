#include "harness/check/mesh.hpp"

#include <numeric>

namespace lightcts::harness {
namespace {

constexpr std::size_t a_few_vertices = 64;

Values order_of(const Mesh& mesh) {
  if (!mesh.indices.empty()) return mesh.indices;
  Values order(mesh.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

void send_vertices(Gl& gl, const Mesh& mesh) {
  const auto send = [&](Op op, const Values& values, std::size_t size, double index) {
    if (values.empty()) return;
    Call call{op};
    std::copy_n(&values[static_cast<std::size_t>(index) * size], size, call.arguments.begin());
    gl.issue_or_stand_in(call);
  };
  gl.Begin(mesh.mode);
  for (const double index : order_of(mesh)) {
    send(Op::Color4f, mesh.colours, 4, index);
    send(Op::Normal3f, mesh.normals, 3, index);
    send(mesh.position_size == 4 ? Op::Vertex4f : Op::Vertex3f, mesh.positions, mesh.position_size,
         index);
  }
  gl.End();
}

void bind_new_buffer(Gl& gl, double target, const Values& values, GLenum type) {
  const double name = gl.new_object_name();
  gl.send(Op::GenBuffers, {1, name});
  gl.send(Op::BindBuffer, {target, name});
  const auto size = static_cast<double>(values.size() * reference::size_of(type));
  gl.send(Op::BufferData, {target, size, 0, GL_STATIC_DRAW}, values, type);
}

/// Two values after each element that no driver should use.
Values padded(const Values& values, std::size_t size) {
  Values spaced;
  for (std::size_t i = 0; i < values.size(); ++i) {
    spaced.push_back(values[i]);
    if ((i + 1) % size == 0) spaced.insert(spaced.end(), {7, -7});
  }
  return spaced;
}

bool uses_buffers(Route route) { return route == Route::Buffers || route == Route::IndexedBuffers; }

void give_array(Gl& gl, Op pointer, const Values& values, std::size_t size, Route route) {
  if (values.empty()) return;
  const bool strided = route == Route::StridedArrays;
  const double stride = strided ? static_cast<double>((size + 2) * sizeof(GLfloat)) : 0;
  Call call = pointer == Op::NormalPointer
                  ? Call{pointer, {GL_FLOAT, stride}, {}, GL_FLOAT}
                  : Call{pointer, {static_cast<double>(size), GL_FLOAT, stride}, {}, GL_FLOAT};
  if (uses_buffers(route)) {
    bind_new_buffer(gl, GL_ARRAY_BUFFER, values, GL_FLOAT);
  } else {
    call.data = strided ? padded(values, size) : values;
  }
  gl.issue(std::move(call));
}

void switch_arrays(Gl& gl, const Mesh& mesh, Op op) {
  gl.issue({op, {GL_VERTEX_ARRAY}});
  if (!mesh.normals.empty()) gl.issue({op, {GL_NORMAL_ARRAY}});
  if (!mesh.colours.empty()) gl.issue({op, {GL_COLOR_ARRAY}});
}

void draw_enabled_arrays(Gl& gl, const Mesh& mesh, Route route) {
  const Values order = order_of(mesh);
  const double mode = mesh.mode;
  const auto count = static_cast<double>(order.size());
  if (route == Route::ArrayElement) {
    gl.Begin(mode);
    for (const double index : order) gl.send(Op::ArrayElement, {index});
    gl.End();
  } else if (route == Route::IndexedBuffers) {
    bind_new_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, order, GL_UNSIGNED_SHORT);
    gl.send(Op::DrawElements, {mode, count, GL_UNSIGNED_SHORT});
    gl.send(Op::BindBuffer, {GL_ELEMENT_ARRAY_BUFFER, 0});
  } else if (route == Route::Indexed || !mesh.indices.empty()) {
    gl.send(Op::DrawElements, {mode, count, GL_UNSIGNED_SHORT}, order, GL_UNSIGNED_SHORT);
  } else {
    gl.send(Op::DrawArrays, {mode, 0, count});
  }
}

void send_arrays(Gl& gl, const Mesh& mesh, Route route) {
  give_array(gl, Op::VertexPointer, mesh.positions, mesh.position_size, route);
  give_array(gl, Op::NormalPointer, mesh.normals, 3, route);
  give_array(gl, Op::ColorPointer, mesh.colours, 4, route);
  if (uses_buffers(route)) gl.send(Op::BindBuffer, {GL_ARRAY_BUFFER, 0});
  switch_arrays(gl, mesh, Op::EnableClientState);
  draw_enabled_arrays(gl, mesh, route);
  switch_arrays(gl, mesh, Op::DisableClientState);
}

/// What is lacking for the mesh to be drawn by that route, which is Immediate or Arrays.
std::optional<Op> lacked_for(const Gl& gl, const Mesh& mesh, Route route) {
  const Op draw = mesh.indices.empty() ? Op::DrawArrays : Op::DrawElements;
  for (const Op op :
       route == Route::Immediate
           ? std::vector{Op::Begin, Op::End}
           : std::vector{Op::EnableClientState, Op::DisableClientState, Op::VertexPointer,
                         Op::NormalPointer, Op::ColorPointer, draw}) {
    if (gl.lacks().bars(op)) return op;
  }
  return std::nullopt;
}

Route simplest_route(Gl& gl, const Mesh& mesh) {
  if (gl.is_es()) return Route::Arrays;
  const bool is_small = mesh.indices.empty() && mesh.vertex_count() <= a_few_vertices;
  const Route usual = is_small ? Route::Immediate : Route::Arrays;
  const Route other = is_small ? Route::Arrays : Route::Immediate;
  const std::optional<Op> lacked = lacked_for(gl, mesh, usual);
  if (!lacked || (!is_small && lacked_for(gl, mesh, other))) return usual;
  gl.recording().done_without.insert(gl.lacks().name_for({*lacked}));
  return other;
}

}  // namespace

void draw(Gl& gl, const Mesh& mesh, Route route) {
  if (route == Route::Simplest) route = simplest_route(gl, mesh);
  if (route == Route::Immediate) return send_vertices(gl, mesh);
  if (route < Route::List) return send_arrays(gl, mesh, route);

  const bool executes = route == Route::ListCompiledAndExecuted;
  gl.NewList(mesh_list, executes ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
  draw(gl, mesh, route == Route::ListOfArrays ? Route::Arrays : Route::Immediate);
  gl.EndList();
  if (!executes) gl.CallList(mesh_list);
}

}  // namespace lightcts::harness
