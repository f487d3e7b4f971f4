#include "harness/reproducer/enum_names.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

struct Named {
  GLenum value;
  std::string_view name;
};

// clang-format off
#define NAMED(constant) {constant, #constant}

// Where several names have one value, these are the ones to print.
constexpr Named named_enums[] = {
    NAMED(GL_INVALID_ENUM), NAMED(GL_INVALID_VALUE), NAMED(GL_INVALID_OPERATION),
    NAMED(GL_STACK_OVERFLOW), NAMED(GL_STACK_UNDERFLOW), NAMED(GL_OUT_OF_MEMORY),
    NAMED(GL_INVALID_FRAMEBUFFER_OPERATION), NAMED(GL_LIGHT0), NAMED(GL_LIGHT1), NAMED(GL_LIGHT2),
    NAMED(GL_LIGHT3), NAMED(GL_LIGHT4), NAMED(GL_LIGHT5), NAMED(GL_LIGHT6), NAMED(GL_LIGHT7),
    NAMED(GL_FRONT), NAMED(GL_BACK), NAMED(GL_FRONT_AND_BACK), NAMED(GL_LEFT), NAMED(GL_RIGHT),
    NAMED(GL_AMBIENT), NAMED(GL_DIFFUSE), NAMED(GL_SPECULAR), NAMED(GL_POSITION),
    NAMED(GL_SPOT_DIRECTION), NAMED(GL_SPOT_EXPONENT), NAMED(GL_SPOT_CUTOFF),
    NAMED(GL_CONSTANT_ATTENUATION), NAMED(GL_LINEAR_ATTENUATION), NAMED(GL_QUADRATIC_ATTENUATION),
    NAMED(GL_EMISSION), NAMED(GL_SHININESS), NAMED(GL_AMBIENT_AND_DIFFUSE), NAMED(GL_COLOR_INDEXES),
    NAMED(GL_LIGHT_MODEL_AMBIENT), NAMED(GL_LIGHT_MODEL_TWO_SIDE),
    NAMED(GL_LIGHT_MODEL_LOCAL_VIEWER), NAMED(GL_LIGHT_MODEL_COLOR_CONTROL), NAMED(GL_SINGLE_COLOR),
    NAMED(GL_SEPARATE_SPECULAR_COLOR), NAMED(GL_LIGHTING), NAMED(GL_COLOR_MATERIAL),
    NAMED(GL_COLOR_MATERIAL_FACE), NAMED(GL_COLOR_MATERIAL_PARAMETER), NAMED(GL_NORMALIZE),
    NAMED(GL_RESCALE_NORMAL), NAMED(GL_SHADE_MODEL), NAMED(GL_FLAT), NAMED(GL_SMOOTH),
    NAMED(GL_PROVOKING_VERTEX), NAMED(GL_FIRST_VERTEX_CONVENTION), NAMED(GL_LAST_VERTEX_CONVENTION),
    NAMED(GL_CLAMP_VERTEX_COLOR), NAMED(GL_CLAMP_FRAGMENT_COLOR), NAMED(GL_CLAMP_READ_COLOR),
    NAMED(GL_FIXED_ONLY), NAMED(GL_MAX_LIGHTS), NAMED(GL_MAX_ATTRIB_STACK_DEPTH),
    NAMED(GL_ATTRIB_STACK_DEPTH), NAMED(GL_MAX_SHININESS_NV), NAMED(GL_MAX_SPOT_EXPONENT_NV),
    NAMED(GL_CURRENT_COLOR), NAMED(GL_CURRENT_NORMAL), NAMED(GL_CURRENT_RASTER_COLOR),
    NAMED(GL_CURRENT_RASTER_SECONDARY_COLOR), NAMED(GL_CURRENT_RASTER_POSITION_VALID),
    NAMED(GL_MATRIX_MODE), NAMED(GL_MODELVIEW), NAMED(GL_PROJECTION), NAMED(GL_TEXTURE),
    NAMED(GL_DITHER), NAMED(GL_COLOR_SUM), NAMED(GL_TEXTURE_2D), NAMED(GL_CLIP_PLANE0),
    NAMED(GL_MAP1_VERTEX_3), NAMED(GL_MAP1_COLOR_4), NAMED(GL_CW), NAMED(GL_CCW), NAMED(GL_POINT),
    NAMED(GL_LINE), NAMED(GL_FILL), NAMED(GL_PERSPECTIVE_CORRECTION_HINT), NAMED(GL_NICEST),
    NAMED(GL_COMPILE), NAMED(GL_COMPILE_AND_EXECUTE), NAMED(GL_RENDER), NAMED(GL_FEEDBACK),
    NAMED(GL_3D_COLOR), NAMED(GL_BYTE), NAMED(GL_UNSIGNED_BYTE), NAMED(GL_SHORT),
    NAMED(GL_UNSIGNED_SHORT), NAMED(GL_INT), NAMED(GL_UNSIGNED_INT), NAMED(GL_FLOAT),
    NAMED(GL_DOUBLE), NAMED(GL_FIXED), NAMED(GL_VERTEX_ARRAY), NAMED(GL_NORMAL_ARRAY),
    NAMED(GL_COLOR_ARRAY), NAMED(GL_ARRAY_BUFFER), NAMED(GL_ELEMENT_ARRAY_BUFFER),
    NAMED(GL_STATIC_DRAW), NAMED(GL_RGBA), NAMED(GL_RGBA8), NAMED(GL_RGB565), NAMED(GL_RGBA32F),
    NAMED(GL_FRAMEBUFFER), NAMED(GL_RENDERBUFFER), NAMED(GL_COLOR_ATTACHMENT0),
    NAMED(GL_VERTEX_SHADER), NAMED(GL_FRAGMENT_SHADER),
    NAMED(GL_LINK_STATUS), NAMED(GL_VERTEX_PROGRAM_ARB),
    NAMED(GL_VERTEX_PROGRAM_TWO_SIDE), NAMED(GL_PROGRAM_FORMAT_ASCII_ARB),
    NAMED(GL_FOG), NAMED(GL_FOG_MODE), NAMED(GL_FOG_DENSITY), NAMED(GL_FOG_START),
    NAMED(GL_FOG_END), NAMED(GL_FOG_COLOR), NAMED(GL_FOG_COORD_SRC), NAMED(GL_FOG_COORD),
    NAMED(GL_FRAGMENT_DEPTH), NAMED(GL_LINEAR), NAMED(GL_EXP), NAMED(GL_EXP2), NAMED(GL_TEXTURE0),
    NAMED(GL_TEXTURE1), NAMED(GL_TEXTURE_ENV), NAMED(GL_TEXTURE_ENV_MODE), NAMED(GL_MODULATE),
    NAMED(GL_DECAL), NAMED(GL_REPLACE), NAMED(GL_ADD), NAMED(GL_COMBINE), NAMED(GL_COMBINE_RGB),
    NAMED(GL_COMBINE_ALPHA), NAMED(GL_SRC0_RGB), NAMED(GL_SRC0_ALPHA), NAMED(GL_PRIMARY_COLOR),
    NAMED(GL_S), NAMED(GL_T), NAMED(GL_TEXTURE_GEN_MODE), NAMED(GL_TEXTURE_GEN_S),
    NAMED(GL_TEXTURE_GEN_T), NAMED(GL_OBJECT_LINEAR), NAMED(GL_EYE_LINEAR), NAMED(GL_SPHERE_MAP),
    NAMED(GL_NORMAL_MAP), NAMED(GL_REFLECTION_MAP), NAMED(GL_CULL_FACE), NAMED(GL_POLYGON_SMOOTH),
    NAMED(GL_POLYGON_STIPPLE), NAMED(GL_POLYGON_OFFSET_FILL), NAMED(GL_POINT_SMOOTH),
    NAMED(GL_POINT_SPRITE), NAMED(GL_POINT_DISTANCE_ATTENUATION), NAMED(GL_LINE_SMOOTH),
    NAMED(GL_MULTISAMPLE), NAMED(GL_LINE_STIPPLE), NAMED(GL_SCISSOR_TEST), NAMED(GL_ALPHA_TEST), NAMED(GL_STENCIL_TEST),
    NAMED(GL_DEPTH_TEST), NAMED(GL_BLEND), NAMED(GL_COLOR_LOGIC_OP), NAMED(GL_LESS),
    NAMED(GL_GREATER), NAMED(GL_ALWAYS), NAMED(GL_SRC_ALPHA), NAMED(GL_FRAGMENT_PROGRAM_ARB),
    NAMED(GL_AUTO_NORMAL), NAMED(GL_MAP1_VERTEX_4), NAMED(GL_MAP1_NORMAL), NAMED(GL_MAP2_VERTEX_3),
    NAMED(GL_MAP2_VERTEX_4), NAMED(GL_MAP2_NORMAL), NAMED(GL_MAP2_COLOR_4), NAMED(GL_SELECT),
    NAMED(GL_COLOR), NAMED(GL_HALF_FLOAT), NAMED(GL_INT_2_10_10_10_REV),
    NAMED(GL_UNSIGNED_INT_2_10_10_10_REV), NAMED(GL_2_BYTES), NAMED(GL_3_BYTES), NAMED(GL_4_BYTES),
    NAMED(GL_SECONDARY_COLOR_ARRAY), NAMED(GL_TEXTURE_COORD_ARRAY), NAMED(GL_DRAW_INDIRECT_BUFFER),
    NAMED(GL_PARAMETER_BUFFER), NAMED(GL_PRIMITIVE_RESTART), NAMED(GL_READ_FRAMEBUFFER),
    NAMED(GL_DRAW_FRAMEBUFFER), NAMED(GL_DEPTH_ATTACHMENT), NAMED(GL_DEPTH_COMPONENT16),
    NAMED(GL_NEAREST), NAMED(GL_V2F), NAMED(GL_V3F), NAMED(GL_C4UB_V2F), NAMED(GL_C4UB_V3F),
    NAMED(GL_C3F_V3F), NAMED(GL_N3F_V3F), NAMED(GL_C4F_N3F_V3F), NAMED(GL_T2F_V3F),
    NAMED(GL_T4F_V4F), NAMED(GL_T2F_C4UB_V3F), NAMED(GL_T2F_C3F_V3F), NAMED(GL_T2F_N3F_V3F),
    NAMED(GL_T2F_C4F_N3F_V3F), NAMED(GL_T4F_C4F_N3F_V4F),
};

constexpr Named named_primitives[] = {
    NAMED(GL_POINTS), NAMED(GL_LINES), NAMED(GL_LINE_LOOP), NAMED(GL_LINE_STRIP),
    NAMED(GL_LOWER_LEFT), NAMED(GL_UPPER_LEFT), NAMED(GL_NEGATIVE_ONE_TO_ONE), NAMED(GL_GEOMETRY_SHADER),
    NAMED(GL_TRIANGLES), NAMED(GL_TRIANGLE_STRIP), NAMED(GL_TRIANGLE_FAN), NAMED(GL_QUADS),
    NAMED(GL_QUAD_STRIP), NAMED(GL_POLYGON),
};

constexpr Named named_groups[] = {
    NAMED(GL_CURRENT_BIT), NAMED(GL_POINT_BIT), NAMED(GL_LINE_BIT), NAMED(GL_POLYGON_BIT),
    NAMED(GL_POLYGON_STIPPLE_BIT), NAMED(GL_PIXEL_MODE_BIT), NAMED(GL_LIGHTING_BIT),
    NAMED(GL_FOG_BIT), NAMED(GL_DEPTH_BUFFER_BIT), NAMED(GL_ACCUM_BUFFER_BIT),
    NAMED(GL_STENCIL_BUFFER_BIT), NAMED(GL_VIEWPORT_BIT), NAMED(GL_TRANSFORM_BIT),
    NAMED(GL_ENABLE_BIT), NAMED(GL_COLOR_BUFFER_BIT), NAMED(GL_HINT_BIT), NAMED(GL_EVAL_BIT),
    NAMED(GL_LIST_BIT), NAMED(GL_TEXTURE_BIT), NAMED(GL_SCISSOR_BIT), NAMED(GL_ALL_ATTRIB_BITS),
};

#undef NAMED

constexpr Named registered_enums[] = {
#define ENUM(name, value) {value, name},
#define FUNCTION(name)
#include <glad/names.inc>
#undef ENUM
#undef FUNCTION
};

constexpr std::string_view registered_commands[] = {
#define ENUM(name, value)
#define FUNCTION(name) name,
#include <glad/names.inc>
#undef ENUM
#undef FUNCTION
};
// clang-format on

std::string_view name_in(std::span<const Named> table, GLenum value) {
  for (const Named& named : table) {
    if (named.value == value) return named.name;
  }
  return {};
}

/// How many letters must be changed, added or dropped; `limit` if it is at least that.
std::size_t distance_between(std::string_view a, std::string_view b, std::size_t limit) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      diagonal = std::exchange(
          row[i], std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter != b[i - 1])}));
    }
    if (std::ranges::min(row) >= limit) return limit;
  }
  return row.back();
}

}  // namespace

std::string_view enum_name(GLenum value) {
  static const auto names = [] {
    std::unordered_map<GLenum, std::string_view> all;
    for (const auto& [number, name] : registered_enums) {
      if (number < 0x200 || number > 0xFFFF || name.find("_BIT") != std::string_view::npos)
        continue;
      std::string_view& known = all[number];
      if (known.empty() || name.size() < known.size()) known = name;
    }
    for (const auto& [number, name] : named_enums) all[number] = name;
    return all;
  }();
  const auto found = names.find(value);
  return found == names.end() ? std::string_view() : found->second;
}

std::optional<GLenum> enum_called(std::string_view name) {
  static const auto values = [] {
    std::unordered_map<std::string_view, GLenum> all;
    for (const auto& [number, each] : registered_enums) all[each] = number;
    return all;
  }();
  const auto found = values.find(name);
  return found == values.end() ? std::nullopt : std::optional(found->second);
}

bool is_gl_command(std::string_view name) {
  return std::ranges::count(registered_commands, name) != 0;
}

std::string nearest_name_hint(std::string_view name) {
  constexpr std::size_t longest_name = 80;
  const std::string typed = results::ascii_lowercase(name.substr(0, longest_name));
  std::pair<std::size_t, std::string_view> nearest{std::min<std::size_t>(typed.size() / 4, 3) + 1,
                                                   ""};
  const auto consider = [&](std::string_view other) {
    if (std::abs(std::ssize(typed) - std::ssize(other)) >=
        static_cast<std::ptrdiff_t>(nearest.first))
      return;
    const std::size_t distance =
        distance_between(typed, results::ascii_lowercase(other), nearest.first);
    if (distance < nearest.first) nearest = {distance, other};
  };
  // Of names that are as near, lighting's is the likeliest.
  for (std::size_t i = 0; i < reference::op_count; ++i)
    consider(reference::command(static_cast<reference::Op>(i)).name);
  for (const Named& each : named_enums) consider(each.name);
  for (const Named& each : registered_enums) consider(each.name);
  std::ranges::for_each(registered_commands, consider);
  return nearest.second.empty() ? "" : "; did you mean " + std::string(nearest.second) + "?";
}

std::string_view primitive_name(GLenum mode) { return name_in(named_primitives, mode); }

std::string_view attribute_group_name(GLbitfield bit) { return name_in(named_groups, bit); }

}  // namespace lightcts::harness
