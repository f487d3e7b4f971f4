#include "suite/support/factors.hpp"

namespace lightcts::suite {
namespace {

constexpr GLenum of(Target target) { return static_cast<GLenum>(target); }
constexpr GLenum of(Route route) { return static_cast<GLenum>(route); }

// clang-format off
constexpr Level levels[] = {
  {Factor::LowOff,           "LowOff"},
  {Factor::LowPoint,         "LowPoint"},
  {Factor::LowAttenuated,    "LowAttenuated"},
  {Factor::LowSpot,          "LowSpot"},
  {Factor::HighOff,          "HighOff"},
  {Factor::HighPoint,        "HighPoint"},
  {Factor::HighAttenuated,   "HighAttenuated"},
  {Factor::HighSpot,         "HighSpot"},
  {Factor::AllLights,        "AllLights"},
  {Factor::AllLights,        "AllSpots", GL_SPOT_CUTOFF},
  {Factor::TwoSide,          "TwoSide"},
  {Factor::LocalViewer,      "LocalViewer", GL_TRUE, Feature::Desktop},
  {Factor::SeparateSpecular, "SeparateSpecular", GL_TRUE, Feature::SeparateSpecular},
  {Factor::Normalize,        "Normalize", GL_NORMALIZE},
  {Factor::Rescale,          "Rescale", GL_RESCALE_NORMAL, Feature::RescaleNormal},
  {Factor::Tracking,         "Tracking", GL_AMBIENT_AND_DIFFUSE},
  {Factor::Tracking,         "TrackingFrontDiffuse", GL_FRONT, Feature::Desktop},
  {Factor::Tracking,         "TrackingBackDiffuse", GL_BACK, Feature::Desktop},
  {Factor::Tracking,         "TrackingAmbient", GL_AMBIENT, Feature::Desktop},
  {Factor::Tracking,         "TrackingSpecular", GL_SPECULAR, Feature::Desktop},
  {Factor::Tracking,         "TrackingEmission", GL_EMISSION, Feature::Desktop},
  {Factor::Shading,          "Flat", GL_LAST_VERTEX_CONVENTION},
  {Factor::Shading,          "FlatFromFirst", GL_FIRST_VERTEX_CONVENTION, Feature::ProvokingVertex},
  {Factor::ZeroShininess,    "Shininess0"},

  {Factor::Target,    "Window", of(Target::Window)},
  {Factor::Target,    "DepthBuffer", of(Target::WithDepth), Feature::DepthTarget},
  {Factor::Target,    "FloatTarget", of(Target::Float), Feature::FloatTarget},
  {Factor::Target,    "Multisampled", of(Target::Multisampled), Feature::MultisampleTarget},
  {Factor::Vertices,  "Arrays", of(Route::Arrays)},
  {Factor::Vertices,  "Buffers", of(Route::IndexedBuffers), Feature::Buffers},
  {Factor::Vertices,  "List", of(Route::List), Feature::Desktop},
  {Factor::Fog,       "LinearFog", GL_LINEAR},
  {Factor::Fog,       "ExpFog", GL_EXP},
  {Factor::Fog,       "Exp2Fog", GL_EXP2},
  {Factor::Fog,       "FogCoordinate", GL_FOG_COORD, Feature::FogCoordinate},
  {Factor::Texture,   "Modulate", GL_MODULATE},
  {Factor::Texture,   "Decal", GL_DECAL},
  {Factor::Texture,   "TextureBlend", GL_BLEND},
  {Factor::Texture,   "TextureAdd", GL_ADD, Feature::TextureAdd},
  {Factor::Texture,   "SecondUnit", GL_TEXTURE1, Feature::Multitexture},
  {Factor::Texture,   "Combiner", GL_COMBINE, Feature::Combiners},
  {Factor::TexGen,    "ObjectTexGen", GL_OBJECT_LINEAR, Feature::Desktop},
  {Factor::TexGen,    "EyeTexGen", GL_EYE_LINEAR, Feature::Desktop},
  {Factor::TexGen,    "SphereMap", GL_SPHERE_MAP, Feature::Desktop},
  {Factor::TexGen,    "NormalMap", GL_NORMAL_MAP, Feature::CubeTexGen},
  {Factor::TexGen,    "ReflectionMap", GL_REFLECTION_MAP, Feature::CubeTexGen},
  {Factor::Program,   "FragmentShader", GL_FRAGMENT_SHADER, Feature::Glsl},
  {Factor::Program,   "FragmentProgram", GL_FRAGMENT_PROGRAM_ARB, Feature::FragmentProgram},
  {Factor::ColorSum,  "ColorSum", GL_COLOR_SUM, Feature::SecondaryColor},
  {Factor::ClipPlane, "IdlePlane", GL_FALSE},
  {Factor::ClipPlane, "CuttingPlane", GL_TRUE},
  {Factor::Culling,   "Culling", GL_CULL_FACE},
  {Factor::Winding,   "Clockwise", GL_CW},
  {Factor::ClipOrigin, "UpperLeft", GL_UPPER_LEFT, Feature::ClipControl},
  {Factor::FrontMode, "FrontLines", GL_LINE, Feature::Desktop},
  {Factor::FrontMode, "FrontPoints", GL_POINT, Feature::Desktop},
  {Factor::BackMode,  "BackLines", GL_LINE, Feature::Desktop},
  {Factor::BackMode,  "BackPoints", GL_POINT, Feature::Desktop},
  {Factor::Points,    "WidePoints", GL_POINT_SIZE},
  {Factor::Points,    "SmoothPoints", GL_POINT_SMOOTH},
  {Factor::Points,    "Sprites", GL_POINT_SPRITE, Feature::PointSprites},
  {Factor::Points,    "ShrinkingPoints", GL_POINT_DISTANCE_ATTENUATION, Feature::PointParameters},
  {Factor::Lines,     "WideLines", GL_LINE_WIDTH},
  {Factor::Lines,     "SmoothLines", GL_LINE_SMOOTH},
  {Factor::Lines,     "LineStipple", GL_LINE_STIPPLE, Feature::Desktop},
  {Factor::Polygons,  "PolygonOffset", GL_POLYGON_OFFSET_FILL},
  {Factor::Polygons,  "SmoothPolygons", GL_POLYGON_SMOOTH, Feature::Desktop},
  {Factor::Polygons,  "PolygonStipple", GL_POLYGON_STIPPLE, Feature::Desktop},
  {Factor::AlphaTest, "AlphaTest", GL_ALPHA_TEST},
  {Factor::DepthTest, "DepthTest", GL_DEPTH_TEST},
  {Factor::OtherTest, "Scissor", GL_SCISSOR_TEST},
  {Factor::OtherTest, "Stencil", GL_STENCIL_TEST},
  {Factor::Blending,  "Blending", GL_BLEND},
  {Factor::Blending,  "LogicOp", GL_COLOR_LOGIC_OP},
  {Factor::Dither,    "Dither", GL_DITHER},
};
// clang-format on

}  // namespace

std::span<const Level> all_levels() { return levels; }

const Level& level_called(std::string_view name) {
  const auto found = std::ranges::find(levels, name, &Level::name);
  if (found == std::end(levels)) throw Defect("no level is called " + std::string(name));
  return *found;
}

Combination::Combination(std::string_view name) {
  while (!name.empty()) {
    const std::string_view word = name.substr(0, name.find('_'));
    name.remove_prefix(std::min(word.size() + 1, name.size()));
    *this = with(level_called(word));
  }
}

std::string Combination::name() const {
  std::string words;
  for (const Level* level : levels_) {
    if (level) words.append(words.empty() ? "" : "_").append(level->name);
  }
  return words;
}

Combination Combination::with(Factor factor, const Level* level) const {
  Combination changed = *this;
  changed.levels_[static_cast<std::size_t>(factor)] = level;
  return changed;
}

bool Combination::has_light() const {
  return !(*this)[Factor::LowOff] || !(*this)[Factor::HighOff] || (*this)[Factor::AllLights];
}

Combination Combination::showing(Factor factor) const {
  using enum Factor;
  static const Level &low_point = level_called("LowPoint"), &high_point = level_called("HighPoint"),
                     &two_side = level_called("TwoSide"), &modulate = level_called("Modulate");
  const GLenum texture = value_of(Texture, GL_NONE);
  switch (factor) {
    case LowPoint:
    case LowSpot:
      return with(LowOff, nullptr);
    case LowAttenuated:
      return with(LowOff, nullptr).with(low_point);
    case HighPoint:
    case HighSpot:
      return with(HighOff, nullptr);
    case HighAttenuated:
      return with(HighOff, nullptr).with(high_point);
    case LocalViewer:
      return with(ZeroShininess, nullptr);
    // The two colours are only added, unless something treats them unlike.
    case SeparateSpecular:
      return (*this)[Program] || texture == GL_MODULATE || texture == GL_BLEND ||
                     texture == GL_TEXTURE1
                 ? *this
                 : with(modulate);
    // A driver may rescale by normalising.
    case Normalize:
      return with(Rescale, nullptr);
    case Rescale:
      return with(Normalize, nullptr);
    case Tracking:
      return value_of(Tracking, GL_NONE) == GL_BACK ? with(two_side) : *this;
    case TexGen:
      if (!(*this)[TexGen]) return *this;
      return (texture == GL_NONE || texture == GL_TEXTURE1 ? with(modulate) : *this)
          .with(Program, nullptr);
    case Fog:
    case Texture:
      return (*this)[factor] ? with(Program, nullptr) : *this;
    default:
      return *this;
  }
}

}  // namespace lightcts::suite
