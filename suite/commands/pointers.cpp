// Every type and size of array, and every command that says where arrays are.
#include "reference/elements.hpp"
#include "reference/forms/equivalents.hpp"
#include "reference/state/conversions.hpp"
#include "suite/support/arrays.hpp"

namespace lightcts::suite {
namespace {

struct FormatRow {
  std::string name;
  ArrayFormat format;
  Apis apis;
  Feature feature;
};

std::vector<FormatRow> format_rows() {
  constexpr NamedEnum types[] = {{"Byte", GL_BYTE},
                                 {"UnsignedByte", GL_UNSIGNED_BYTE},
                                 {"Short", GL_SHORT},
                                 {"UnsignedShort", GL_UNSIGNED_SHORT},
                                 {"Int", GL_INT},
                                 {"UnsignedInt", GL_UNSIGNED_INT},
                                 {"Float", GL_FLOAT},
                                 {"Double", GL_DOUBLE},
                                 {"Half", GL_HALF_FLOAT},
                                 {"Fixed", GL_FIXED},
                                 {"Packed", GL_INT_2_10_10_10_REV},
                                 {"UnsignedPacked", GL_UNSIGNED_INT_2_10_10_10_REV}};
  const std::pair<std::string_view, ArrayFormat> arrays[] = {
      {"Vertex2", {GL_VERTEX_ARRAY, 2}},       {"Vertex3", {GL_VERTEX_ARRAY, 3}},
      {"Vertex4", {GL_VERTEX_ARRAY, 4}},       {"Normal", {GL_NORMAL_ARRAY, 3}},
      {"Color3", {GL_COLOR_ARRAY, 3}},         {"Color4", {GL_COLOR_ARRAY, 4}},
      {"ColorBgra", {GL_COLOR_ARRAY, GL_BGRA}}};
  std::vector<FormatRow> rows;
  for (const auto& [name, shape] : arrays) {
    for (const NamedEnum& type : types) {
      const bool is_colour = shape.array == GL_COLOR_ARRAY,
                 is_packed = reference::is_packed(type.value);
      const bool is_unsigned = type.name.starts_with("Unsigned");
      const auto is_one_of = [&](std::initializer_list<GLenum> some) {
        return std::ranges::count(some, type.value) != 0;
      };
      const bool in_es = is_colour
                             ? shape.size == 4 && is_one_of({GL_UNSIGNED_BYTE, GL_FIXED, GL_FLOAT})
                             : is_one_of({GL_BYTE, GL_SHORT, GL_FIXED, GL_FLOAT});
      const bool in_gl = type.value != GL_FIXED && (is_colour || !is_unsigned) &&
                         (shape.array != GL_VERTEX_ARRAY || type.value != GL_BYTE) &&
                         (!is_packed || shape.size >= 4 || shape.array == GL_NORMAL_ARRAY) &&
                         (shape.size != GL_BGRA || is_packed || type.value == GL_UNSIGNED_BYTE);
      if (!in_es && !in_gl) continue;
      rows.push_back({std::string(name) + "_" + std::string(type.name),
                      {shape.array, shape.size, type.value},
                      !in_es  ? Apis::GlOnly
                      : in_gl ? Apis::Both
                              : Apis::Gles1Only,
                      is_packed                     ? Feature::PackedVertices
                      : type.value == GL_HALF_FLOAT ? Feature::HalfFloatArrays
                      : shape.size == GL_BGRA       ? Feature::BgraArrays
                                                    : Feature::Core});
    }
  }
  return rows;
}

CASE_FOR_EACH(ArrayFormat, Lit, format_rows(), rule::route_arrays) {
  gl.require(row.feature);
  const Mesh mesh = start_facets(gl, Op::DrawArrays);
  give_arrays(gl, mesh, false);
  for (const bool in_buffer : {false, true}) {
    if (in_buffer && !gl.has(Feature::Buffers)) break;
    give_array(gl, mesh, row.format, in_buffer);
    check_directly_and_listed(
        gl, Op::DrawArrays, [&] { draw_all(gl, mesh); }, [&] { check_facets(gl); });
  }
}

Values interleaved_bytes(const Mesh& mesh, const reference::Interleaving& format, int gap) {
  std::vector<std::byte> bytes;
  const auto append = [&](Values values, int count, GLenum type) {
    values.resize(count, 1);
    for (double& value : values) value = in_type(value, type, true);
    bytes.resize(bytes.size() + count * reference::size_of(type));
    reference::write_elements(values, type,
                              bytes.data() + bytes.size() - count * reference::size_of(type));
  };
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    append({}, format.texture_size, GL_FLOAT);
    append({&mesh.colours[4 * i], &mesh.colours[4 * i] + 4}, format.colour_size,
           format.colour_type);
    append({&mesh.normals[3 * i], &mesh.normals[3 * i] + 3}, format.has_normals ? 3 : 0, GL_FLOAT);
    append({&mesh.positions[3 * i], &mesh.positions[3 * i] + 3}, format.position_size, GL_FLOAT);
    append({}, gap, GL_FLOAT);
  }
  Values values;
  reference::append_elements(bytes.data(), bytes.size(), GL_UNSIGNED_BYTE, values);
  return values;
}

// A format with no normals or colours turns those arrays off, and the current values then serve.
CASE_FOR_EACH(Interleaved, Lit, reference::interleavings, rule::command_forms, rule::route_arrays,
              gl_only) {
  const Mesh mesh = start_facets(gl, Op::InterleavedArrays);
  for (const int gap : {0, 2}) {
    give_arrays(gl, mesh, false);
    const Values bytes = interleaved_bytes(mesh, row, gap);
    const std::size_t stride = gap == 0 ? 0 : bytes.size() / mesh.vertex_count();
    gl.send(Op::InterleavedArrays, {1.0 * row.format, static_cast<double>(stride)}, bytes,
            GL_UNSIGNED_BYTE);
    gl.Normal3f(0.2, 0.3, 0.6);
    gl.Color4f(0.5, 0.9, 0.4, 1);
    draw_all(gl, mesh);
    check_facets(gl);
  }
}

void draw_and_check(Gl& gl, const Mesh& mesh) {
  gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
  draw_all(gl, mesh);
  check_facets(gl);
}

/// The same places, with other normals and colours.
Mesh relit(Mesh mesh) {
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    mesh.normals[3 * i] *= -1;
    mesh.normals[3 * i + 2] *= 0.5;
    std::swap(mesh.colours[4 * i], mesh.colours[4 * i + 1]);
  }
  return mesh;
}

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
