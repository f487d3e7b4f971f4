#include "harness/fuzz/tags.hpp"

#include "reference/state/validation.hpp"

namespace lightcts::harness::fuzz {
namespace {

using reference::Access;
using reference::Group;
using reference::Profile;

// What is refused for its arguments alone is refused in any state.
bool is_refused(const Call& call, const Profile& profile) {
  static const reference::State any_state(fullest_profile(reference::Api::Gl));
  return reference::validate(call, any_state, profile).required != 0;
}

Tags only_if(bool condition, Tags tags) { return condition ? tags : Tags(); }

Tags tags_of_light(GLenum light) { return only_if(light != GL_LIGHT0, Tag::OtherLight); }

// clang-format off
/// Of a pname or a capability. Anything else is taken for a light.
Tags tags_of_name(GLenum name, Group group = Group::Model) {
  switch (name) {
    case GL_AMBIENT: case GL_DIFFUSE: case GL_SPECULAR: case GL_EMISSION: case GL_AMBIENT_AND_DIFFUSE:
      return group == Group::Light ? Tag::LightColor : Tag::MaterialColor;
    case GL_CONSTANT_ATTENUATION: case GL_LINEAR_ATTENUATION: case GL_QUADRATIC_ATTENUATION:
      return Tag::Attenuation;
    case GL_COLOR_MATERIAL: case GL_COLOR_MATERIAL_FACE: case GL_COLOR_MATERIAL_PARAMETER:
      return Tag::Tracking;
    case GL_SHADE_MODEL: case GL_PROVOKING_VERTEX:
      return Tag::Shading;
    case GL_POSITION:                  return Tag::Position;
    case GL_SPOT_DIRECTION:            return Tag::SpotDirection;
    case GL_SPOT_CUTOFF:               return Tag::SpotCutoff;
    case GL_SPOT_EXPONENT:             return Tag::SpotExponent;
    case GL_SHININESS:                 return Tag::Shininess;
    case GL_COLOR_INDEXES:             return Tag::ColorIndexes;
    case GL_LIGHT_MODEL_AMBIENT:       return Tag::ModelAmbient;
    case GL_LIGHT_MODEL_TWO_SIDE:      return Tag::TwoSide;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:  return Tag::LocalViewer;
    case GL_LIGHT_MODEL_COLOR_CONTROL: return Tag::ColorControl;
    case GL_LIGHTING:                  return Tag::Lighting;
    case GL_NORMALIZE:                 return Tag::Normalize;
    case GL_RESCALE_NORMAL:            return Tag::Rescale;
    case GL_CLAMP_VERTEX_COLOR:        return Tag::Clamping;
    case GL_CURRENT_COLOR:             return Tag::Color;
    case GL_CURRENT_NORMAL:            return Tag::Normal;
    case GL_CURRENT_RASTER_COLOR:      return Tag::RasterPos;
    case GL_ATTRIB_STACK_DEPTH:        return Tag::Attrib;
    default:                           return Tag::Lighting | tags_of_light(name);
  }
}
// clang-format on

Tags tags_of_type(GLenum type, bool is_query) {
  if (type == GL_FLOAT || type == GL_DOUBLE) return {};
  if (type == GL_FIXED) return is_query ? Tag::FixedQuery : Tag::Fixed;
  return is_query ? Tag::IntegerQuery : Tag::Integer;
}

// A refused call is about what is wrong with it, and hardly about what it would have set.
Tags tags_of_refusal(const Call& call, const Access& access, const Profile& profile) {
  const reference::Parameter* parameter = reference::find_parameter(access.group, access.pname);
  if (!parameter || !profile.has(parameter->feature)) return Tag::BadPname;
  if (access.is_scalar && parameter->count > 1) {
    if (access.group == Group::Model) return Tag::ScalarModel;
    return access.group == Group::Light ? Tag::ScalarLight : Tag::ScalarMaterial;
  }
  if (access.group == Group::Light && access.target - GL_LIGHT0 >= 8) return Tag::BadLight;
  if (access.group == Group::Material) {
    Call with_good_face = call;
    with_good_face.arguments[0] = access.is_query ? GL_FRONT : GL_FRONT_AND_BACK;
    if (!is_refused(with_good_face, profile)) return Tag::BadFace;
  }
  return Tag::BadValue | tags_of_name(access.pname, access.group);
}

Tags tags_of_access(const Call& call, const Access& access, const Profile& profile) {
  if (is_refused(call, profile)) return tags_of_refusal(call, access, profile);
  return tags_of_name(access.pname, access.group) | tags_of_type(access.type, access.is_query) |
         only_if(access.pname == GL_SPECULAR, Tag::Specular) |
         only_if(access.group == Group::Light, tags_of_light(access.target));
}

Tags tags_of_primitive(GLenum mode) {
  if (mode == GL_POINTS) return {};
  return mode < GL_TRIANGLES ? Tag::Lines : Tag::Polygons;
}

Tags tags_of_attribute(const Call& call) {
  const Tags subject = is_a(call.op, Sort::Normal) ? Tag::Normal : Tag::Color;
  const char letter = reference::command(call.op).signature[0];
  if (letter != 'f') return subject | (letter == 'x' ? Tag::Fixed : Tag::Integer);
  const auto [least, most] = std::ranges::minmax(call.arguments);
  return subject | only_if(call.op == Op::Color3f, Tag::Color3) |
         only_if(subject == Tag::Color && (least < 0 || most > 1), Tag::Overbright);
}

Tags tags_of_groups(GLbitfield groups) {
  return Tag::Attrib | only_if((groups & GL_LIGHTING_BIT) != 0, Tag::LightingBit) |
         only_if((groups & GL_ENABLE_BIT) != 0, Tag::EnableBit) |
         only_if((groups & GL_CURRENT_BIT) != 0, Tag::CurrentBit);
}

// clang-format off
Tags tags_of_command(const Call& call, const Profile& profile) {
  const auto first = [&] { return call.enum_at(0); };  // not every command starts with an enum
  switch (call.op) {
    case Op::Enable: case Op::Disable: case Op::IsEnabled:
      return is_refused(call, profile) ? Tag::BadLight : tags_of_name(first());
    case Op::ColorMaterial:
      return Tag::Tracking | only_if(is_refused(call, profile), Tag::BadMode);
    case Op::ShadeModel:
      return Tag::Shading | only_if(is_refused(call, profile), Tag::BadMode);
    case Op::DrawArrays: case Op::DrawElements:
      return Tag::Draw | tags_of_primitive(first()) | only_if(!profile.is_es(), Tag::Arrays);
    case Op::PushMatrix: case Op::PopMatrix:      return Tag::MatrixStack;
    case Op::FeedbackBuffer: case Op::RenderMode: return Tag::Feedback;
    case Op::PushAttrib:      return tags_of_groups(first());
    case Op::PopAttrib:       return Tag::Attrib;
    case Op::Begin:           return tags_of_primitive(first());
    case Op::ProvokingVertex: return Tag::Shading;
    case Op::ClampColor:      return Tag::Clamping;
    case Op::MatrixMode:      return Tag::MatrixMode;
    case Op::FrontFace:       return Tag::FrontFace;
    case Op::Vertex4f:        return Tag::Draw | Tag::VertexW;
    case Op::ArrayElement:    return Tag::Draw | Tag::Arrays;
    case Op::NormalPointer:   return Tag::Normal | tags_of_type(call.type, false);
    case Op::ColorPointer:    return Tag::Color | tags_of_type(call.type, false);
    case Op::End: case Op::GetError: case Op::DisableClientState:
      return {};
    default:
      return Tag::Draw;
  }
}
// clang-format on

Tags tags_of_call(const Call& call, const Profile& profile) {
  const Op op = call.op;
  if (const auto access = reference::access_of(call)) return tags_of_access(call, *access, profile);
  if (is_a(op, Sort::GetState)) {
    // An enum is at home in an integer.
    const Tags name = tags_of_name(call.enum_at(0));
    const bool is_enum = op == Op::GetIntegerv && call.output_count() == 1;
    return is_enum ? name : name | tags_of_type(call.element_type(), true);
  }
  if (sets_other_state(call)) return Tag::OtherState;
  if (is_a(op, Sort::Pixels) || op == Op::Flush) return Tag::Interruption;
  if (is_one_of(op, Sort::Normal, Sort::Colour)) return tags_of_attribute(call);
  if (is_a(op, Sort::MatrixChange)) return Tag::Matrix;
  if (is_a(op, Sort::List))
    return Tag::List | only_if(call.arguments[1] == GL_COMPILE_AND_EXECUTE, Tag::CompileAndExecute);
  return op == Op::RasterPos3f ? Tag::RasterPos : tags_of_command(call, profile);
}

}  // namespace

std::vector<Tag> Tags::list() const {
  std::vector<Tag> tags;
  for (std::size_t i = 0; i < std::size(tag_names); ++i) {
    if (has(static_cast<Tag>(i))) tags.push_back(static_cast<Tag>(i));
  }
  return tags;
}

Tags Tagger::tags_of(const Call& call) const {
  const Op op = call.op;
  const bool is_usual_in_primitive =
      is_one_of(op, Op::End, Sort::Vertex, Sort::Normal, Sort::Colour) || is_vertex(op);
  const bool is_query =
      is_one_of(op, Sort::GetLight, Sort::GetMaterial, Sort::GetState, Sort::Question) ||
      op == Op::ReadPixels;
  const Tags own = tags_of_call(call, *profile_);
  const bool meets_queue = !is_query && (own.has(Tag::Attrib) || own.has(Tag::Tracking));
  return own | only_if(in_primitive_ && !is_usual_in_primitive, Tag::InPrimitive) |
         only_if(compiling_ && is_query, Tag::WhileCompiling) |
         only_if(compiling_ && op == Op::CallList, Tag::NestedList) |
         only_if(pushes_ > 0 && op == Op::PushAttrib, Tag::NestedPush) |
         only_if(has_queue_ && meets_queue, Tag::Queued);
}

Tags Tagger::add(const Call& call) {
  const Tags tags = tags_of(call);
  const Op op = call.op;
  if (op == Op::Begin || op == Op::End) in_primitive_ = op == Op::Begin;
  if (op == Op::NewList || op == Op::EndList) compiling_ = op == Op::NewList;
  if (op == Op::PushAttrib) ++pushes_;
  if (op == Op::PopAttrib) pushes_ = std::max(pushes_ - 1, 0);
  if (is_a(op, Sort::SetMaterial) || is_one_of(op, Sort::Normal, Sort::Colour)) has_queue_ = true;
  if (is_a(op, Sort::GetMaterial) && !in_primitive_) has_queue_ &= is_refused(call, *profile_);
  return tags;
}

Tags tags_of(const Sequence& sequence, reference::Api api) {
  Tagger tagger(api);
  Tags tags;
  for (const Call& call : sequence) tags |= tagger.add(call);
  return tags;
}

}  // namespace lightcts::harness::fuzz
