// From a vertex's coordinates and the current state to its clip position and colours.
#pragma once

#include "reference/render/lighting.hpp"
#include "reference/render/target.hpp"

namespace lightcts::reference {

struct ShadedVertex {
  Vec4 clip;
  Interval plane_distance;  // from the application's clip plane; negative is outside
  Colours front, back;
  Interval fog_distance;
  std::size_t number = 0;  // a witness's
};

/// The program that has taken the place of lighting, if any.
const Program* vertex_program_of(const State& state);
/// The same for texturing, the colour sum and fog.
const Program* fragment_program_of(const State& state);

/// The matrices cannot change within a primitive, so what follows from them is worked out once.
class VertexStage {
 public:
  VertexStage(const State& state, const TargetFormat& target);

  static bool is_out_of_view(const Vec4& object_position, const State& state);
  ShadedVertex shade(const Vec4& object_position, const State& state) const;
  Colours clamped(const Colours& colours) const;
  Vec3 eye_normal(const State& state) const;

 private:
  Colours programmed(const Program& program, const State& state, bool of_the_back) const;

  Matrix3 normal_matrix_;
  bool is_foggy_;
  bool clamps_;
};

}  // namespace lightcts::reference
