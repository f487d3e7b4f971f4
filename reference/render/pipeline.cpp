#include "reference/render/pipeline.hpp"

#include "reference/render/clipping.hpp"
#include "reference/render/rasteriser.hpp"
#include "reference/render/read_back.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

Vec4 position_given(const Call& call) {
  const auto& a = call.arguments;
  return {stored(a[0]), stored(a[1]), stored(a[2]), call.op == Op::Vertex4f ? stored(a[3]) : 1};
}

}  // namespace

bool Pipeline::draw(const Call& call, State& state, const Arrays& arrays, const Profile& profile) {
  switch (call.op) {
    case Op::Begin:
      mode_ = call.enum_at(0);
      stage_.emplace(state, frame.format);
      state.between_begin_and_end = true;
      break;
    case Op::Vertex3f:
    case Op::Vertex4f:
      add_vertex(position_given(call), state);
      break;
    case Op::ArrayElement: {
      const Current before = state.current;
      add_vertex(arrays.fetch(call.int_at(0), state, profile), state);
      // Versions differ on whether it sets the current values.
      Profile oldest = profile;
      oldest.version = 11;
      arrays.settle(state, before, oldest);
      break;
    }
    case Op::EvalCoord1f:
      evaluate(state);
      break;
    case Op::End:
      end(state, profile);
      break;
    case Op::DrawArrays:
    case Op::DrawElements:
      draw_arrays(call, state, arrays, profile);
      break;
    case Op::RasterPos3f:
      set_raster_position(position_given(call), state);
      break;
    case Op::WindowPos2f:
      set_window_position(state, profile);
      break;
    case Op::Clear:
      if (!feedback_) frame.clear(state.clear_colour);
      break;
    default:
      return false;
  }
  return true;
}

ShadedVertex Pipeline::shade(const VertexStage& stage, const Vec4& position,
                             const State& state) const {
  ShadedVertex vertex = stage.shade(position, state);
  if (witness) vertex.number = witness->shades(position, state);
  return vertex;
}

void Pipeline::add_vertex(const Vec4& position, const State& state) {
  if (stage_) vertices_.push_back(shade(*stage_, position, state));
}

// An evaluated colour lights the vertex as a tracked one would, and leaves no trace.
void Pipeline::evaluate(const State& state) {
  if (!state.on.vertex_map) return;
  State momentary = state;
  if (state.on.colour_map) set_colour(momentary, state.mapped_colour);
  add_vertex(extended(state.mapped_vertex, 1), momentary);
}

void Pipeline::end(State& state, const Profile& profile) {
  std::vector<const ShadedVertex*> order;
  order.reserve(vertices_.size());
  for (const ShadedVertex& vertex : vertices_) order.push_back(&vertex);
  finish(mode_, order, state, profile);
  stage_.reset();
  state.between_begin_and_end = state.material_set_in_primitive = false;
}

void Pipeline::draw_arrays(const Call& call, State& state, const Arrays& arrays,
                           const Profile& profile) {
  const std::vector<std::size_t> elements = arrays.elements_of(call);
  if (elements.empty()) return;
  const Current before = state.current;
  const VertexStage stage(state, frame.format);
  std::vector<const ShadedVertex*> shaded(*std::max_element(elements.begin(), elements.end()) + 1);
  std::vector<const ShadedVertex*> order;
  order.reserve(elements.size());
  vertices_.reserve(shaded.size());  // so that the pointers stay good
  for (const std::size_t element : elements) {
    if (!shaded[element]) {
      const Vec4 position = arrays.fetch(element, state, profile);
      shaded[element] = &vertices_.emplace_back(shade(stage, position, state));
    }
    order.push_back(shaded[element]);
  }
  finish(call.enum_at(0), order, state, profile);
  arrays.settle(state, before, profile);
}

void Pipeline::finish(GLenum mode, std::span<const ShadedVertex* const> vertices,
                      const State& state, const Profile& profile) {
  frame.perspective_is_optional = !profile.desktop_since(21);
  frame.begin_draw();
  const auto sink = [&](std::span<const Corner> primitive) {
    feedback_ ? feedback_->add(primitive) : frame.draw(primitive, state);
  };
  const std::function<void(const Primitive&)> watch = [&](const Primitive& primitive) {
    witness->assembles(primitive, state,
                       feedback_ ? std::optional(feedback_->size()) : std::nullopt);
  };
  assemble(mode, vertices, state, profile, sink, witness ? watch : nullptr);
  vertices_.clear();
}

void Pipeline::set_raster_position(const Vec4& position, State& state) const {
  const ShadedVertex vertex = shade(VertexStage(state, frame.format), position, state);
  if (witness) witness->assembles({GL_POINTS, {&vertex}, Side::Front}, state, std::nullopt);
  const Visibility seen = visibility(vertex.clip, vertex.plane_distance);
  const bool valid = seen == Visibility::Inside;
  state.current.raster_valid = {valid ? 1.0 : 0.0, seen == Visibility::Outside ? 0.0 : 1.0};
  state.current.raster_colour = valid ? vertex.front.primary : undefined4;
  state.current.raster_secondary_colour = valid ? vertex.front.secondary : undefined3;
}

void Pipeline::set_window_position(State& state, const Profile& profile) const {
  Current& current = state.current;
  Colours colours =
      VertexStage(state, frame.format).clamped({current.colour, current.secondary_colour});
  // Only late versions say that turning vertex clamping off reaches this command.
  if (!profile.desktop_since(46)) {
    colours = hull(colours, {clamp_colour(colours.primary), clamp_colour(colours.secondary)});
  }
  current.raster_valid = 1;
  current.raster_colour = colours.primary;
  current.raster_secondary_colour = colours.secondary;
}

Expected Pipeline::read_pixels(const Call& call) const {
  Expected expected;
  for (const ColourRange& pixel :
       rasterise(frame, {call.int_at(0), call.int_at(1), call.int_at(2), call.int_at(3)})) {
    const Vec4 accepted = read_back(pixel, frame.format);
    expected.values.insert(expected.values.end(), accepted.begin(), accepted.end());
    expected.has_unconstrained_pixel |= is_unconstrained(pixel, frame.format);
  }
  return expected;
}

std::vector<Interval> Pipeline::set_render_mode(GLenum mode) {
  std::vector<Interval> expected = feedback_ ? feedback_->expected() : std::vector<Interval>{0};
  feedback_ = mode == GL_FEEDBACK ? std::optional(Feedback()) : std::nullopt;
  return expected;
}

}  // namespace lightcts::reference
