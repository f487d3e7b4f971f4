#include "suite/support/arrays.hpp"

#include "reference/state/conversions.hpp"
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

constexpr double pixels_in_a_unit = 16;

Values element_of(const Mesh& mesh, const ArrayFormat& format, std::size_t vertex) {
  const bool is_colour = format.array != GL_VERTEX_ARRAY && format.array != GL_NORMAL_ARRAY;
  const Values& all = is_colour                         ? mesh.colours
                      : format.array == GL_VERTEX_ARRAY ? mesh.positions
                                                        : mesh.normals;
  const std::size_t given = is_colour ? 4 : 3;
  Values element(&all[given * vertex], &all[given * vertex] + given);
  element.resize(4, 1);
  if (format.size == GL_BGRA) std::swap(element[0], element[2]);
  const bool as_fractions = format.array != GL_VERTEX_ARRAY;
  if (reference::is_packed(format.type)) return {packed(element, format.type, as_fractions)};
  element.resize(format.size == GL_BGRA ? 4 : format.size);
  for (double& value : element) value = in_type(value, format.type, as_fractions);
  return element;
}

}  // namespace

Mesh start_facets(Gl& gl, Op op) {
  start_command(gl, op);
  gl.recording().involves_other_state = true;
  gl.Scalef(1 / pixels_in_a_unit, 1 / pixels_in_a_unit, 1 / pixels_in_a_unit);
  // The scale makes normals 16 times as long.
  for (const GLenum light : {GL_LIGHT0, GL_LIGHT1}) {
    gl.Lightfv(light, GL_DIFFUSE,
               light == GL_LIGHT0 ? Values{0.06, 0.05, 0.04, 1} : Values{0.01, 0.02, 0.025, 1});
  }
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0));
  gl.ShadeModel(GL_FLAT);
  Mesh mesh;
  for (const Sample& sample : scene_samples()) {
    const auto number = static_cast<double>(mesh.vertex_count());
    const bool is_back = mesh.vertex_count() % 2 == 1;
    const Mesh facet = facet_at(gl, sample.eye, is_back ? GL_CW : GL_CCW);
    for (const double coordinate : facet.positions)
      mesh.positions.push_back(std::round(coordinate));
    for (const double corner : {0.5, 0.25, 0.0}) {
      const double length = is_back ? -0.8 : 0.8;
      mesh.normals.insert(mesh.normals.end(),
                          {length * sample.normal.x, length * (sample.normal.y - corner / 2),
                           length * std::abs(sample.normal.z)});
      mesh.colours.insert(mesh.colours.end(),
                          {0.3 + number / 50, 0.95 - number / 60, 0.9 - corner, 0.7});
    }
  }
  return mesh;
}

void check_facets(Gl& gl) {
  for (const Sample& sample : scene_samples()) check(read_pixel(gl, pixel_at(sample.eye)));
}

int fill_new_buffer(Gl& gl, GLenum target, const Values& values, GLenum type) {
  const int name = gl.new_object_name();
  gl.send(Op::GenBuffers, {1, 1.0 * name});
  gl.send(Op::BindBuffer, {1.0 * target, 1.0 * name});
  const auto size = static_cast<double>(values.size() * reference::size_of(type));
  gl.send(Op::BufferData, {1.0 * target, size, 0, GL_STATIC_DRAW}, values, type);
  return name;
}

Call pointer_to(Gl& gl, const Mesh& mesh, const ArrayFormat& format, bool in_buffer,
                ArrayLayout layout) {
  Values values(in_buffer ? layout.offset : 0, 7);
  for (std::size_t vertex = 0; vertex < mesh.vertex_count(); ++vertex) {
    Values element = element_of(mesh, format, vertex);
    element.resize(layout.stride, 7);
    values.insert(values.end(), element.begin(), element.end());
  }
  const auto bytes = static_cast<double>(reference::size_of(format.type));
  const double type = format.type, stride = static_cast<double>(layout.stride);
  const double offset = in_buffer ? bytes * static_cast<double>(layout.offset) : 0;
  Call call{format.array == GL_VERTEX_ARRAY  ? Op::VertexPointer
            : format.array == GL_COLOR_ARRAY ? Op::ColorPointer
                                             : Op::SecondaryColorPointer,
            {1.0 * format.size, type, bytes * stride, offset},
            {},
            format.type};
  if (format.array == GL_NORMAL_ARRAY)
    call = {Op::NormalPointer, {type, bytes * stride, offset}, {}, format.type};
  if (in_buffer) {
    fill_new_buffer(gl, GL_ARRAY_BUFFER, values, format.type);
  } else {
    call.data = std::move(values);
  }
  return call;
}

void give_array(Gl& gl, const Mesh& mesh, const ArrayFormat& format, bool in_buffer) {
  gl.issue(pointer_to(gl, mesh, format, in_buffer));
  if (in_buffer) gl.send(Op::BindBuffer, {GL_ARRAY_BUFFER, 0});
  gl.send(Op::EnableClientState, {1.0 * format.array});
}

void give_arrays(Gl& gl, const Mesh& mesh, bool in_buffers) {
  for (const ArrayFormat& format : plain_formats) give_array(gl, mesh, format, in_buffers);
}

void draw_all(Gl& gl, const Mesh& mesh) {
  gl.send(Op::DrawArrays, {1.0 * mesh.mode, 0, static_cast<double>(mesh.vertex_count())});
}

void draw_and_check(Gl& gl, const Mesh& mesh) {
  gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
  draw_all(gl, mesh);
  check_facets(gl);
}

Mesh relit(Mesh mesh) {
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    mesh.normals[3 * i] *= -1;
    mesh.normals[3 * i + 2] *= 0.5;
    std::swap(mesh.colours[4 * i], mesh.colours[4 * i + 1]);
  }
  return mesh;
}

}  // namespace lightcts::suite
