#include "harness/diagnosis/traits/subjects.hpp"

#include <map>

#include "reference/state/conversions.hpp"
#include "reference/state/other_state.hpp"
#include "reference/state/queries.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;
using reference::Kind;

constexpr double largest_int = 2147483647;

std::vector<Subject> subject_table() {
  const std::vector<Values> colours = {{0.5, 0.25, 0.75, 1}, {0.25, 0.75, 0.5, 0.5}, {1, 1, 1, 1}};
  const auto parameter = [](Trait topic, Group group, GLenum pname, std::vector<Values> samples) {
    const Feature feature = reference::find_parameter(group, pname)->feature;
    return Subject{topic, Setter::Parameter, pname, group, Op::Finish, feature, std::move(samples)};
  };
  const auto flag = [](Trait topic, GLenum capability, Feature feature = Feature::Core) {
    return Subject{topic,      Setter::Switch, capability, Group::Model,
                   Op::Finish, feature,        {{1}, {0}}};
  };
  const auto other = [](Trait topic, GLenum pname, Op setter, std::vector<Values> samples = {}) {
    return Subject{topic,
                   Setter::Other,
                   pname,
                   Group::Model,
                   setter,
                   reference::command(setter).feature,
                   std::move(samples)};
  };
  const auto read_only = [](Trait topic, GLenum pname) {
    return Subject{topic, Setter::None, pname};
  };
  using enum Trait;
  // clang-format off
  return {
    parameter(Diffuse,              Group::Light, GL_DIFFUSE, colours),
    parameter(Ambient,              Group::Light, GL_AMBIENT, colours),
    parameter(Specular,             Group::Light, GL_SPECULAR, colours),
    parameter(Position,             Group::Light, GL_POSITION,
              {{0, 0, 2, 1}, {0.6, 0, 0.8, 0}, {3, 0, 4, 1}, {1, 2, 3, 1}, {1, 2, 3, 0}, {0, 0, 4, 2}}),
    parameter(SpotDirection,        Group::Light, GL_SPOT_DIRECTION, {{0.6, 0, -0.8}, {0, 0, -0.5}, {1, 2, 3}}),
    parameter(Spot,                 Group::Light, GL_SPOT_CUTOFF, {{45}, {10}}),
    parameter(SpotExponent,         Group::Light, GL_SPOT_EXPONENT, {{2}, {16}}),
    parameter(ConstantAttenuation,  Group::Light, GL_CONSTANT_ATTENUATION, {{2}, {4}}),
    parameter(LinearAttenuation,    Group::Light, GL_LINEAR_ATTENUATION, {{1}, {4}}),
    parameter(QuadraticAttenuation, Group::Light, GL_QUADRATIC_ATTENUATION, {{1}, {4}}),
    parameter(Diffuse,              Group::Material, GL_DIFFUSE, colours),
    parameter(Ambient,              Group::Material, GL_AMBIENT, colours),
    parameter(Specular,             Group::Material, GL_SPECULAR, colours),
    parameter(Emission,             Group::Material, GL_EMISSION, colours),
    parameter(Shininess,            Group::Material, GL_SHININESS, {{1}, {8}}),
    parameter(ColorIndexes,         Group::Material, GL_COLOR_INDEXES, {{1, 2, 3}, {3, 1, 2}}),
    parameter(AmbientAndDiffuse,    Group::Material, GL_AMBIENT_AND_DIFFUSE, colours),
    parameter(SceneAmbient,         Group::Model, GL_LIGHT_MODEL_AMBIENT, colours),
    parameter(TwoSide,              Group::Model, GL_LIGHT_MODEL_TWO_SIDE, {{1}, {0}}),
    parameter(LocalViewer,          Group::Model, GL_LIGHT_MODEL_LOCAL_VIEWER, {{1}, {0}}),
    parameter(SeparateSpecular,     Group::Model, GL_LIGHT_MODEL_COLOR_CONTROL,
              {{GL_SEPARATE_SPECULAR_COLOR}, {GL_SINGLE_COLOR}}),
    flag(Lit,          GL_LIGHTING),
    flag(LightOn,      GL_LIGHT0),
    flag(Normalize,    GL_NORMALIZE),
    flag(Rescale,      GL_RESCALE_NORMAL, Feature::RescaleNormal),
    flag(Tracking,     GL_COLOR_MATERIAL),
    flag(ColorSum,     GL_COLOR_SUM, Feature::SecondaryColor),
    other(Flat,         GL_SHADE_MODEL, Op::ShadeModel, {{GL_FLAT}, {GL_SMOOTH}}),
    other(TrackingMode, GL_COLOR_MATERIAL_PARAMETER, Op::ColorMaterial,
          {{GL_FRONT_AND_BACK, GL_DIFFUSE}, {GL_FRONT_AND_BACK, GL_EMISSION}, {GL_FRONT, GL_DIFFUSE}}),
    other(FirstVertex,  GL_PROVOKING_VERTEX, Op::ProvokingVertex,
          {{GL_FIRST_VERTEX_CONVENTION}, {GL_LAST_VERTEX_CONVENTION}}),
    other(Clamping,     GL_CLAMP_VERTEX_COLOR, Op::ClampColor,
          {{GL_CLAMP_VERTEX_COLOR, GL_FALSE}, {GL_CLAMP_VERTEX_COLOR, GL_TRUE}}),
    other(Color,        GL_CURRENT_COLOR, Op::Color4f, colours),
    other(Normal,       GL_CURRENT_NORMAL, Op::Normal3f,
          {{0.6, 0, 0.8}, {0, 0, -1}, {0, 0, 0.5}, {-0.6, 0, -0.8}, {0, 0.8, 0.6}}),
    other(SecondaryColor, GL_CURRENT_SECONDARY_COLOR, Op::SecondaryColor3f),
    other(FrontFace,    GL_FRONT_FACE, Op::FrontFace),
    other(PolygonMode,  GL_POLYGON_MODE, Op::PolygonMode),
    other(Texture,      GL_TEXTURE_2D, Op::TexImage2D),
    other(ClipPlane,    GL_CLIP_PLANE0, Op::ClipPlane),
    other(Fog,          GL_FOG, Op::Fogf),
    other(TexEnv,       GL_TEXTURE_ENV_MODE, Op::TexEnvi),
    other(SecondUnit,   GL_ACTIVE_TEXTURE, Op::ActiveTexture),
    other(TexGen,       GL_TEXTURE_GEN_S, Op::TexGeni),
    other(Culling,      GL_CULL_FACE, Op::CullFace),
    other(ClipOrigin,   GL_CLIP_ORIGIN, Op::ClipControl),
    other(PointStyle,   GL_POINT_SMOOTH, Op::PointSize),
    other(PointStyle,   GL_POINT_SPRITE, Op::PointParameterfv),
    other(LineStyle,    GL_LINE_SMOOTH, Op::LineWidth),
    other(AlphaTest,    GL_ALPHA_TEST, Op::AlphaFunc),
    other(DepthTest,    GL_DEPTH_TEST, Op::DepthFunc),
    other(Blending,     GL_BLEND, Op::BlendFunc),
    other(Blending,     GL_COLOR_WRITEMASK, Op::ColorMask),
    read_only(AutoNormal,      GL_AUTO_NORMAL),
    read_only(Dither,          GL_DITHER),
    read_only(ProgramSides,    GL_VERTEX_PROGRAM_TWO_SIDE),
    read_only(Limit,           GL_MAX_LIGHTS),
    read_only(StackDepth,      GL_ATTRIB_STACK_DEPTH),
    read_only(RasterSecondary, GL_CURRENT_RASTER_SECONDARY_COLOR),
    read_only(RasterValid,     GL_CURRENT_RASTER_POSITION_VALID),
  };
  // clang-format on
}

// A switch that has no row takes the word of its attribute group. Other state needs no row at all.
std::vector<Subject> with_other_state(std::vector<Subject> subjects) {
  const std::map<GLbitfield, Trait> topics = {
      {GL_TEXTURE_BIT, Trait::TexGen},       {GL_POINT_BIT, Trait::PointStyle},
      {GL_LINE_BIT, Trait::LineStyle},       {GL_POLYGON_BIT, Trait::PolygonStyle},
      {GL_SCISSOR_BIT, Trait::OtherTest},    {GL_STENCIL_BUFFER_BIT, Trait::OtherTest},
      {GL_COLOR_BUFFER_BIT, Trait::Blending}};
  for (const auto& [capability, group, feature] : reference::other_switches) {
    const bool is_a_route = group == GL_EVAL_BIT || capability == GL_FRAGMENT_PROGRAM_ARB;
    if (is_a_route || std::ranges::count(subjects, capability, &Subject::name) != 0) continue;
    subjects.push_back({topics.contains(group) ? topics.at(group) : Trait::OtherSetting,
                        Setter::None, capability});
  }
  for (std::size_t i = 0; i < reference::op_count; ++i) {
    const auto op = static_cast<Op>(i);
    if (is_a(op, Sort::OtherSetting))
      subjects.push_back({Trait::OtherSetting, Setter::Other, GL_NONE, Group::Model, op});
  }
  return subjects;
}

template <class Predicate>
const Subject* subject_where(Predicate predicate) {
  const std::span<const Subject> all = all_subjects();
  const auto found = std::ranges::find_if(all, predicate);
  return found == all.end() ? nullptr : &*found;
}

bool gives_a_name(Op op) {
  return op == Op::Enable || op == Op::Disable || is_one_of(op, Sort::GetState, Op::IsEnabled);
}

GLenum usual_name(GLenum name) {
  if (name - GL_LIGHT0 < 0x1000) return GL_LIGHT0;
  if (name == GL_MAX_ATTRIB_STACK_DEPTH) return GL_ATTRIB_STACK_DEPTH;
  return name == GL_COLOR_MATERIAL_FACE ? GL_COLOR_MATERIAL_PARAMETER : name;
}

Op usual_setter(Op op) {
  if (is_a(op, Sort::Normal)) return Op::Normal3f;
  if (is_a(op, Sort::Colour)) return Op::Color4f;
  if (op == Op::Fogfv) return Op::Fogf;
  return op == Op::ClipPlanef ? Op::ClipPlane : op;
}

double decoded(double value, GLenum type, Kind kind) {
  if (kind == Kind::Choice || type == GL_FLOAT) return value;
  if (kind != Kind::Colour || type == GL_FIXED) return reference::plain(value, type);
  const double fraction = reference::normalised(value, type, {.version = 46}).middle();
  return std::round(fraction * 1e4) / 1e4 + 0.0;
}

double encoded(double value, GLenum type, Kind kind) {
  if (type == GL_FLOAT) return static_cast<float>(value);
  const double scale = type == GL_FIXED ? 65536 : kind == Kind::Colour ? largest_int : 1;
  const double scaled = std::round(kind == Kind::Choice ? value : value * scale);
  return std::isnan(scaled) ? 0 : std::clamp(scaled, -largest_int, largest_int);
}

}  // namespace

const reference::Parameter* Subject::parameter() const {
  return setter == Setter::Parameter ? reference::find_parameter(group, name) : nullptr;
}

Traits Subject::traits() const {
  Traits all = topic;
  all.add_if(group == Group::Light, Trait::Light);
  all.add_if(group == Group::Material, Trait::Material);
  return all;
}

std::span<const Subject> all_subjects() {
  static const std::vector<Subject> subjects = with_other_state(subject_table());
  return subjects;
}

const Subject* subject_of(const Call& call) {
  if (const auto access = reference::access_of(call)) {
    return subject_where([&](const Subject& subject) {
      return subject.name == access->pname && subject.group == access->group &&
             subject.setter == Setter::Parameter;
    });
  }
  if (gives_a_name(call.op)) {
    return subject_where([name = usual_name(call.enum_at(0))](const Subject& subject) {
      return subject.name == name && subject.group == Group::Model;
    });
  }
  static const auto by_setter = [] {
    std::array<const Subject*, reference::op_count> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] = subject_where([op = usual_setter(static_cast<Op>(i))](const Subject& subject) {
        return subject.setter == Setter::Other && subject.other_setter == op;
      });
    }
    return all;
  }();
  return by_setter[static_cast<std::size_t>(call.op)];
}

const Subject* subject_in(const Action& action) {
  return action.opens || action.sweep ? nullptr : subject_of(action.call);
}

std::optional<GLenum> light_of(const Call& call) {
  const bool may_name_one =
      gives_a_name(call.op) || is_a(call.op, Sort::SetLight) || is_a(call.op, Sort::GetLight);
  if (!may_name_one || call.enum_at(0) - GL_LIGHT0 >= 0x1000) return std::nullopt;
  return call.enum_at(0) - GL_LIGHT0;
}

GLenum target_of(const Call& call) {
  const auto access = reference::access_of(call);
  return light_of(call) || (access && access->group != Group::Model) ? call.enum_at(0) : 0;
}

Form form_of(const Call& call) {
  if (const auto access = reference::access_of(call)) return {access->type, !access->is_scalar};
  if (is_a(call.op, Sort::GetState)) return {call.element_type()};
  if (call.op == Op::IsEnabled) return {GL_UNSIGNED_BYTE};
  if (!is_one_of(call.op, Sort::Normal, Sort::Colour)) return {};
  return {reference::type_of_letter(reference::command(call.op).signature[0])};
}

Values values_of(const Call& setter) {
  if (setter.op == Op::Enable || setter.op == Op::Disable)
    return {setter.op == Op::Enable ? 1.0 : 0};
  const auto access = reference::access_of(setter);
  const std::size_t arguments = reference::command(setter.op).arguments().size();
  Values values = access ? Values(access->values.begin(), access->values.end())
                         : Values(setter.arguments.begin(), setter.arguments.begin() + arguments);
  const Subject* subject = subject_of(setter);
  const Kind kind = !access ? Kind::Colour : subject ? subject->parameter()->kind : Kind::Number;
  for (double& value : values) value = decoded(value, form_of(setter).type, kind);
  if (setter.op == Op::Color3f) values.push_back(1);
  return values;
}

Call setter_for(const Subject& subject, GLenum target, const Values& values, Form form) {
  if (subject.setter == Setter::Switch) {
    const GLenum capability = subject.name == GL_LIGHT0 ? target : subject.name;
    return {values[0] != 0 ? Op::Enable : Op::Disable, {1.0 * capability}};
  }
  if (subject.setter != Setter::Parameter) {
    Call call{subject.other_setter};
    std::ranges::transform(values, call.arguments.begin(),
                           [](double value) { return static_cast<float>(value); });
    return call;
  }
  constexpr Op scalar_forms[] = {Op::Lightf, Op::Materialf, Op::LightModelf};
  constexpr Op vector_forms[] = {Op::Lightfv, Op::Materialfv, Op::LightModelfv};
  const reference::Parameter& parameter = *subject.parameter();
  const bool is_vector = form.is_vector || parameter.count > 1;
  const Op op = (is_vector ? vector_forms : scalar_forms)[static_cast<int>(subject.group)];
  Values given = values;
  given.resize(parameter.count);
  for (double& value : given) value = encoded(value, form.type, parameter.kind);
  return Gl::setter_call(reference::of_type(op, form.type), target, subject.name, given);
}

Call query_for(const Subject& subject, GLenum target, GLenum type) {
  if (subject.group != Group::Model) {
    const Op op = subject.group == Group::Light ? Op::GetLightfv : Op::GetMaterialfv;
    const bool is_pair = subject.name == GL_AMBIENT_AND_DIFFUSE;
    return Gl::query_call(reference::of_type(op, type),
                          target == GL_FRONT_AND_BACK ? GL_FRONT : target,
                          is_pair ? GL_DIFFUSE : subject.name);
  }
  const GLenum name = subject.name == GL_LIGHT0 ? target : subject.name;
  if (type == GL_NONE && subject.setter == Setter::Switch) return {Op::IsEnabled, {1.0 * name}};
  if (type == GL_NONE) type = reference::value_count(name) > 1 ? GL_FLOAT : GL_INT;
  return Gl::query_call(reference::of_type(Op::GetFloatv, type), 0, name);
}

Call with_values(const Call& setter, const Values& values) {
  Call changed = setter_for(*subject_of(setter), target_of(setter), values, form_of(setter));
  if (setter.op != Op::Color3f) return changed;
  return {Op::Color3f, {changed.arguments[0], changed.arguments[1], changed.arguments[2]}};
}

Values middles(std::span<const Interval> values) {
  Values all;
  for (const Interval value : values) {
    // What is left of the interval's rounding would only make the number long.
    const double middle = value.middle();
    const double short_one = std::round(middle * 1e4) / 1e4 + 0.0;
    all.push_back(std::abs(short_one - middle) <= value.radius() / 8 ? short_one : middle);
  }
  return all;
}

}  // namespace lightcts::harness::diagnosis
