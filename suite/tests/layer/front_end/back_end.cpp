// What the front end asks of the real driver.
#include <algorithm>

#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

/// For the layer's own questions, which an old real driver may not know.
void discard_real_error() { real().GetError(); }

Program active_program() {
  if (gl().es) return Program::None;
  const GLint program = real_integer(GL_CURRENT_PROGRAM);
  std::array<GLuint, 8> shaders{};
  GLsizei count = 0;
  if (program) LAYER_REAL(GetAttachedShaders)(program, shaders.size(), &count, shaders.data());
  for (GLsizei i = 0; i < count; ++i) {
    GLint type = 0;
    LAYER_REAL(GetShaderiv)(shaders[i], GL_SHADER_TYPE, &type);
    if (type == GL_VERTEX_SHADER) return Program::Glsl;
  }
  if (real().IsEnabled(GL_VERTEX_PROGRAM_ARB)) return Program::Arb;
  return program || real().IsEnabled(GL_FRAGMENT_PROGRAM_ARB) ? Program::FragmentOnly
                                                              : Program::None;
}

Sink active_sink(GLint red_bits) {
  if (!gl().es && real_integer(GL_RENDER_MODE) == GL_FEEDBACK) return Sink::Feedback;
  if (gl().bindings[GL_FRAMEBUFFER] == 0) return Sink::Window;
  return red_bits < 8 ? Sink::Rgb565 : red_bits == 8 ? Sink::Rgba8 : Sink::Float;
}

std::array<GLfloat, 4> floats_of(Vec v) {
  return {static_cast<GLfloat>(v.x), static_cast<GLfloat>(v.y), static_cast<GLfloat>(v.z),
          static_cast<GLfloat>(v.w)};
}

void switch_real(GLenum name, bool on) { (on ? real().Enable : real().Disable)(name); }

bool sums_colours(const Draw& draw) {
  const State& state = draw.state;
  return bent(ColourSum{draw, state.on(GL_LIGHTING) || state.on(GL_COLOR_SUM)}).on;
}

/// The layer's own colours come flat-shaded and clamped already.
void set_real_modes(const Draw& draw) {
  const bool by_program = draw.lit_by_program();
  real().ShadeModel(by_program ? draw.state.mode(GL_SHADE_MODEL) : GL_SMOOTH);
  if (gl().es) return;
  real().ProvokingVertex(by_program ? draw.state.mode(GL_PROVOKING_VERTEX)
                                    : GL_LAST_VERTEX_CONVENTION);
  real().ClampColor(GL_CLAMP_VERTEX_COLOR, by_program && draw.clamps());
  switch_real(GL_COLOR_SUM, by_program ? draw.state.on(GL_COLOR_SUM) : sums_colours(draw));
  discard_real_error();
}

}  // namespace

GLint real_integer(GLenum name) {
  GLint value = 0;
  real().GetIntegerv(name, &value);
  return value;
}

Matrix real_matrix(GLenum name) {
  std::array<GLfloat, 16> values{};
  real().GetFloatv(name, values.data());
  Matrix matrix;
  for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = values[i];
  return matrix;
}

void read_real_state(Draw& draw) {
  const GLint red_bits = real_integer(GL_RED_BITS);
  draw.float_target = red_bits >= 16;
  draw.sink = active_sink(red_bits);
  draw.program = active_program();
  draw.front_is_clockwise = real_integer(GL_FRONT_FACE) == GL_CW;
  draw.modelview = real_matrix(GL_MODELVIEW_MATRIX);
  draw.projection = real_matrix(GL_PROJECTION_MATRIX);
  discard_real_error();
}

void hand_state_down(const Draw& draw) {
  const GLenum matrix_mode = real_integer(GL_MATRIX_MODE);
  std::array<GLfloat, 16> modelview{};
  real().GetFloatv(GL_MODELVIEW_MATRIX, modelview.data());
  real().MatrixMode(GL_MODELVIEW);
  real().LoadIdentity();
  for (const auto& [slot, value] : draw.state.values) {
    const Group group = describe(slot).group;
    const auto values = floats_of(value);
    if (group == Group::Light) real().Lightfv(slot.owner, slot.name, values.data());
    if (group == Group::Material) real().Materialfv(slot.owner, slot.name, values.data());
    if (group == Group::Model) real().LightModelfv(slot.name, values.data());
    if (slot == GL_CURRENT_COLOR) LAYER_REAL(Color4fv)(values.data());
    if (slot == GL_CURRENT_NORMAL) LAYER_REAL(Normal3fv)(values.data());
  }
  switch_real(GL_RESCALE_NORMAL, draw.state.on(GL_RESCALE_NORMAL));
  real().LoadMatrixf(modelview.data());
  real().MatrixMode(matrix_mode);
  bent(HandedDown{});
  set_real_modes(draw);
}

void rasterise(const Draw& draw, GLenum mode, const std::vector<Corner>& corners) {
  if (corners.empty()) return;
  struct Packed {
    std::array<GLfloat, 4> position, primary, secondary, normal;
  };
  std::vector<Packed> packed;
  packed.reserve(corners.size());
  for (const Corner& c : corners) {
    packed.push_back({floats_of(c.position), floats_of(c.colours.primary),
                      floats_of(c.colours.secondary), floats_of(c.normal)});
  }
  set_real_modes(draw);
  real().VertexPointer(4, GL_FLOAT, sizeof(Packed), &packed[0].position);
  real().ColorPointer(4, GL_FLOAT, sizeof(Packed), &packed[0].primary);
  real().NormalPointer(GL_FLOAT, sizeof(Packed), &packed[0].normal);
  std::vector<GLenum> arrays{GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY};
  if (!gl().es) {
    LAYER_REAL(SecondaryColorPointer)(3, GL_FLOAT, sizeof(Packed), &packed[0].secondary);
    arrays.push_back(GL_SECONDARY_COLOR_ARRAY);
  }
  std::ranges::for_each(arrays, real().EnableClientState);
  real().DrawArrays(mode, 0, static_cast<GLsizei>(packed.size()));
  std::ranges::for_each(arrays, real().DisableClientState);
  collect_real_errors();
}

}  // namespace lightcts::layer
