// Vertices given one at a time: glBegin and glEnd, current values, the raster position.
#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

GLenum type_of_attribute(const Call& call) {
  using enum Command;
  if (call.is(Normal3b, Color4b)) return GL_BYTE;
  if (call.is(Color4ub)) return GL_UNSIGNED_BYTE;
  if (call.is(Normal3s, Color4s)) return GL_SHORT;
  if (call.is(Normal3i, Color4i)) return GL_INT;
  return call.is(Normal3x, Color4x) ? GL_FIXED : GL_FLOAT;
}

Vec four_arguments(const Call& call) { return {call[0], call[1], call[2], call[3]}; }

Vec attribute_of(const Call& call) {
  return from_given(four_arguments(call), type_of_attribute(call), Kind::Colour, gl().version);
}

/// glWindowPos skips lighting.
void set_raster_position(Call& call) {
  Draw draw{.route = Route::RasterPos, .listed = gl().list_depth > 0, .state = gl().state};
  draw.vertices = {current_vertex(draw.state, with_w(four_arguments(call), 1))};
  if (call.is(Command::WindowPos2f)) draw.state[GL_LIGHTING] = {0};
  read_real_state(draw);
  draw.sink = Sink::Raster;
  Colours colours = colour_vertices(bent(draw))[0][0];
  const Vec lit = colours.primary;
  LAYER_REAL(Color4d)(lit.x, lit.y, lit.z, lit.w);  // for glBitmap
  if (draw.lit_by_program()) hand_state_down(draw);
  forward(call);
  if (draw.lit_by_program() && call.is(Command::RasterPos3f)) {
    real().GetDoublev(GL_CURRENT_RASTER_COLOR, &colours.primary.x);
    real().GetDoublev(GL_CURRENT_RASTER_SECONDARY_COLOR, &colours.secondary.x);
  }
  write({GL_CURRENT_RASTER_COLOR, as_floats(colours.primary)});
  write({GL_CURRENT_RASTER_SECONDARY_COLOR, as_floats(colours.secondary)});
}

}  // namespace

Vertex current_vertex(const State& state, Vec position) {
  const auto material = [&](GLenum face) {
    return Material{state[{face, GL_AMBIENT}], state[{face, GL_DIFFUSE}],
                    state[{face, GL_SPECULAR}], state[{face, GL_EMISSION}],
                    state[{face, GL_SHININESS}]};
  };
  return {position,
          with_w(state[GL_CURRENT_NORMAL], 0),
          state[GL_CURRENT_COLOR],
          state[GL_CURRENT_SECONDARY_COLOR],
          {material(GL_FRONT), material(GL_BACK)}};
}

void begin_primitive(GLenum mode, Route route) {
  if (mode > GL_POLYGON) return raise_error(GL_INVALID_ENUM);
  gl().primitive = Draw{.mode = mode, .route = route, .state = gl().state};
}

void add_vertex(const State& state, Vec position) {
  if (!gl().primitive) return;
  gl().primitive->vertices.push_back(current_vertex(state, position));
  if (gl().list_depth > 0) gl().primitive->listed = true;
}

void end_primitive() {
  if (!gl().primitive) return raise_error(GL_INVALID_OPERATION);
  Draw draw = std::move(*gl().primitive);
  gl().primitive.reset();
  finish(draw);
}

bool run_vertex_command(Call& call) {
  using enum Command;
  if (call.is(Vertex3f, Vertex4f)) {
    add_vertex(gl().state, with_w(four_arguments(call), call.is(Vertex4f) ? call[3] : 1));
  } else if (call.is(Normal3f, Normal3b, Normal3s, Normal3i, Normal3x)) {
    set_current(GL_CURRENT_NORMAL, with_w(attribute_of(call), 0));
  } else if (call.is(Color4f, Color4ub, Color4b, Color4s, Color4i, Color4x)) {
    set_current(GL_CURRENT_COLOR, attribute_of(call));
  } else if (call.is(Color3f, SecondaryColor3f)) {
    set_current(call.is(Color3f) ? GL_CURRENT_COLOR : GL_CURRENT_SECONDARY_COLOR,
                with_w(attribute_of(call), 1));
  } else if (call.is(Begin)) {
    begin_primitive(call.name(0), Route::Immediate);
  } else if (call.is(End)) {
    end_primitive();
  } else if (call.is(RasterPos3f, WindowPos2f)) {
    set_raster_position(call);
  } else {
    return false;
  }
  return true;
}

}  // namespace lightcts::layer
