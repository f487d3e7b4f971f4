#include "reference/state/validation.hpp"

#include "reference/forms/families.hpp"
#include "reference/state/conversions.hpp"

namespace lightcts::reference {
namespace {

constexpr ErrorSet invalid_enum = error_bit(GL_INVALID_ENUM);
constexpr ErrorSet invalid_value = error_bit(GL_INVALID_VALUE);
constexpr ErrorSet invalid_operation = error_bit(GL_INVALID_OPERATION);

ErrorSet unless(bool valid, ErrorSet error) { return valid ? 0 : error; }

bool is_one_of(GLenum value, std::initializer_list<GLenum> choices) {
  return std::find(choices.begin(), choices.end(), value) != choices.end();
}

bool is_face(GLenum face) { return is_one_of(face, {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK}); }

bool is_light(GLenum light, const Profile& profile) {
  return light - GL_LIGHT0 < static_cast<GLenum>(profile.max_lights);
}

bool has_valid_target(const Access& access, const Profile& profile) {
  if (access.group == Group::Light) return is_light(access.target, profile);
  if (access.group == Group::Model) return true;
  if (access.is_query) return is_one_of(access.target, {GL_FRONT, GL_BACK});
  return profile.is_es() ? access.target == GL_FRONT_AND_BACK : is_face(access.target);
}

ErrorSet range_error(Range range, double value, const Profile& profile) {
  const auto up_to = [value](double most) { return 0 <= value && value <= most; };
  switch (range) {
    case Range::SpotExponent:
      return unless(up_to(profile.max_spot_exponent), invalid_value);
    case Range::Shininess:
      return unless(up_to(profile.max_shininess), invalid_value);
    case Range::Cutoff:
      return unless(up_to(90) || value == 180, invalid_value);
    case Range::NotNegative:
      return unless(value >= 0, invalid_value);
    case Range::ColourControl:
      return unless(value == GL_SINGLE_COLOR || value == GL_SEPARATE_SPECULAR_COLOR, invalid_enum);
    default:
      return 0;
  }
}

Validity validate_access(const Access& access, const Profile& profile) {
  Validity validity{.required = unless(has_valid_target(access, profile), invalid_enum)};
  const Parameter* parameter = find_parameter(access.group, access.pname);
  if (!parameter || !profile.has(parameter->feature) ||
      (access.is_scalar && parameter->count > 1)) {
    validity.required |= invalid_enum;
  } else if (access.is_query) {
    // Only the reference pages reject this query.
    if (access.pname == GL_AMBIENT_AND_DIFFUSE) validity.optional = invalid_enum;
  } else if (std::all_of(access.values.begin(), access.values.end(),
                         [](double value) { return std::isfinite(value); })) {
    validity.required |=
        range_error(parameter->range, plain(access.values[0], access.type), profile);
  } else {
    validity.optional = ~ErrorSet{0};
  }
  return validity;
}

// The enums after the last light name nothing, up to those of the next block.
ErrorSet capability_error(GLenum capability, const Profile& profile) {
  const bool in_light_block = capability - GL_LIGHT0 < 0x1000;
  return unless(!in_light_block || is_light(capability, profile), invalid_enum);
}

// Every name that lightcts gives a core context is one of lighting's.
bool names_removed_state(const Call& call, const State& state, const Profile& profile) {
  const bool is_get = is_one_of(call.op, Sort::GetState, Op::IsEnabled);
  if (state.is_core) return is_get || call.op == Op::Enable || call.op == Op::Disable;
  const Parameter* parameter = is_get ? find_parameter(Group::Model, call.enum_at(0)) : nullptr;
  return parameter && profile.is_es() && !profile.has(parameter->feature);
}

ErrorSet other_errors(const Call& call, const State& state, const Profile& profile) {
  if (names_removed_state(call, state, profile)) return invalid_enum;
  switch (call.op) {
    case Op::ColorMaterial:
      return unless(is_face(call.enum_at(0)) &&
                        is_one_of(call.enum_at(1), {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE,
                                                    GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE}),
                    invalid_enum);
    case Op::ShadeModel:
      return unless(is_one_of(call.enum_at(0), {GL_FLAT, GL_SMOOTH}), invalid_enum);
    case Op::Enable:
    case Op::Disable:
    case Op::IsEnabled:
      return capability_error(call.enum_at(0), profile);
    case Op::PushAttrib:
      return unless(std::ssize(state.attribute_stack) < profile.max_attribute_depth,
                    error_bit(GL_STACK_OVERFLOW));
    case Op::PopAttrib:
      return unless(!state.attribute_stack.empty(), error_bit(GL_STACK_UNDERFLOW));
    case Op::PopMatrix:
      return unless(state.matrix_stack().size() > 1, error_bit(GL_STACK_UNDERFLOW));
    case Op::End:
      return unless(state.between_begin_and_end, invalid_operation);
    default:
      return 0;
  }
}

bool is_legal_between_begin_and_end(Op op) {
  return is_a(op, Sort::SetMaterial) ||
         is_one_of(op, Op::End, Sort::Vertex, Sort::Normal, Sort::Colour, Op::SecondaryColor3f,
                   Sort::Evaluation) ||
         op == Op::ArrayElement || op == Op::CallList || is_per_vertex(family_of(op)) ||
         op == Op::CallLists;
}

}  // namespace

Validity validate(const Call& call, const State& state, const Profile& profile) {
  const std::optional<Access> access = access_of(call);
  Validity validity = access ? validate_access(*access, profile)
                             : Validity{.required = other_errors(call, state, profile)};
  if (state.between_begin_and_end && !is_legal_between_begin_and_end(call.op)) {
    validity.required |= invalid_operation;
  }
  return validity;
}

}  // namespace lightcts::reference
