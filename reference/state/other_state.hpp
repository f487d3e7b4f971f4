// State that is not lighting's, but that lit vertices and their fragments meet.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "reference/call.hpp"
#include "reference/maths/vector.hpp"

namespace lightcts::reference {

struct OtherSwitch {
  GLenum capability;
  GLbitfield attribute_group;  // besides GL_ENABLE_BIT
  Feature feature = Feature::Core;
};

/// Each starts off. Those that the reference never asks about change no colour, as long as their
/// own state is the initial one: a stipple of all ones, say.
inline constexpr OtherSwitch other_switches[] = {
    {GL_FOG, GL_FOG_BIT},
    {GL_TEXTURE_GEN_S, GL_TEXTURE_BIT, Feature::Desktop},
    {GL_TEXTURE_GEN_T, GL_TEXTURE_BIT, Feature::Desktop},
    {GL_CULL_FACE, GL_POLYGON_BIT},
    {GL_POLYGON_SMOOTH, GL_POLYGON_BIT, Feature::Desktop},
    {GL_POLYGON_STIPPLE, GL_POLYGON_BIT, Feature::Desktop},
    {GL_POLYGON_OFFSET_FILL, GL_POLYGON_BIT},
    {GL_POINT_SMOOTH, GL_POINT_BIT},
    {GL_POINT_SPRITE, GL_POINT_BIT, Feature::PointSprites},
    {GL_LINE_SMOOTH, GL_LINE_BIT},
    {GL_LINE_STIPPLE, GL_LINE_BIT, Feature::Desktop},
    {GL_SCISSOR_TEST, GL_SCISSOR_BIT},
    {GL_ALPHA_TEST, GL_COLOR_BUFFER_BIT},
    {GL_STENCIL_TEST, GL_STENCIL_BUFFER_BIT},
    {GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT},
    {GL_BLEND, GL_COLOR_BUFFER_BIT},
    {GL_COLOR_LOGIC_OP, GL_COLOR_BUFFER_BIT},
    {GL_FRAGMENT_PROGRAM_ARB, 0, Feature::FragmentProgram},
    {GL_AUTO_NORMAL, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP1_VERTEX_3, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP1_VERTEX_4, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP1_NORMAL, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP1_COLOR_4, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP2_VERTEX_3, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP2_VERTEX_4, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP2_NORMAL, GL_EVAL_BIT, Feature::Desktop},
    {GL_MAP2_COLOR_4, GL_EVAL_BIT, Feature::Desktop},
};

/// Null if it is not in the table.
const OtherSwitch* find_other_switch(GLenum capability);

struct Fog {
  GLenum mode = GL_EXP;
  Interval density = 1, start = 0, end = 1;
  Vec3 colour;
  bool uses_coordinate = false;  // which is never set, and so 0
};

struct Combiner {
  GLenum function = GL_MODULATE;
  GLenum source = GL_TEXTURE;  // the first; the second stays GL_PREVIOUS
};

struct TextureUnit {
  GLenum mode = GL_MODULATE;
  Combiner colour, alpha;
};

struct GridAxis {
  int steps = 1;
  double from = 0, to = 1;
};

/// A Bezier curve or patch. A curve is a patch of order 1 along v.
struct Map {
  std::array<double, 2> from{}, to{};
  std::array<int, 2> order{};
  std::vector<Vec4> points;  // v changes fastest
};

using Maps = std::map<GLenum, Map>;

struct OtherState {
  std::array<bool, std::size(other_switches)> switches{};
  Fog fog;
  std::array<TextureUnit, 2> units;  // both have the default texture bound
  std::size_t active_unit = 0;
  GLenum culled_face = GL_BACK;
  bool flips_y = false;  // in the window alone: no polygon changes its side
  double point_size = 1, line_width = 1;
  double least_point_scale = 1;  // by attenuation, anywhere in view
  GLenum alpha_function = GL_ALWAYS;
  Interval alpha_reference;
  GLenum depth_function = GL_LESS;
  GLenum source_factor = GL_ONE, destination_factor = GL_ZERO;
  bool is_masked = false;  // what is then cleared or drawn is left open
  GLuint list_base = 0;
  GridAxis curve_grid;
  std::array<GridAxis, 2> patch_grid;

  bool is_on(GLenum capability) const {
    return switches[find_other_switch(capability) - other_switches];
  }

  /// Takes a call from glFogf to glMapGrid2f that defines no map.
  void set(const Call& call);
  void restore(const OtherState& saved, GLbitfield groups);
};

/// With the map that glMap1f or glMap2f defines.
std::shared_ptr<const Maps> with_map(const std::shared_ptr<const Maps>& maps, const Call& call);

}  // namespace lightcts::reference
