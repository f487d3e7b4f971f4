// Every type and size of array.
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
                         (!is_packed || shape.size >= 4) &&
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

std::vector<FormatRow> formats_of_normals_and_colours() {
  std::vector<FormatRow> rows = format_rows();
  std::erase_if(rows, [](const FormatRow& row) { return row.format.array == GL_VERTEX_ARRAY; });
  return rows;
}

// A driver may take a type for a promise about the values, or convert it on one path alone.
CASE_FOR_EACH(ArrayFormat, UnderEachSwitch, formats_of_normals_and_colours(), rule::route_arrays) {
  gl.require(row.feature);
  const Mesh mesh = start_facets(gl, Op::DrawArrays);
  give_arrays(gl, mesh, false);
  give_array(gl, mesh, row.format, false);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 4, 0});
  draw_and_check(gl, mesh);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.8, 0.7, 0.6, 1});
  gl.Enable(GL_NORMALIZE);
  draw_and_check(gl, mesh);
  gl.LightModelf(GL_LIGHT_MODEL_TWO_SIDE, 0);
  gl.ShadeModel(GL_SMOOTH);
  draw_and_check(gl, mesh);
}

// A driver that converts an array must take the part of it that is drawn.
CASE_FOR_EACH(ArrayFormat, InParts, format_rows(), rule::route_arrays) {
  gl.require(row.feature);
  const Mesh mesh = start_facets(gl, Op::DrawArrays);
  give_arrays(gl, mesh, false);
  give_array(gl, mesh, row.format, false);
  for (std::size_t facet = 0; facet < mesh.vertex_count() / 3; ++facet) {
    const double first = 3.0 * static_cast<double>(facet);
    if (facet % 3 == 0) {
      gl.send(Op::DrawElements, {GL_TRIANGLES, 3, GL_UNSIGNED_BYTE}, {first, first + 1, first + 2},
              GL_UNSIGNED_BYTE);
    } else if (facet % 3 == 1 && gl.has(Feature::BaseVertex)) {
      gl.send(Op::DrawElementsBaseVertex, {GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0, first}, {0, 1, 2},
              GL_UNSIGNED_SHORT);
    } else {
      gl.send(Op::DrawArrays, {GL_TRIANGLES, first, 3});
    }
  }
  check_facets(gl);
}

// A driver that converts a buffer's values once must see the new ones.
CASE_FOR_EACH(ArrayFormat, Updated, formats_of_normals_and_colours(), rule::route_buffers) {
  gl.require(row.feature);
  gl.require(Feature::Buffers);
  const Mesh mesh = start_facets(gl, Op::DrawArrays);
  give_arrays(gl, mesh, true);
  const Call pointer = pointer_to(gl, mesh, row.format, true);
  gl.issue(pointer);
  draw_and_check(gl, mesh);
  const Values values = pointer_to(gl, relit(mesh), row.format, false).data;
  const double offset = pointer.arguments[pointer.op == Op::NormalPointer ? 2 : 3];
  gl.send(Op::BufferSubData,
          {GL_ARRAY_BUFFER, offset,
           static_cast<double>(values.size() * reference::size_of(row.format.type))},
          values, row.format.type);
  draw_and_check(gl, mesh);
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

}  // namespace
}  // namespace lightcts::suite
