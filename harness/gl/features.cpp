#include "harness/gl/features.hpp"

#include <algorithm>

namespace lightcts::harness {
namespace {

using reference::Feature;
using reference::Source;

constexpr int never = 1000;

struct Provider {
  std::string_view extension;
  Source source = Source::Unsuffixed;
};

struct FeatureRow {
  Feature feature;
  std::string_view name;
  int desktop_since;
  std::array<Provider, 2> desktop_extensions;
  bool in_es = false;
  Provider es_extension;
};

// clang-format off
constexpr FeatureRow feature_rows[] = {
  {Feature::Core, "OpenGL 1.1", 11, {}, true},
  {Feature::Desktop, "desktop OpenGL", 11},
  {Feature::FixedPoint, "the fixed-point commands of OpenGL ES", never, {}, true},
  {Feature::RescaleNormal, "GL_RESCALE_NORMAL (OpenGL 1.2 or GL_EXT_rescale_normal)", 12,
   {{{"GL_EXT_rescale_normal"}}}, true},
  {Feature::SeparateSpecular, "separate specular (OpenGL 1.2 or GL_EXT_separate_specular_color)", 12,
   {{{"GL_EXT_separate_specular_color"}}}},
  {Feature::SecondaryColor, "glSecondaryColor (OpenGL 1.4 or GL_EXT_secondary_color)", 14,
   {{{"GL_EXT_secondary_color", Source::Ext}}}},
  {Feature::WindowPos, "glWindowPos (OpenGL 1.4 or GL_ARB_window_pos)", 14,
   {{{"GL_ARB_window_pos", Source::Arb}}}},
  {Feature::Buffers, "buffer objects (OpenGL 1.5 or GL_ARB_vertex_buffer_object)", 15,
   {{{"GL_ARB_vertex_buffer_object", Source::Arb}}}, true},
  {Feature::Glsl, "GLSL (OpenGL 2.0)", 20},
  {Feature::VertexProgram, "GL_ARB_vertex_program", never, {{{"GL_ARB_vertex_program"}}}},
  {Feature::Framebuffers, "framebuffer objects (OpenGL 3.0 or a framebuffer_object extension)", 30,
   {{{"GL_ARB_framebuffer_object"}, {"GL_EXT_framebuffer_object", Source::Ext}}},
   false, {"GL_OES_framebuffer_object", Source::Oes}},
  {Feature::Rgba8Target, "an RGBA8 framebuffer object", 11, {}, false, {"GL_OES_rgb8_rgba8"}},
  {Feature::Rgb565Target, "an RGB565 framebuffer object", 41, {{{"GL_ARB_ES2_compatibility"}}}, true},
  {Feature::FloatTarget, "an unclamped RGBA32F framebuffer object", 30, {{{"GL_ARB_texture_float"}}}},
  {Feature::ClampControl, "glClampColor (OpenGL 3.0 or GL_ARB_color_buffer_float)", 30,
   {{{"GL_ARB_color_buffer_float", Source::Arb}}}},
  {Feature::ProvokingVertex, "glProvokingVertex (OpenGL 3.2 or a provoking_vertex extension)", 32,
   {{{"GL_ARB_provoking_vertex"}, {"GL_EXT_provoking_vertex", Source::Ext}}}},
  {Feature::MaxExponent, "GL_NV_light_max_exponent", never, {{{"GL_NV_light_max_exponent"}}}},
  {Feature::DepthTarget, "a framebuffer object with depth", 11, {}, true},
  {Feature::MultisampleTarget, "a multisampled framebuffer object", 30, {{{"GL_ARB_framebuffer_object"}}}},
  {Feature::Multitexture, "two texture units (OpenGL 1.3 or GL_ARB_multitexture)", 13,
   {{{"GL_ARB_multitexture", Source::Arb}}}, true},
  {Feature::TextureAdd, "the GL_ADD texture environment (OpenGL 1.3)", 13, {}, true},
  {Feature::Combiners, "texture combiners (OpenGL 1.3)", 13, {}, true},
  {Feature::CubeTexGen, "normal and reflection maps (OpenGL 1.3)", 13},
  {Feature::FogCoordinate, "fog coordinates (OpenGL 1.4)", 14},
  {Feature::PointParameters, "point attenuation (OpenGL 1.4)", 14, {}, true},
  {Feature::PointSprites, "point sprites (OpenGL 2.0 or a point_sprite extension)", 20,
   {{{"GL_ARB_point_sprite"}}}, false, {"GL_OES_point_sprite"}},
  {Feature::FragmentProgram, "GL_ARB_fragment_program", never, {{{"GL_ARB_fragment_program"}}}},
  {Feature::TransposedMatrices, "transposed matrices (OpenGL 1.3 or GL_ARB_transpose_matrix)", 13,
   {{{"GL_ARB_transpose_matrix", Source::Arb}}}},
  {Feature::DirectState, "GL_EXT_direct_state_access", never, {{{"GL_EXT_direct_state_access"}}}},
  {Feature::DirectArrays, "array objects by name (array objects and GL_EXT_direct_state_access)", never,
   {{{"GL_EXT_direct_state_access"}}}},
  {Feature::HalfFloatCommands, "GL_NV_half_float", never, {{{"GL_NV_half_float"}}}},
  {Feature::HalfFloatArrays, "arrays of half floats (OpenGL 3.0)", 30},
  {Feature::PackedVertices, "packed vertices (OpenGL 3.3)", 33},
  {Feature::BgraArrays, "BGRA arrays (OpenGL 3.2 or a vertex_array_bgra extension)", 32,
   {{{"GL_ARB_vertex_array_bgra"}, {"GL_EXT_vertex_array_bgra"}}}},
  {Feature::CountedArrays, "GL_EXT_vertex_array", never, {{{"GL_EXT_vertex_array"}}}},
  {Feature::LockedArrays, "GL_EXT_compiled_vertex_array", never, {{{"GL_EXT_compiled_vertex_array"}}}},
  {Feature::ArrayObjects, "array objects (OpenGL 3.0 or a vertex_array_object extension)", 30,
   {{{"GL_ARB_vertex_array_object"}}}, false, {"GL_OES_vertex_array_object", Source::Oes}},
  {Feature::Restart, "primitive restart (OpenGL 3.1)", 31},
  {Feature::RangeDraws, "glDrawRangeElements (OpenGL 1.2 or GL_EXT_draw_range_elements)", 12,
   {{{"GL_EXT_draw_range_elements", Source::Ext}}}},
  {Feature::MultiDraws, "glMultiDrawArrays (OpenGL 1.4 or GL_EXT_multi_draw_arrays)", 14,
   {{{"GL_EXT_multi_draw_arrays", Source::Ext}}}, false, {"GL_EXT_multi_draw_arrays", Source::Ext}},
  {Feature::MultiModeDraws, "GL_IBM_multimode_draw_arrays", never, {{{"GL_IBM_multimode_draw_arrays"}}}},
  {Feature::BaseVertex, "base vertices (OpenGL 3.2)", 32},
  {Feature::Instances, "instanced draws (OpenGL 3.1 or GL_ARB_draw_instanced)", 31,
   {{{"GL_ARB_draw_instanced", Source::Arb}}}},
  {Feature::BaseInstance, "base instances (OpenGL 4.2)", 42},
  {Feature::IndirectDraws, "indirect draws (OpenGL 4.0)", 40},
  {Feature::MultiIndirectDraws, "many indirect draws (OpenGL 4.3)", 43},
  {Feature::IndirectCount, "an indirect count of draws (OpenGL 4.6 or GL_ARB_indirect_parameters)", 46,
   {{{"GL_ARB_indirect_parameters", Source::Arb}}}},
  {Feature::ClipControl, "glClipControl (OpenGL 4.5 or GL_ARB_clip_control)", 45, {{{"GL_ARB_clip_control"}}}},
  {Feature::GeometryShaders, "geometry shaders (OpenGL 3.2)", 32},
  {Feature::AliasedAttributes, "GL_NV_vertex_program", never, {{{"GL_NV_vertex_program"}}}},
  {Feature::CoreProfile, "a core profile (OpenGL 3.2)", 32},
};
// clang-format on
static_assert(std::size(feature_rows) == reference::feature_count);

Source source_of(const FeatureRow& row, const reference::Profile& profile,
                 std::string_view extensions) {
  if (profile.is_es() ? row.in_es : profile.version >= row.desktop_since) return Source::Unsuffixed;
  for (const Provider& provider :
       profile.is_es() ? std::array<Provider, 2>{row.es_extension} : row.desktop_extensions) {
    if (lists_extension(extensions, provider.extension)) return provider.source;
  }
  return Source::Missing;
}

}  // namespace

bool lists_extension(std::string_view extensions, std::string_view name) {
  while (!extensions.empty() && !name.empty()) {
    const std::size_t end = std::min(extensions.find(' '), extensions.size());
    if (extensions.substr(0, end) == name) return true;
    extensions.remove_prefix(std::min(end + 1, extensions.size()));
  }
  return false;
}

reference::Profile profile_of(reference::Api api, int version, std::string_view extensions) {
  reference::Profile profile{.api = api, .version = version};
  for (const FeatureRow& row : feature_rows) {
    profile.sources[static_cast<std::size_t>(row.feature)] = source_of(row, profile, extensions);
  }
  const auto depends = [&](Feature feature, Feature on) {
    if (!profile.has(on)) profile.sources[static_cast<std::size_t>(feature)] = Source::Missing;
  };
  for (const Feature target : {Feature::Rgba8Target, Feature::Rgb565Target, Feature::FloatTarget,
                               Feature::MultisampleTarget}) {
    depends(target, Feature::Framebuffers);
  }
  depends(Feature::FloatTarget, Feature::ClampControl);
  depends(Feature::DepthTarget, Feature::Rgba8Target);
  depends(Feature::FragmentProgram, Feature::VertexProgram);  // whose commands it shares
  depends(Feature::DirectArrays, Feature::ArrayObjects);
  depends(Feature::IndirectCount, Feature::MultiIndirectDraws);
  return profile;
}

std::string_view feature_name(Feature feature) {
  return std::find_if(std::begin(feature_rows), std::end(feature_rows),
                      [feature](const FeatureRow& row) { return row.feature == feature; })
      ->name;
}

}  // namespace lightcts::harness
