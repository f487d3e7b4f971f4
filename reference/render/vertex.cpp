#include "reference/render/vertex.hpp"

#include "reference/render/clipping.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::reference {
namespace {

// The depth may stand in for the distance. It keeps its sign, so that a primitive that crosses the
// eye's plane gets all that lies between its corners.
Interval fog_distance(const Vec4& eye, const State& state) {
  if (!eye[3].is(1) || vertex_program_of(state)) return Interval::undefined();
  return state.other.fog.uses_coordinate ? 0 : hull(-eye[2], length(xyz(eye)));
}

}  // namespace

const Program* fragment_program_of(const State& state) {
  if (state.shader && state.shader->is_for_fragments()) return state.shader.get();
  return state.other.is_on(GL_FRAGMENT_PROGRAM_ARB) ? state.arb_fragment_program.get() : nullptr;
}

const Program* vertex_program_of(const State& state) {
  if (state.shader && !state.shader->is_for_fragments()) return state.shader.get();
  return state.on.vertex_program ? state.arb_program.get() : nullptr;
}

VertexStage::VertexStage(const State& state, const TargetFormat& target)
    : normal_matrix_(normal_matrix(state.modelview.back())),
      is_foggy_(state.other.is_on(GL_FOG)),
      clamps_(state.lighting.clamp_vertex_colour == GL_FIXED_ONLY
                  ? !target.is_float
                  : state.lighting.clamp_vertex_colour == GL_TRUE) {}

Vec3 VertexStage::eye_normal(const State& state) const {
  const Vec3 normal = normal_matrix_ * state.current.normal;
  if (state.on.normalize) return unit(normal);
  if (!state.on.rescale_normal) return normal;
  // A driver may normalise instead.
  return hull(rescale_factor(normal_matrix_) * normal, unit(normal));
}

Colours VertexStage::clamped(const Colours& colours) const {
  if (!clamps_) return colours;
  return {clamp_colour(colours.primary), clamp_colour(colours.secondary)};
}

Colours VertexStage::programmed(const Program& program, const State& state,
                                bool of_the_back) const {
  if (state.material_set_in_primitive) return {undefined4, undefined3};
  return clamped({vertex_colour(program, state, of_the_back), undefined3});
}

bool VertexStage::is_out_of_view(const Vec4& object_position, const State& state) {
  return visibility(state.projection.back() * (state.modelview.back() * object_position), 1) ==
         Visibility::Outside;
}

ShadedVertex VertexStage::shade(const Vec4& object_position, const State& state) const {
  const Vec4 eye = state.modelview.back() * object_position;
  ShadedVertex vertex{.clip = state.projection.back() * eye, .plane_distance = 1};
  if (state.on.clip_plane) {
    vertex.plane_distance = dot(xyz(state.clip_plane), xyz(eye)) + state.clip_plane[3] * eye[3];
  }
  if (is_foggy_) vertex.fog_distance = fog_distance(eye, state);

  const Lighting& lighting = state.lighting;
  if (const Program* program = vertex_program_of(state)) {
    vertex.front = programmed(*program, state, false);
    vertex.back = programmed(*program, state, true);
  } else if (!state.on.lighting) {
    vertex.front = vertex.back = clamped({state.current.colour, state.current.secondary_colour});
  } else {
    const Vec3 normal = eye_normal(state);
    vertex.front = clamped(light_vertex(eye, normal, lighting.front, lighting));
    vertex.back = lighting.model.two_side.is(0)
                      ? vertex.front
                      : clamped(light_vertex(eye, -normal, lighting.back, lighting));
  }
  return vertex;
}

}  // namespace lightcts::reference
