// Every command that says where arrays are.
#include "harness/gl/reset.hpp"
#include "reference/forms/equivalents.hpp"
#include "suite/support/arrays.hpp"

namespace lightcts::suite {
namespace {

const ArrayFormat& format_named_by(Op op) {
  return plain_formats[reference::has_in_its_name(op, "Normal")  ? 1
                       : reference::has_in_its_name(op, "Color") ? 2
                                                                 : 0];
}

/// The pointer call in the form `op`.
Call in_pointer_form(Op op, Call call, double count) {
  const auto& a = call.arguments;
  if (op == Op::NormalPointerEXT) call.arguments = {a[0], a[1], count, a[2]};
  if (op == Op::VertexPointerEXT || op == Op::ColorPointerEXT)
    call.arguments = {a[0], a[1], a[2], count, a[3]};
  if (op == Op::VertexAttribPointer) call.arguments = {0, a[0], a[1], GL_FALSE, a[2], a[3]};
  call.op = op;
  return call;
}

std::vector<CommandRow> pointer_commands() {
  std::vector<CommandRow> rows = commands_of(Op::VertexPointer, Op::ColorPointer);
  std::ranges::copy(commands_of(Op::VertexPointerEXT, Op::ColorPointerEXT),
                    std::back_inserter(rows));
  return rows;
}

// Nothing else changes between the draws.
CASE_FOR_EACH(Command, Pointer, pointer_commands(), rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  draw_and_check(gl, mesh);
  Mesh moved = relit(mesh);
  for (std::size_t z = 2; z < moved.positions.size(); z += 3) moved.positions[z] += 64;
  gl.issue(in_pointer_form(row.op, pointer_to(gl, moved, format_named_by(row.op), false),
                           static_cast<double>(mesh.vertex_count())));
  draw_and_check(gl, mesh);
}

CASE_FOR_EACH(Command, GenericPointer,
              commands_of(Op::VertexAttribPointer, Op::DisableVertexAttribArray),
              rule::command_forms) {
  const Mesh mesh = start_facets(gl, row.op);
  for (const ArrayFormat& format : std::span(plain_formats).subspan(1))
    give_array(gl, mesh, format, false);
  gl.issue(
      in_pointer_form(Op::VertexAttribPointer, pointer_to(gl, mesh, plain_formats[0], false), 0));
  gl.send(Op::EnableVertexAttribArray, {0});
  draw_and_check(gl, mesh);
  gl.send(Op::DisableVertexAttribArray, {0});
  give_arrays(gl, relit(mesh), false);
  draw_and_check(gl, mesh);
}

// OpenGL 2.1, 2.7: there is no aliasing among generic and conventional attributes.
// NV_vertex_program's table X.2 requires just that.
CASE(GenericAttribute, IsNoNormalOrColor, rule::command_forms, gl_only) {
  gl.recording().only_warns = gl.has(Feature::AliasedAttributes);
  const Mesh mesh = start_facets(gl, Op::VertexAttribPointer);
  give_arrays(gl, mesh, false);
  for (int index = 1; index < generic_attribute_count; ++index) {
    Call pointer = in_pointer_form(Op::VertexAttribPointer,
                                   pointer_to(gl, relit(mesh), plain_formats[2], false), 0);
    pointer.arguments[0] = index;
    gl.issue(pointer);
    gl.send(Op::EnableVertexAttribArray, {1.0 * index});
    draw_and_check(gl, mesh);
    gl.send(Op::DisableVertexAttribArray, {1.0 * index});
  }
  gl.Normal3f(0.2, 0.3, 0.6);
  gl.Color4f(0.5, 0.9, 0.4, 1);
  for (int index = 1; index < generic_attribute_count; ++index)
    gl.send(Op::VertexAttrib4f, {1.0 * index, 0.9, 0.1, 0.1, 1});
  check(probe(gl, {1, 1, -3}));
}

CASE_FOR_EACH(Command, ArraySwitch, commands_of(Op::EnableClientState, Op::DisableClientState),
              rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  for (const double array : {GL_NORMAL_ARRAY, GL_COLOR_ARRAY}) {
    for (const Op op : {Op::DisableClientState, Op::EnableClientState}) {
      gl.Normal3f(0.2, 0.3, 0.6);
      gl.Color4f(0.5, 0.9, 0.4, 1);
      gl.send(op, {array});
      draw_and_check(gl, mesh);
    }
  }
}

CASE_FOR_EACH(Command, SecondaryPointer,
              commands_of(Op::SecondaryColorPointer, Op::SecondaryColorPointer), rule::route_arrays,
              rule::separate_specular) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  give_array(gl, mesh, {GL_SECONDARY_COLOR_ARRAY, 3}, false);
  gl.Enable(GL_COLOR_SUM);
  draw_and_check(gl, mesh);
}

// A driver that keeps what it worked out from a buffer must see the new values.
CASE_FOR_EACH(Command, BufferUpdate, commands_of(Op::BufferData, Op::BufferSubData),
              rule::route_buffers) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, true);
  for (const ArrayFormat& format : std::span(plain_formats).subspan(1)) {
    gl.issue(pointer_to(gl, mesh, format, true));
    draw_and_check(gl, mesh);
    Values values = pointer_to(gl, relit(mesh), format, false).data;
    if (row.op == Op::BufferData) values.insert(values.begin(), 4, 7);
    const double size = 4.0 * static_cast<double>(values.size());
    row.op == Op::BufferData
        ? gl.send(row.op, {GL_ARRAY_BUFFER, size, 0, GL_STATIC_DRAW}, values, GL_FLOAT)
        : gl.send(row.op, {GL_ARRAY_BUFFER, 16, size}, values, GL_FLOAT);
    draw_and_check(gl, mesh);
  }
}

double bind_new_array_object(Gl& gl) {
  const double name = gl.new_object_name();
  gl.send(Op::GenVertexArrays, {1, name});
  gl.send(Op::BindVertexArray, {name});
  return name;
}

// The second object has no normals and no colours.
CASE_FOR_EACH(Command, ArrayObject, commands_of(Op::BindVertexArray, Op::BindVertexArray),
              rule::route_buffers) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, relit(mesh), false);
  const double whole = bind_new_array_object(gl);
  give_arrays(gl, mesh, true);
  const double bare = bind_new_array_object(gl);
  give_array(gl, mesh, plain_formats[0], true);
  for (const double object : {whole, bare, 0.0, bare, whole}) {
    gl.Normal3f(0.2, 0.3, 0.6);
    gl.Color4f(0.5, 0.9, 0.4, 1);
    gl.send(Op::BindVertexArray, {object});
    draw_and_check(gl, mesh);
  }
}

// The object is changed while another is bound.
CASE_FOR_EACH(Command, NamedArrayObject,
              commands_of(Op::VertexArrayVertexOffsetEXT, Op::DisableVertexArrayEXT),
              rule::command_forms) {
  const Mesh mesh = start_facets(gl, row.op);
  const double object = bind_new_array_object(gl);
  give_arrays(gl, mesh, true);
  if (row.op == Op::EnableVertexArrayEXT) gl.send(Op::DisableClientState, {GL_NORMAL_ARRAY});
  draw_and_check(gl, mesh);
  gl.send(Op::BindVertexArray, {0});
  if (row.op == Op::EnableVertexArrayEXT || row.op == Op::DisableVertexArrayEXT) {
    gl.send(row.op, {object, GL_NORMAL_ARRAY});
  } else {
    const reference::Arguments a =
        pointer_to(gl, relit(mesh), format_named_by(row.op), true).arguments;
    gl.send(row.op,
            {object, 1.0 * gl.machine().arrays().bound(GL_ARRAY_BUFFER), a[0], a[1], a[2], a[3]});
  }
  gl.Normal3f(0.2, 0.3, 0.6);
  gl.send(Op::BindVertexArray, {object});
  draw_and_check(gl, mesh);
}

CASE_FOR_EACH(Command, ClientStack, commands_of(Op::PushClientAttrib, Op::PopClientAttrib),
              rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  gl.send(Op::PushClientAttrib, {GL_CLIENT_VERTEX_ARRAY_BIT});
  give_array(gl, relit(mesh), plain_formats[2], false);
  gl.send(Op::DisableClientState, {GL_NORMAL_ARRAY});
  draw_and_check(gl, mesh);
  gl.send(Op::PopClientAttrib, {});
  draw_and_check(gl, mesh);
}

// A driver may keep the vertices that it lit while they are locked, but only until the light
// changes.
CASE_FOR_EACH(Command, LockedArrays, commands_of(Op::LockArraysEXT, Op::UnlockArraysEXT),
              rule::route_arrays, rule::takes_effect) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  gl.send(Op::LockArraysEXT, {0, static_cast<double>(mesh.vertex_count())});
  const Call changes[] = {{Op::Flush},
                          {Op::Lightfv, {GL_LIGHT1, GL_DIFFUSE}, {0.04, 0, 0, 1}},
                          {Op::Materialfv, {both, GL_EMISSION}, {0, 0.2, 0, 1}},
                          {Op::Scalef, {1, 1, 1.5}},
                          {Op::Disable, {GL_LIGHT0}}};
  for (const Call& change : changes) {
    gl.issue(change);
    draw_and_check(gl, mesh);
  }
  gl.send(Op::UnlockArraysEXT, {});
  give_arrays(gl, relit(mesh), false);
  draw_and_check(gl, mesh);
}

}  // namespace
}  // namespace lightcts::suite
