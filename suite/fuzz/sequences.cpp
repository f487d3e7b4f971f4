// The short, fixed part of `lightcts fuzz`: one random sequence for each theme. A theme leaves out
// all that it is not about, so that one bug fails few of them.
#include "harness/fuzz/sequence_cases.hpp"
#include "suite/support/prelude.hpp"

namespace lightcts::suite {
namespace {

using fuzz::Tag;
using fuzz::Tags;

constexpr Tags colour_tags =
    Tag::LightColor | Tag::MaterialColor | Tag::Specular | Tag::ModelAmbient;
constexpr Tags light_tags = Tag::Position | Tag::SpotDirection | Tag::SpotCutoff |
                            Tag::SpotExponent | Tag::Attenuation | Tag::OtherLight;
constexpr Tags parameter_tags =
    colour_tags | light_tags | Tag::Shininess | Tag::ColorIndexes | Tag::TwoSide;
constexpr Tags matrix_tags = Tag::Matrix | Tag::MatrixStack | Tag::MatrixMode;
constexpr Tags tracking_tags = Tag::Tracking | Tag::MaterialColor | Tag::Color;
constexpr Tags list_tags = Tag::List | Tag::WhileCompiling;
constexpr Tags push_tags = Tag::Attrib | Tag::LightingBit | Tag::EnableBit | Tag::CurrentBit;

// A raster position is lit with no shader, so those themes may change anything. Each switch in a
// theme that draws doubles the shaders that a driver has to compile.
constexpr Tags raster_tags = Tag::RasterPos | Tag::Lighting | Tag::Normal;
constexpr Tags draw_tags = Tag::Draw | Tag::Lighting | Tag::Normal;

struct Theme {
  std::string_view name;
  Tags tags;
  Apis apis = Apis::Both;
  std::size_t length = 1000;
  bool with_other_forms = false;
};

// clang-format off
constexpr Theme themes[] = {
  {"Parameters",      parameter_tags | Tag::Lighting | Tag::Integer | Tag::Fixed},
  {"IntegerQueries",  parameter_tags | Tag::IntegerQuery, Apis::GlOnly},
  {"FixedQueries",    parameter_tags | Tag::FixedQuery, Apis::Gles1Only},
  {"Matrices",        matrix_tags | Tag::Position | Tag::SpotDirection | Tag::OtherLight},
  {"WrongEnums",      parameter_tags | Tag::BadLight | Tag::BadFace | Tag::BadPname},
  {"WrongValues",     parameter_tags | Tag::BadValue},
  {"ScalarCalls",     colour_tags | Tag::ScalarLight | Tag::ScalarMaterial | Tag::ScalarModel},
  {"Tracking",        tracking_tags},
  {"TrackingAtOnce",  tracking_tags | Tag::Queued},
  {"InPrimitives",    parameter_tags | Tag::InPrimitive, Apis::GlOnly},
  {"Lists",           parameter_tags | matrix_tags | list_tags | Tag::BadValue, Apis::GlOnly},
  {"ExecutedLists",   light_tags | matrix_tags | list_tags | Tag::CompileAndExecute, Apis::GlOnly},
  {"PushedLights",    light_tags | matrix_tags | push_tags | Tag::LightColor | Tag::Lighting | Tag::Normalize, Apis::GlOnly},
  {"PushedMaterials", push_tags | Tag::MaterialColor | Tag::Shininess | Tag::Color, Apis::GlOnly},
  {"NestedPushes",    light_tags | push_tags | Tag::NestedPush, Apis::GlOnly},
  {"RasterColors",    raster_tags | parameter_tags | Tag::LocalViewer, Apis::GlOnly},
  {"RasterNormals",   raster_tags | matrix_tags | Tag::Normalize | Tag::Position, Apis::GlOnly},
  {"DrawnColors",     draw_tags | colour_tags | Tag::Polygons, Apis::Both, 400},
  {"DrawnUnderMatrices", draw_tags | matrix_tags | Tag::Arrays, Apis::Both, 400},
  {"DrawnFromLists",  draw_tags | colour_tags | Tag::List, Apis::GlOnly, 400},
  {"DrawnWithOtherState", draw_tags | colour_tags | Tag::Polygons | Tag::OtherState | Tag::Interruption, Apis::Both, 400},
  {"DrawnInOtherForms", draw_tags | raster_tags | Tag::Matrix | Tag::Arrays | Tag::Color, Apis::Both, 400, true},
};
// clang-format on

CASE_FOR_EACH(Fuzz, Sequence, themes, rule::sequence_any) {
  fuzz::check_theme(gl, row.tags, row.length, row.with_other_forms);
}

}  // namespace
}  // namespace lightcts::suite
