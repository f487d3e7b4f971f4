// What a context says of itself, as far as expectations depend on it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "reference/api.hpp"

namespace lightcts::reference {

enum class Feature : std::uint8_t {
  Core,  // in both OpenGL 1.1 and OpenGL ES 1.1
  Desktop,
  FixedPoint,
  RescaleNormal,
  SeparateSpecular,
  SecondaryColor,
  WindowPos,
  Buffers,
  Glsl,
  VertexProgram,
  Framebuffers,
  Rgba8Target,
  Rgb565Target,
  FloatTarget,
  ClampControl,
  ProvokingVertex,
  MaxExponent,
  DepthTarget,
  MultisampleTarget,
  Multitexture,
  TextureAdd,
  Combiners,
  CubeTexGen,
  FogCoordinate,
  PointParameters,
  PointSprites,
  FragmentProgram,
  TransposedMatrices,
  DirectState,
  DirectArrays,
  HalfFloatCommands,
  HalfFloatArrays,
  PackedVertices,
  BgraArrays,
  CountedArrays,
  LockedArrays,
  ArrayObjects,
  Restart,
  RangeDraws,
  MultiDraws,
  MultiModeDraws,
  BaseVertex,
  Instances,
  BaseInstance,
  IndirectDraws,
  MultiIndirectDraws,
  IndirectCount,
  ClipControl,
  GeometryShaders,
  AliasedAttributes,
  CoreProfile,
};
inline constexpr std::size_t feature_count = static_cast<std::size_t>(Feature::CoreProfile) + 1;

/// Where a feature comes from, which also gives the suffix of its commands.
enum class Source : std::uint8_t { Missing, Unsuffixed, Arb, Ext, Oes };

struct Profile {
  Api api = Api::Gl;
  int version = 11;  // 21 is 2.1
  int max_lights = 8;
  int max_attribute_depth = 16;
  int max_modelview_depth = 16;
  int max_projection_depth = 2;
  int max_list_nesting = 64;
  double largest_point = 1;  // in pixels, smooth or not
  double widest_line = 1;
  double max_spot_exponent = 128;
  double max_shininess = 128;
  bool quads_follow_provoking_vertex = false;
  bool has_unasked_samples = false;  // a target that was to be single-sampled is not
  std::array<Source, feature_count> sources{Source::Unsuffixed, Source::Unsuffixed};  // OpenGL 1.1

  Source source(Feature feature) const { return sources[static_cast<std::size_t>(feature)]; }
  bool has(Feature feature) const { return source(feature) != Source::Missing; }
  bool is_es() const { return api == Api::Gles1; }
  bool desktop_since(int first_version) const { return !is_es() && version >= first_version; }
};

}  // namespace lightcts::reference
