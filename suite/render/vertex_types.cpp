// Normals and colours given as integers or fixed point, one at a time and in arrays.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

struct VertexType {
  std::string_view name;
  Op op;  // a command for one value, or a pointer command
  GLenum type;
  double one;
  Apis apis = Apis::GlOnly;
};

constexpr VertexType normal_types[] = {
    {"Normal3b", Op::Normal3b, GL_BYTE, 127},
    {"Normal3s", Op::Normal3s, GL_SHORT, 32767},
    {"Normal3i", Op::Normal3i, GL_INT, 2147483647},
    {"Normal3x", Op::Normal3x, GL_FIXED, 65536, Apis::Gles1Only},
    {"ByteArray", Op::NormalPointer, GL_BYTE, 127, Apis::Both},
    {"ShortArray", Op::NormalPointer, GL_SHORT, 32767, Apis::Both},
    {"IntArray", Op::NormalPointer, GL_INT, 2147483647},
    {"DoubleArray", Op::NormalPointer, GL_DOUBLE, 1},
    {"FixedArray", Op::NormalPointer, GL_FIXED, 65536, Apis::Gles1Only},
};

constexpr VertexType colour_types[] = {
    {"Color4ub", Op::Color4ub, GL_UNSIGNED_BYTE, 255, Apis::Both},
    {"Color4b", Op::Color4b, GL_BYTE, 127},
    {"Color4s", Op::Color4s, GL_SHORT, 32767},
    {"Color4i", Op::Color4i, GL_INT, 2147483647},
    {"Color4x", Op::Color4x, GL_FIXED, 65536, Apis::Gles1Only},
    {"UnsignedByteArray", Op::ColorPointer, GL_UNSIGNED_BYTE, 255, Apis::Both},
    {"ByteArray", Op::ColorPointer, GL_BYTE, 127},
    {"UnsignedShortArray", Op::ColorPointer, GL_UNSIGNED_SHORT, 65535},
    {"ShortArray", Op::ColorPointer, GL_SHORT, 32767},
    {"UnsignedIntArray", Op::ColorPointer, GL_UNSIGNED_INT, 4294967295},
    {"IntArray", Op::ColorPointer, GL_INT, 2147483647},
    {"DoubleArray", Op::ColorPointer, GL_DOUBLE, 1},
    {"FixedArray", Op::ColorPointer, GL_FIXED, 65536, Apis::Gles1Only},
};

std::vector<VertexType> signed_bytes(std::span<const VertexType> types) {
  std::vector<VertexType> rows;
  std::ranges::copy_if(types, std::back_inserter(rows),
                       [](const VertexType& row) { return row.type == GL_BYTE; });
  return rows;
}

Seen probe_with(Gl& gl, const VertexType& way, const Values& given) {
  const bool is_normal = way.op == Op::NormalPointer;
  if (!is_normal && way.op != Op::ColorPointer) {
    Call call{way.op};
    std::ranges::copy(given, call.arguments.begin());
    gl.issue(call);
    return probe(gl);
  }
  const double type = way.type;
  gl.issue(is_normal ? Call{way.op, {type, 0}, given, way.type}
                     : Call{way.op, {4, type, 0}, given, way.type});
  gl.send(Op::EnableClientState, {is_normal ? 1.0 * GL_NORMAL_ARRAY : GL_COLOR_ARRAY});
  draw(gl, dot_at(gl, {}), Route::Arrays);
  return read_pixel(gl, pixel_at({}));
}

Values scaled(const VertexType& way, Values fractions) {
  for (double& value : fractions) value = way.one == 1 ? value : std::round(value * way.one);
  return fractions;
}

// Red, green and blue show the normal's x, -y and z.
void light_the_axes(Gl& gl, double gain) {
  start_white(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {gain, 0, 0, 1});
  switch_on(gl, GL_LIGHT1, GL_DIFFUSE, {0, gain, 0, 1});
  switch_on(gl, GL_LIGHT2, GL_DIFFUSE, {0, 0, gain, 1});
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 0, 0, 0});
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {0, -1, 0, 0});
  gl.Materialf(both, GL_SHININESS, 1);
}

// At this gain the formulas before and after version 4.2 agree to within the target's depth.
CASE_FOR_EACH(VertexType, NormalIsScaled, normal_types, rule::normal_int) {
  light_the_axes(gl, 0.4);
  check(probe_with(gl, row, scaled(row, {1, -1, 0.5})));
  check(probe_with(gl, row, scaled(row, {0.25, -0.6, 0.9})));
}

// Byte 1 is 3/255 before version 4.2 and in ES, and 1/127 after.
CASE_FOR_EACH(VertexType, ByteNormalFollowsTheVersion, signed_bytes(normal_types),
              rule::normal_int) {
  light_the_axes(gl, 32);
  const bool is_new = gl.profile().desktop_since(42);
  check(probe_with(gl, row, {1, -2, 0}),
        is_new ? Values{32 / 127.0, 64 / 127.0, 0} : Values{96 / 255.0, 96 / 255.0, 32 / 255.0});
}

// The negative light turns a negative tracked colour into something that can be seen.
CASE_FOR_EACH(VertexType, ColorIsScaled, colour_types, rule::color_int) {
  const bool is_signed = row.type == GL_BYTE || row.type == GL_SHORT || row.type == GL_INT;
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.4, is_signed ? -0.4 : 0.4, 0.4, 1});
  gl.Enable(GL_COLOR_MATERIAL);
  check(probe_with(gl, row, scaled(row, {1, is_signed ? -1 : 0.1, 0.5, 1})));
  check(probe_with(gl, row, scaled(row, {0.25, is_signed ? -0.6 : 0.6, 0.9, 1})));
  gl.Disable(GL_LIGHTING);
  check(probe_with(gl, row, scaled(row, {0, 0, 0, 0.8})));
}

CASE_FOR_EACH(VertexType, ByteColorFollowsTheVersion, signed_bytes(colour_types), rule::color_int) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {32, -32, 32, 1});
  gl.Enable(GL_COLOR_MATERIAL);
  check(probe_with(gl, row, {1, -2, 0, 127}));
}

// The emission takes nearly all of it away again, so that 255/256 would give 0.25.
CASE(VertexType, UnsignedByte255IsOne, rule::color_int) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, grey(64));
  gl.Materialfv(both, GL_EMISSION, grey(-63.5));
  gl.Enable(GL_COLOR_MATERIAL);
  gl.send(Op::Color4ub, {255, 255, 255, 255});
  check(probe(gl), grey(0.5));
}

}  // namespace
}  // namespace lightcts::suite
