#include "harness/diagnosis/traits/call_traits.hpp"

#include <map>

#include "reference/forms/families.hpp"
#include "reference/state/conversions.hpp"
#include "reference/state/validation.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::error_bit;
using reference::Group;
using reference::Kind;

// Fixed point has no room beyond this.
constexpr double huge = 32767;

Trait refusal_of_access(const Call& call, const reference::Access& access,
                        const reference::Profile& profile) {
  using enum Trait;
  const reference::Parameter* parameter = reference::find_parameter(access.group, access.pname);
  if (!parameter) return BadPname;
  if (!profile.has(parameter->feature)) return profile.is_es() ? EsPname : BadPname;
  if (access.is_scalar && parameter->count > 1) return ScalarCall;
  if (access.group == Group::Light &&
      !(light_of(call) && std::cmp_less(*light_of(call), profile.max_lights))) {
    return BadLight;
  }
  if (access.group == Group::Material) {
    const bool is_one_face = access.target == GL_FRONT || access.target == GL_BACK;
    if (is_one_face && !access.is_query && profile.is_es()) return EsFace;
    if (!is_one_face && (access.is_query || access.target != GL_FRONT_AND_BACK)) return BadFace;
  }
  return parameter->kind == Kind::Choice ? BadMode : BadValue;
}

Trait refusal_of_arguments(const Call& call, const reference::Profile& profile) {
  if (const auto access = reference::access_of(call)) {
    return refusal_of_access(call, *access, profile);
  }
  if (light_of(call)) return Trait::BadLight;
  return is_one_of(call.op, Sort::GetState, Op::IsEnabled) ? Trait::EsPname : Trait::BadMode;
}

Traits traits_of_query_type(const Call& query, const Subject* subject) {
  using enum Trait;
  const GLenum type = form_of(query).type;
  const GLenum home = subject ? form_of(query_for(*subject, GL_LIGHT0)).type : type;
  if (type == GL_FIXED) return FixedQuery;
  if (type == home) return {};
  if (type == GL_INT) return IntegerQuery;
  if (type == GL_FLOAT) return FloatQuery;
  return type == GL_DOUBLE ? DoubleQuery : BooleanQuery;
}

Traits traits_of_integers(GLenum type, Trait trait) {
  if (type == GL_FLOAT || type == GL_DOUBLE) return {};
  return type == GL_FIXED ? Traits{trait, Trait::Fixed} : Traits(trait);
}

Traits traits_of_groups(GLbitfield groups) {
  Traits traits = Trait::Push;
  traits.add_if((groups & GL_LIGHTING_BIT) != 0, Trait::LightingBit);
  traits.add_if((groups & GL_ENABLE_BIT) != 0, Trait::EnableBit);
  traits.add_if((groups & ~(GL_LIGHTING_BIT | GL_ENABLE_BIT)) != 0, Trait::OtherBit);
  return traits;
}

Traits traits_of_pointer(const Call& call, const reference::Profile& profile) {
  const bool is_normal = call.op == Op::NormalPointer;
  const GLenum type = call.enum_at(is_normal ? 0 : 1);
  Traits traits;
  traits.add_if(call.int_at(is_normal ? 1 : 2) != 0, Trait::Strided);
  traits.add_if(call.op != Op::VertexPointer && profile.is_es(), Trait::Arrays);
  traits.add_if(call.int_at(is_normal ? 2 : 3) != 0, Trait::Offset);
  if (reference::is_packed(type) || type == GL_HALF_FLOAT || call.enum_at(0) == GL_BGRA)
    return traits | Trait::Packed;
  if (call.op == Op::VertexPointer) {
    traits.add_if(type != GL_FLOAT, type == GL_FIXED ? Trait::Fixed : Trait::Integer);
    return traits;
  }
  traits.add_if(!is_normal && call.int_at(0) == 3, Trait::Color3);
  return traits | traits_of_integers(type, is_normal ? Trait::IntegerNormal : Trait::IntegerColor);
}

}  // namespace

Traits traits_of_refusal(const Call& call, reference::ErrorSet errors,
                         const reference::State& state, const reference::Profile& profile) {
  using enum Trait;
  Traits traits;
  if (state.is_core) return traits;
  traits.add_if((errors & error_bit(GL_STACK_OVERFLOW)) != 0, Overflow);
  traits.add_if((errors & error_bit(GL_STACK_UNDERFLOW)) != 0, Underflow);
  traits.add_if((errors & error_bit(GL_INVALID_OPERATION)) != 0,
                state.between_begin_and_end ? InPrimitive : OutOfOrder);
  if (errors & (error_bit(GL_INVALID_ENUM) | error_bit(GL_INVALID_VALUE))) {
    traits |= refusal_of_arguments(call, profile);
  }
  return traits;
}

Traits traits_of_form(const Call& call) {
  using enum Trait;
  const Subject* subject = subject_of(call);
  const Form form = form_of(call);
  Traits traits;
  traits.add_if(light_of(call).value_or(0) != 0, OtherLight);
  if (is_a_state_query(call.op)) {
    traits.add_if(target_of(call) == GL_BACK, OneFace);
    return traits | traits_of_query_type(call, subject);
  }
  if (is_one_of(call.op, Sort::Normal, Sort::Colour)) {
    traits.add_if(call.op == Op::Color3f, Color3);
    return traits | traits_of_integers(form.type,
                                       is_a(call.op, Sort::Normal) ? IntegerNormal : IntegerColor);
  }
  traits.add_if(target_of(call) == GL_FRONT || target_of(call) == GL_BACK, OneFace);
  traits.add_if(form.type != GL_FLOAT, form.type == GL_FIXED ? Fixed : Integer);
  traits.add_if(form.is_vector && subject && subject->parameter()->count == 1, VectorForm);
  return traits;
}

Traits traits_of_values(const Call& setter) {
  using enum Trait;
  const Subject* subject = subject_of(setter);
  if (!subject || (!subject->parameter() && subject->topic != Color && subject->topic != Normal)) {
    return {};
  }
  const Kind kind = subject->parameter()      ? subject->parameter()->kind
                    : subject->topic == Color ? Kind::Colour
                                              : Kind::Choice;
  const bool is_number = kind == Kind::Number || kind == Kind::Position || kind == Kind::Direction;
  Traits traits;
  for (const double value : values_of(setter)) {
    traits.add_if(!std::isfinite(value), NotFinite);
    traits.add_if(kind == Kind::Colour && (value < 0 || value > 1), OutOfUnit);
    traits.add_if(kind == Kind::Boolean && value != 0 && value != 1, OddBoolean);
    traits.add_if(is_number && value != std::round(value), Fraction);
    traits.add_if(is_number && std::abs(value) > huge, Huge);
  }
  return traits;
}

Traits traits_of_family(Op op) {
  using enum Trait;
  using reference::Family;
  const Family family = reference::family_of(op);
  if (family == Family::None) return {};
  static const std::map<Family, Trait> by_family = {
      {Family::Normal, NormalForm},         {Family::Colour, ColorForm},
      {Family::SecondaryColour, ColorForm}, {Family::Vertex, VertexForm},
      {Family::GenericVertex, VertexForm},  {Family::EvaluatedVertex, EvaluatorForm},
      {Family::RasterPosition, RasterForm}, {Family::WindowPosition, RasterForm},
      {Family::Rectangle, Rectangle},       {Family::Evaluator, EvaluatorForm},
      {Family::Matrix, MatrixForm},         {Family::NamedMatrix, NamedMatrix},
      {Family::Lists, CallLists},           {Family::Pointer, PointerForm}};
  if (family != Family::Draw) return by_family.at(family);
  constexpr std::pair<std::string_view, Trait> words[] = {{"Range", RangeDraw},
                                                          {"Multi", MultiDraw},
                                                          {"Instanced", Instanced},
                                                          {"BaseVertex", BaseVertex},
                                                          {"Indirect", Indirect}};
  Traits traits;
  for (const auto& [word, trait] : words)
    traits.add_if(reference::has_in_its_name(op, word), trait);
  return traits;
}

Traits traits_of_command(const Call& call, const reference::State& state,
                         const reference::Profile& profile) {
  using enum Trait;
  const auto only_if = [](bool condition, Traits traits) { return condition ? traits : Traits(); };
  if (is_one_of(call.op, Op::VertexPointer, Op::NormalPointer, Op::ColorPointer))
    return traits_of_pointer(call, profile);
  if (is_a(call.op, Sort::Pixels)) return AfterPixels;
  if (is_one_of(call.op, Sort::MatrixChange, Sort::MatrixStack)) {
    return only_if(state.matrix_mode != GL_MODELVIEW, MatrixMode) |
           only_if(state.matrix_stack().size() > 8, ManyMatrices);
  }
  switch (call.op) {
    case Op::DrawArrays:
      return only_if(!profile.is_es(), Arrays);
    case Op::DrawElements:
      return only_if(!profile.is_es(), Arrays) | Indexed;
    case Op::ArrayElement:
      return {Arrays, ArrayElement};
    case Op::BufferData:
      return Buffers;
    case Op::BufferSubData:
      return BufferUpdate;
    case Op::SecondaryColorPointer:
      return SecondaryArray;
    case Op::GenVertexArrays:
      return ArrayObject;
    case Op::PushClientAttrib:
      return ClientPush;
    case Op::LockArraysEXT:
      return Locked;
    case Op::PrimitiveRestartIndex:
      return Restart;
    case Op::Flush:
      return AfterFlush;
    case Op::EvalCoord1f:
    case Op::EvalCoord2f:
      return Evaluator;
    case Op::RasterPos3f:
      return Raster;
    case Op::WindowPos2f:
      return {Raster, WindowPos};
    case Op::RenderMode:
      return only_if(call.enum_at(0) == GL_FEEDBACK, Feedback) |
             only_if(call.enum_at(0) == GL_SELECT, AfterSelection);
    case Op::NewList:
      return only_if(call.enum_at(1) == GL_COMPILE_AND_EXECUTE, Executed) | List;
    case Op::CallList:
      return {List, Called};
    case Op::PushAttrib:
      return traits_of_groups(call.enum_at(0)) |
             only_if(!state.attribute_stack.empty(), NestedPush) |
             only_if(state.attribute_stack.size() > 3, DeepStack);
    case Op::CreateShader:
      return Glsl;
    case Op::ProgramStringARB:
      return ArbProgram;
    default:
      return traits_of_family(call.op);
  }
}

}  // namespace lightcts::harness::diagnosis
