#include "reference/render/pipeline.hpp"

#include "reference/render/clipping.hpp"
#include "reference/render/evaluators.hpp"
#include "reference/render/rasteriser.hpp"
#include "reference/render/read_back.hpp"

namespace lightcts::reference {
namespace {

constexpr std::size_t many_points = 4096;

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
    case Op::EvalCoord2f:
      add_evaluated_vertex(call, state);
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
    case Op::Bitmap:
      draw_bitmap(call, state, profile);
      break;
    case Op::DrawPixels:
    case Op::CopyPixels:
      feedback_ ? feedback_->leave_open() : frame.clear(undefined4);
      break;
    case Op::Clear:
      if (!feedback_ && (call.enum_at(0) & GL_COLOR_BUFFER_BIT))
        frame.clear(state.other.is_masked ? undefined4 : state.clear_colour);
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
void Pipeline::add_evaluated_vertex(const Call& call, const State& state) {
  State momentary = state;
  if (const std::optional<Vec4> position = evaluate(call, momentary))
    add_vertex(*position, momentary);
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
  const std::vector<Elements> runs = arrays.elements_of(call);
  const Current before = state.current;
  for (const Elements& run : runs) draw_elements(call.enum_at(0), run, state, arrays, profile);
  if (!runs.empty()) arrays.settle(state, before, profile);
}

void Pipeline::draw_elements(GLenum mode, const Elements& elements, State& state,
                             const Arrays& arrays, const Profile& profile) {
  const VertexStage stage(state, frame.format);
  // Large arrays are mostly made of such points, and lighting them would be most of their cost.
  const bool skips_unseen =
      mode == GL_POINTS && elements.size() > many_points && state.other.point_size == 1;
  std::vector<const ShadedVertex*> shaded(std::ranges::max(elements) + 1);
  std::vector<const ShadedVertex*> order;
  order.reserve(elements.size());
  vertices_.reserve(elements.size());  // so that the pointers stay good
  for (const std::size_t element : elements) {
    if (!shaded[element]) {
      const Vec4 position = arrays.fetch(element, state, profile);
      if (skips_unseen && VertexStage::is_out_of_view(position, state)) continue;
      shaded[element] = &vertices_.emplace_back(shade(stage, position, state));
    }
    order.push_back(shaded[element]);
  }
  finish(mode, order, state, profile);
}

// Only a bitmap of one set bit is modelled. It is a point with the raster colours.
void Pipeline::draw_bitmap(const Call& call, State& state, const Profile& profile) {
  const Current& current = state.current;
  const bool is_one_bit = call.arguments == Arguments{1, 1} && call.data.at(0) >= 128;
  if (feedback_) {
    feedback_->leave_open();
  } else if (is_one_bit && state.other.point_size == 1) {
    const Corner point{current.raster_place,
                       1,
                       {current.raster_colour, current.raster_secondary_colour},
                       Interval::undefined()};
    frame.begin_draw(state, profile);
    frame.draw({&point, 1}, FragmentStage(state, frame.format, profile));
  } else if (call.int_at(0) != 0) {
    frame.clear(undefined4);
  }
  if (!is_one_bit) state.current.raster_place = undefined4;
}

void Pipeline::finish(GLenum mode, std::span<const ShadedVertex* const> vertices,
                      const State& state, const Profile& profile) {
  const FragmentStage fragments(state, frame.format, profile);
  frame.begin_draw(state, profile);
  const auto sink = [&](std::span<const Corner> primitive) {
    feedback_ ? feedback_->add(primitive) : frame.draw(primitive, fragments);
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
  state.current.raster_place = valid ? vertex.clip : undefined4;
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
  current.raster_place = undefined4;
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
    ColourRange no_alpha = pixel;
    no_alpha.bounds[3] = no_alpha.bounds[7] = 0;
    expected.has_unconstrained_colour |=
        expected.has_unconstrained_pixel && is_unconstrained(no_alpha, frame.format);
  }
  return expected;
}

std::vector<Interval> Pipeline::set_render_mode(GLenum mode, std::size_t feedback_room) {
  std::vector<Interval> expected = feedback_ ? feedback_->expected() : std::vector<Interval>{0};
  if (feedback_ && feedback_->may_overflow()) expected = {Interval::undefined()};
  const std::size_t room = mode == GL_FEEDBACK ? feedback_room : SIZE_MAX;
  feedback_ = mode != GL_RENDER ? std::optional(Feedback(room)) : std::nullopt;
  if (mode == GL_SELECT) feedback_->leave_open();
  return expected;
}

}  // namespace lightcts::reference
