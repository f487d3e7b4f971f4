// A value that is below some threshold of a driver's, or too large for the field that it is kept
// in.
#include "suite/support/arrays.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

struct ProductRow {
  std::string name;
  const Rule* rule;
  GLenum term;  // of the material
  Call light;   // without its colour
  bool is_the_light_dim, is_tracked;
  Apis apis;
};

std::vector<ProductRow> product_rows() {
  const ProductRow terms[] = {
      {"Ambient", &rule::ambient, GL_AMBIENT, {Op::Lightfv, {GL_LIGHT0, GL_AMBIENT}}},
      {"Diffuse", &rule::diffuse, GL_DIFFUSE, {Op::Lightfv, {GL_LIGHT0, GL_DIFFUSE}}},
      {"Specular", &rule::specular, GL_SPECULAR, {Op::Lightfv, {GL_LIGHT0, GL_SPECULAR}}},
      {"Scene", &rule::scene_ambient, GL_AMBIENT, {Op::LightModelfv, {GL_LIGHT_MODEL_AMBIENT}}}};
  std::vector<ProductRow> rows;
  for (const ProductRow& term : terms) {
    for (const bool is_tracked : {false, true}) {
      for (const bool is_the_light_dim : {true, false}) {
        rows.push_back({term.name + (is_the_light_dim ? "_DimLight_Bright" : "_BrightLight_Dim") +
                            (is_tracked ? "Color" : "Material"),
                        term.rule, term.term, term.light, is_the_light_dim, is_tracked,
                        is_tracked ? Apis::GlOnly : Apis::Both});
      }
    }
  }
  return rows;
}

// All other colours are black, so the whole light or the whole material seems to be next to
// nothing.
CASE_FOR_EACH(Threshold, SmallTimesLarge, product_rows()) {
  start_white(gl);
  switch_on(gl, GL_LIGHT0, GL_NONE, {});
  gl.Materialfv(both, GL_DIFFUSE, grey(0));
  if (row.is_tracked) {
    gl.ColorMaterial(both, row.term);
    settle(gl);
    gl.Enable(GL_COLOR_MATERIAL);
  }
  // Colours need reach no further than 1024.
  for (const double large : {256, 1000}) {
    const double of_light = row.is_the_light_dim ? 0.5 / large : large, other = 0.5 / of_light;
    gl.issue({row.light.op, row.light.arguments, grey(of_light)});
    row.is_tracked ? gl.Color4f(other, other, other, 1)
                   : gl.Materialfv(both, row.term, grey(other));
    check(probe(gl), grey(0.5));
  }
}

// No light by itself moves a byte.
CASE(Threshold, DimLightsAddUp, rule::equation_sum) {
  start_white(gl);
  for (const GLenum light : gl.lights()) switch_on(gl, light, GL_DIFFUSE, grey(0.003));
  check(probe(gl), grey(0.003 * gl.profile().max_lights));
}

struct LayoutRow {
  std::string name;
  ArrayFormat format;
  ArrayLayout layout;
};

std::vector<LayoutRow> layout_rows() {
  // In floats. OpenGL 4.4 may refuse a stride of more than 2048 bytes.
  const std::pair<std::string_view, ArrayLayout> layouts[] = {{"Stride132", {.stride = 33}},
                                                              {"Stride320", {.stride = 80}},
                                                              {"Stride2044", {.stride = 511}},
                                                              {"Offset66000", {.offset = 16'500}}};
  const char* const arrays[] = {"Vertex_", "Normal_", "Color_"};
  std::vector<LayoutRow> rows;
  for (std::size_t i = 0; i < std::size(arrays); ++i) {
    for (const auto& [name, layout] : layouts)
      rows.push_back({std::string(arrays[i]).append(name), plain_formats[i], layout});
  }
  return rows;
}

CASE_FOR_EACH(Threshold, WideLayout, layout_rows(), rule::route_arrays) {
  const Mesh mesh = start_facets(gl, Op::DrawArrays);
  give_arrays(gl, mesh, false);
  for (const bool in_buffer : {false, true}) {
    if (in_buffer && !gl.has(Feature::Buffers)) break;
    gl.issue(pointer_to(gl, mesh, row.format, in_buffer, row.layout));
    draw_and_check(gl, mesh);
  }
}

}  // namespace
}  // namespace lightcts::suite
