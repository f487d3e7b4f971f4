#include "suite/blame.hpp"

#include "suite/rules.hpp"

namespace lightcts::suite {
namespace {

using results::Trait;
using results::Traits;
namespace tag = results::tag;

enum class Showing { Anyhow, InColour, InState, InError, InStateOrError, Grossly };

struct Verdict {
  const harness::Rule& rule;
  Showing seen;
  Traits all;     // the trigger has each of these
  Traits one_of;  // and one of these, if there are any
  Traits none;    // and none of these
};

// The first row that fits decides. A route goes before the scene, since the same scene is right by
// another route; and within each, the particular goes before the general.
std::vector<Verdict> verdicts() {
  using enum Trait;
  using enum Showing;
  const Traits colours = Traits::tagged(tag::Term) | Color;
  const Traits refusals = Traits::tagged(tag::Mistake);
  const Traits attenuations = Traits::tagged(tag::Attenuation);
  const Traits model = {SceneAmbient, TwoSide, LocalViewer, SeparateSpecular};
  const Traits switches = {Lit, LightOn, Tracking, Normalize, Rescale, Dither, ColorSum};
  const Traits shading = {Flat, FirstVertex, Clamping};
  const Traits in_time = {AfterDraw, BeforeChange, AfterQuery, Long};
  const Traits other_state = Traits::tagged(tag::OtherState) | Traits{WithDepth, Multisampled};
  const Traits interruptions = Traits::tagged(tag::Interruption);
  // clang-format off
  return {
    {rule::sequence_any,      Anyhow, AtTimes},
    {rule::survives_special,  Anyhow, NotFinite},
    {rule::survives_division, Anyhow, DividesByZero},
    {rule::core_removed,      Anyhow, Core},
    {rule::attrib_depth,      Anyhow, {}, {Overflow, Underflow, DeepStack}},
    {rule::count_written,     Anyhow, {Guard, Query}},
    {rule::count_read,        Anyhow, Guard},
    {rule::sizes,             Anyhow, {}, {ManyMatrices, ManyLists, ManyChanges, ManyVertices}},
    {rule::context_state,     Anyhow, Threads},
    {rule::context_lists,     Anyhow, {Contexts, List}},
    {rule::context_state,     Anyhow, Contexts},

    // Calls that must be refused
    {rule::error_flag,        Anyhow, {}, {TwoErrors, LaterCall}},
    {rule::list_errors,       Anyhow, List, refusals | BadCall},
    {rule::error_begin_end,   Anyhow, InPrimitive},
    {rule::error_no_effect,   Anyhow, Count, refusals | BadCall},
    {rule::error_no_effect,   InColour, {}, refusals},
    {rule::es_face,           Anyhow, EsFace},
    {rule::es_pnames,         Anyhow, EsPname},
    {rule::error_scalar,      Anyhow, ScalarCall},
    {rule::error_pname,       Anyhow, BadPname},
    {rule::error_face,        Anyhow, BadFace},
    {rule::error_light,       Anyhow, BadLight},
    {rule::error_color_control, Anyhow, {BadMode, SeparateSpecular}},
    {rule::error_tracking,    Anyhow, {BadMode, TrackingMode}},
    {rule::error_shading,     Anyhow, BadMode},
    {rule::error_range,       Anyhow, BadValue},
    {rule::count_written,     Anyhow, Count},

    // Initial state
    {rule::initial_effect,    InColour, Initial},
    {rule::initial_enables,   Anyhow, Initial, switches},
    {rule::initial_light_colors, Anyhow, {Initial, Light}, {Diffuse, Specular}},
    {rule::initial_light,     Anyhow, {Initial, Light}},
    {rule::initial_material,  Anyhow, {Initial, Material}},
    {rule::initial_model,     Anyhow, Initial, model},
    {rule::initial_tracking,  Anyhow, {Initial, TrackingMode}},
    {rule::initial_shading,   Anyhow, Initial, shading},
    {rule::initial_current,   Anyhow, Initial},
    {rule::max_lights,        Anyhow, Limit},

    // Rare routes, and what lighting only shares a path with
    {rule::takes_effect,      Anyhow, {}, interruptions},
    {rule::command_forms,     Anyhow, {}, Traits::tagged(tag::Family | tag::ArrayFamily)},
    {rule::route_arrays,      Anyhow, {}, Traits::tagged(tag::ArrayFormat)},
    {rule::evaluators,        InColour, Evaluator, {}, Tracking},
    {rule::shader_replaces,   Anyhow, FragmentProgram},
    {rule::takes_effect,      InColour, {AfterDraw}, other_state},
    {rule::other_state,       Anyhow, {}, other_state},

    // Tracking, where it is more than the way in for a colour
    {rule::tracking_evaluator, Anyhow, Evaluator},
    {rule::tracking_wins,     Anyhow, Overridden, {}, {Push, TrackingOff}},

    // Lists and pushes
    {rule::list_queries,      Anyhow, WhileCompiling, {}, Executed},
    {rule::list_compile,      Anyhow, Executed},
    {rule::list_compile,      Anyhow, List, {}, {Called, EmptyPrimitive}},
    {rule::list_matrix,       Anyhow, List, {SetUnderMatrix, LateMatrix, Matrix}},
    {rule::list_equivalent,   Anyhow, List},
    {rule::attrib_depth,      Anyhow, StackDepth},
    {rule::attrib_depth,      Anyhow, NestedPush, {}, OtherBit},
    {rule::attrib_eye_space,  Anyhow, Push, {SetUnderMatrix, LateMatrix, Matrix}},
    {rule::attrib_lighting,   Anyhow, LightingBit},
    {rule::attrib_enable,     Anyhow, EnableBit},
    {rule::tracking_follows,  Anyhow, {Push, Tracking}},
    {rule::attrib_others,     Anyhow, Push},

    // Types
    {rule::normal_int,        Anyhow, IntegerNormal, {}, Fixed},
    {rule::color_int,         Anyhow, IntegerColor, {}, {Fixed, Tracking}},
    {rule::color_int,         Anyhow, {IntegerColor, Arrays, OutOfUnit}, {}, Fixed},
    {rule::position_transform, Anyhow, {SetUnderMatrix, Position}, {Integer, Fixed}},
    {rule::model_boolean,     Anyhow, OddBoolean},
    {rule::fixed_query,       InState, FixedQuery},
    {rule::fixed_set,         Anyhow, Fixed},
    {rule::query_boolean,     InState, BooleanQuery},
    {rule::query_int_saturation, InState, {IntegerQuery, Huge}},
    {rule::query_int_color,   InState, IntegerQuery, colours, OneFace},
    {rule::query_int_rounding, InState, IntegerQuery, {}, {OneFace}},
    {rule::set_int_color,     Anyhow, Integer, colours},
    {rule::set_int_direct,    Anyhow, Integer, {}, Refused},

    // Other ways in and out
    {rule::shader_replaces,   Anyhow, {}, {ReplacedStage, ProgramSides}},
    {rule::per_vertex_material, Anyhow, BetweenVertices},
    {rule::glsl_state,        Anyhow, Glsl},
    {rule::program_state,     Anyhow, ArbProgram},
    {rule::window_pos,        Anyhow, WindowPos},
    {rule::raster_secondary,  Anyhow, RasterSecondary},
    {rule::raster_secondary,  Anyhow, {Raster, SeparateSpecular}},
    {rule::raster_valid,      Anyhow, Raster, {RasterValid, Clipped}},
    {rule::raster_color,      Anyhow, Raster},
    {rule::feedback,          Anyhow, Feedback},
    {rule::route_buffers,     Anyhow, Buffers},
    {rule::route_arrays,      Anyhow, Arrays},
    {rule::clamp_control,     InColour, {}, {Clamping, FloatTarget}},
    {rule::takes_effect,      InColour, {}, in_time},
    {rule::framebuffer,       Anyhow, {}, {Window, Rgb565, Rgba8, Dither}, Initial},

    // State
    {rule::tracking_lasts,    Anyhow, TrackingOff},
    {rule::tracking_at_once,  InState, {Tracking, MaterialFirst}},
    {rule::tracking_follows,  InState, Material, {Color, Tracking, TrackingMode}},
    {rule::route_immediate,   Anyhow, Color3},
    {rule::transform_time,    Anyhow, {}, {MatrixMode}},
    {rule::transform_time,    InState, {}, {LateMatrix, Matrix}},
    {rule::position_transform, InState, Position, {}, {OtherParameter, Huge, OtherLight}},
    {rule::position_transform, InState, {Position, SetUnderMatrix}},
    {rule::spot_direction_transform, InState, SpotDirection, {}, {OtherParameter, Huge, OtherLight}},
    {rule::spot_direction_transform, InState, {SpotDirection, SetUnderMatrix}},
    {rule::material_both,     InState, AmbientAndDiffuse},
    {rule::light_isolation,   InState, {OtherParameter, Light}},
    {rule::material_isolation, InState, {OtherParameter, Material}},
    {rule::takes_effect,      InState, SetTwice},
    {rule::light_unclamped,   InStateOrError, Light, {OutOfUnit, Huge}},
    {rule::material_unclamped, InStateOrError, Material, {OutOfUnit, Huge}},
    {rule::model_unclamped,   InStateOrError, {SceneAmbient, OutOfUnit}},
    {rule::range_legal,       InError, Refused, attenuations | Traits{Spot, SpotExponent, Shininess}, {Query, VectorForm}},
    {rule::light_set,         InStateOrError, Light},
    {rule::material_set,      InStateOrError, Material},
    {rule::model_set,         InStateOrError, {}, model},
    {rule::tracking_set,      InStateOrError, TrackingMode},
    {rule::clamp_control,     InStateOrError, Clamping},
    {rule::provoking,         InStateOrError, FirstVertex},
    {rule::shading_set,       InStateOrError, Flat},
    {rule::enable_set,        InStateOrError, {}, switches},
    {rule::route_immediate,   InStateOrError, {}, {Color, Normal}},
    {rule::error_flag,        InError},

    // Colours
    {rule::alpha,             Anyhow, Alpha, {}, Tracking},
    {rule::index_ignored,     Anyhow, ColorIndexes},
    {rule::clipping,          Anyhow, {}, {Clipped, ClipPlane}},
    {rule::perspective,       Anyhow, Perspective},
    {rule::provoking,         Anyhow, FirstVertex},
    {rule::flat,              Anyhow, Flat},
    {rule::tracking_follows,  Anyhow, Tracking},
    {rule::separate_specular, Anyhow, {}, {SeparateSpecular, SecondaryColor, ColorSum, Texture}},
    {rule::side_selection,    Anyhow, {}, {PolygonMode, FrontFace}},
    {rule::side_selection,    Anyhow, TwoSide, {}, {Clockwise, Behind}},
    {rule::two_side,          Anyhow, {}, {TwoSide, Clockwise}},
    {rule::clamp_once,        Anyhow, {}, {OutOfUnit, Saturated}, attenuations | Traits{Spot, Shininess}},
    {rule::smooth,            Anyhow, Gradient},
    {rule::smooth,            Anyhow, Lit, {Polygon, Line}},
    {rule::route_immediate,   Anyhow, Batch},
    {rule::vertex_w,          Anyhow, VertexW},
    {rule::light_w,           Anyhow, LightW},
    {rule::normal_normalize,  Anyhow, Normalize},
    {rule::normal_rescale,    Anyhow, Rescale},
    {rule::local_viewer,      Anyhow, LocalViewer},
    {rule::transform_time,    Anyhow, LateMatrix},
    {rule::spot_directional,  Anyhow, DirectionalSpot},
    {rule::zero_power,        Anyhow, ZeroShininess},
    {rule::ambient,           Anyhow, Ambient, {}, {Diffuse, Specular}},
    {rule::spot,              Anyhow, Spot},
    {rule::spot_off,          Anyhow, SpotExponent},
    {rule::attenuation,       Anyhow, {}, attenuations},
    {rule::normal_transform,  Anyhow, Lit, {Matrix, NormalNotUnit}},
    {rule::equation_sum,      Anyhow, {}, {TwoLights, LightOff}},
    {rule::specular_facing,   Anyhow, {Specular, Behind}},
    {rule::light_position,    Anyhow, {}, {Positional, DirectionNotUnit}},
    {rule::local_viewer,      Anyhow, {Specular, OffCentre}},
    {rule::light_position,    Anyhow, OffCentre},
    {rule::equation_sum,      Grossly, {OtherLight, Diffuse}},
    {rule::specular,          Anyhow, Specular},
    {rule::emission,          Anyhow, Emission},
    {rule::diffuse,           Anyhow, Diffuse},
    {rule::scene_ambient,     Anyhow, SceneAmbient},
    {rule::equation_sum,      Anyhow, Lit},
    {rule::lighting_off,      InColour},
  };
  // clang-format on
}

bool fits(Showing seen, const results::Trigger& trigger) {
  using enum results::Symptom;
  const results::Symptom symptom = trigger.symptom;
  // A slight error or a death with no lit vertex is in setting or getting.
  const bool is_lit = trigger.traits.has_any({Trait::Lit, Trait::Glsl, Trait::ArbProgram});
  const bool is_of_state = symptom == State || (symptom == Precision && !is_lit);
  switch (seen) {
    case Showing::InColour:
      return symptom == Color || (symptom == Precision && is_lit);
    case Showing::Grossly:
      return symptom == Color;
    case Showing::InState:
      return is_of_state;
    case Showing::InError:
      return symptom == Error;
    case Showing::InStateOrError:
      return is_of_state || symptom == Error || (symptom != Color && !is_lit);
    default:
      return true;
  }
}

}  // namespace

const harness::Rule& blame(const results::Trigger& trigger, const reference::Profile& profile) {
  static const std::vector<Verdict> rows = verdicts();
  const Traits& traits = trigger.traits;
  for (const Verdict& row : rows) {
    const bool holds =
        includes(row.rule.apis, profile.api) && profile.version >= row.rule.advisory_before;
    if (holds && fits(row.seen, trigger) && traits.has(row.all) && !traits.has_any(row.none) &&
        (row.one_of.empty() || traits.has_any(row.one_of))) {
      return row.rule;
    }
  }
  return rule::takes_effect;
}

}  // namespace lightcts::suite
