// The small vocabulary that faults and legal drivers are written in.
#pragma once

#include "suite/tests/layer/behaviours/behaviour.hpp"
#include "suite/tests/layer/front_end/convert.hpp"

namespace lightcts::layer {

inline constexpr Vec opaque_black{0, 0, 0, 1};
inline constexpr Vec opaque_white{1, 1, 1, 1};

/// Stand for every light, and for both faces, in the slot that `matches` is given.
inline constexpr GLenum any_light = 1;
inline constexpr GLenum any_face = GL_FRONT_AND_BACK;

bool matches(Slot slot, Slot pattern);

/// One piece of state, for faults that come in families.
struct Piece {
  std::string name;
  Slot pattern;
};

std::vector<Piece> light_pieces();
std::vector<Piece> material_pieces();
std::vector<Piece> model_pieces();

/// Whether `name` is the slot's light or face and its pname is known, or is its pname and the light
/// or face is a real one. So a fault that takes a wrong name takes it in one place only.
bool has_in_its_place(Slot slot, int count, GLenum name);

void let_through(Setting& setting);
void refuse(Setting& setting, GLenum error);

/// Answers as if this were the value kept.
void answer_with(Query& query, Vec kept);

/// Changes a value for one draw, in its state and in its vertices' materials.
void edit(Draw& draw, Slot pattern, const std::function<Vec(Vec)>& change);

using Condition = bool (*)(const Draw&);
/// Draws for which the condition holds get this value.
Change only_if(Condition condition, Slot pattern, Vec value);

Change initially(Slot pattern, Vec value);
Change reports_version(const std::string& version);
Change hides_extensions_with(const std::vector<std::string_view>& words);

/// The raster position and feedback do not go through the framebuffer.
inline bool makes_pixels(const Draw& draw) {
  return draw.sink != Sink::Feedback && draw.sink != Sink::Raster;
}
inline const Draw& draw_of(const Factors& f) { return f.geometry.sum.draw; }
inline const Light& light_of(const Factors& f) { return f.geometry.light; }
inline bool is_spot(const Light& light) { return light.cutoff != 180; }
inline bool is_directional(const Light& light) { return light.position.w == 0; }
inline Matrix modelview() { return real_matrix(GL_MODELVIEW_MATRIX); }

/// Makes colours vary linearly across the window, with no regard to perspective.
void interpolate_in_window(Shaded& shaded);

void segfault();

}  // namespace lightcts::layer
