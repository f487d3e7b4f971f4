#include "reference/scope.hpp"

#include "reference/forms/equivalents.hpp"
#include "reference/state/conversions.hpp"

namespace lightcts::reference {
namespace {

using Enums = std::initializer_list<double>;

constexpr double most_elements = 1 << 22;
constexpr double widest_view = 4096;
constexpr int highest_order = 8;  // of a map, which every driver has

bool is_in(double value, Enums choices) { return std::ranges::count(choices, value) != 0; }
bool is_from(double value, double least, double most) { return least <= value && value <= most; }
bool is_any_face(double face) { return is_in(face, {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK}); }
bool is_comparison(double function) { return is_from(function, GL_NEVER, GL_ALWAYS); }

bool is_modelled_switch(GLenum capability) {
  return capability - GL_LIGHT0 < 0x1000 || capability == GL_PRIMITIVE_RESTART ||
         find_other_switch(capability) ||
         (capability != GL_TEXTURE1 &&
          std::ranges::count(all_switches(), capability, &Switch::capability) != 0);
}

bool gives_enough_values(const Access& access) {
  const Parameter* parameter = find_parameter(access.group, access.pname);
  return access.is_query || access.is_scalar ||
         access.values.size() >= (parameter ? parameter->count : 1);
}

bool is_modelled_array(const Call& call) {
  const bool has_size = call.op != Op::NormalPointer;
  const double size = has_size ? call.arguments[0] : 3;
  const GLenum type = call.enum_at(has_size);
  for (const int bytes : {call.int_at(has_size + 1), call.int_at(has_size + 2)}) {
    if (!is_from(bytes, 0, most_elements) || bytes % size_of(type) != 0) return false;
  }
  if (call.op == Op::VertexPointer && !is_from(size, 2, 4)) return false;
  if (is_packed(type)) return !has_size || is_in(size, {4, GL_BGRA});
  if (is_in(type, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT})) {
    return call.op == Op::ColorPointer &&
           (is_in(size, {3, 4}) || (size == GL_BGRA && type == GL_UNSIGNED_BYTE));
  }
  return is_in(type, {GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE, GL_HALF_FLOAT, GL_FIXED}) &&
         (call.op != Op::ColorPointer || is_in(size, {3, 4}));
}

bool is_buffer_target(double target) {
  return is_in(target, {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_DRAW_INDIRECT_BUFFER,
                        GL_PARAMETER_BUFFER});
}

double bytes_of_data(const Call& call) {
  return static_cast<double>(call.data.size() * size_of(call.element_type()));
}

bool is_modelled_fog(const Call& call) {
  const GLenum pname = call.enum_at(0);
  if (call.op == Op::Fogfv && call.data.size() < (pname == GL_FOG_COLOR ? 4 : 1)) return false;
  const double value = call.op == Op::Fogfv ? call.data[0] : call.arguments[1];
  if (pname == GL_FOG_MODE) return is_in(value, {GL_LINEAR, GL_EXP, GL_EXP2});
  if (pname == GL_FOG_COORD_SRC) return is_in(value, {GL_FOG_COORD, GL_FRAGMENT_DEPTH});
  if (pname == GL_FOG_DENSITY) return value >= 0;
  return is_in(pname, {GL_FOG_START, GL_FOG_END}) || (pname == GL_FOG_COLOR && call.op != Op::Fogf);
}

bool is_modelled_environment(double pname, double value) {
  if (is_in(pname, {GL_COMBINE_RGB, GL_COMBINE_ALPHA}))
    return is_in(value, {GL_REPLACE, GL_MODULATE, GL_ADD});
  if (is_in(pname, {GL_SRC0_RGB, GL_SRC0_ALPHA}))
    return is_in(value, {GL_TEXTURE, GL_PRIMARY_COLOR, GL_PREVIOUS});
  return pname == GL_TEXTURE_ENV_MODE &&
         is_in(value, {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE});
}

bool is_modelled_map(const Call& call) {
  const Arguments& a = call.arguments;
  const bool is_patch = call.op == Op::Map2f;
  const double target = a[0] - (is_patch ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0);
  const double size = is_in(target, {GL_MAP1_VERTEX_3, GL_MAP1_NORMAL}) ? 3 : 4;
  const auto is_an_axis = [&](std::size_t at) {
    return a[at] != a[at + 1] && a[at + 2] >= size && is_from(a[at + 3], 1, highest_order);
  };
  const double last = a[3] * (a[4] - 1) + (is_patch ? a[7] * (a[8] - 1) : 0);
  return is_in(target, {GL_MAP1_VERTEX_3, GL_MAP1_NORMAL, GL_MAP1_VERTEX_4, GL_MAP1_COLOR_4}) &&
         is_an_axis(1) && (!is_patch || is_an_axis(5)) && last + size <= std::ssize(call.data);
}

bool is_modelled_blend(double source, double destination) {
  const auto suits_both = [](double factor) {
    return factor <= GL_ONE || is_from(factor, GL_SRC_ALPHA, GL_ONE_MINUS_DST_ALPHA);
  };
  return (suits_both(source) || is_from(source, GL_DST_COLOR, GL_SRC_ALPHA_SATURATE)) &&
         (suits_both(destination) || is_from(destination, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR));
}

/// Of the commands that have an enum, a pointer or a limit on a number.
bool is_modelled_plain(const Call& call) {
  const Arguments& a = call.arguments;
  const auto values = static_cast<double>(call.data.size());
  // clang-format off
  switch (call.op) {
    case Op::ColorMaterial: case Op::ShadeModel:
      return true;  // validate knows their errors
    case Op::Enable: case Op::Disable:  return is_modelled_switch(call.enum_at(0));
    case Op::ProvokingVertex:  return is_in(a[0], {GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION});
    case Op::ClampColor:       return a[0] == GL_CLAMP_VERTEX_COLOR && is_in(a[1], {GL_TRUE, GL_FALSE, GL_FIXED_ONLY});
    case Op::MatrixMode:       return is_from(a[0], GL_MODELVIEW, GL_TEXTURE);
    case Op::LoadMatrixf: case Op::MultMatrixf:  return values >= 16;
    case Op::Begin:            return a[0] <= GL_POLYGON;
    case Op::EnableClientState:   return is_in(a[0], {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY});
    case Op::DisableClientState:  return is_from(a[0], GL_VERTEX_ARRAY, GL_COLOR_ARRAY) || is_in(a[0], {GL_SECONDARY_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY});
    case Op::VertexPointer: case Op::NormalPointer: case Op::ColorPointer:  return is_modelled_array(call);
    case Op::ArrayElement:     return is_from(a[0], 0, most_elements);
    case Op::DrawArrays:       return a[0] <= GL_POLYGON && is_from(a[1], 0, most_elements) && is_from(a[2], 0, most_elements);
    case Op::DrawElements:
      return a[0] <= GL_POLYGON && is_from(a[1], 0, most_elements) && is_in(a[2], {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT}) &&
             (call.data.empty() ? call.enum_at(3) % size_of(call.enum_at(2)) == 0 : call.type == a[2]);
    case Op::GenBuffers: case Op::GenVertexArrays:  return a[0] == 1;
    case Op::BindBuffer:       return is_buffer_target(a[0]);
    case Op::BufferData:       return is_buffer_target(a[0]) && a[1] == bytes_of_data(call) && is_in(a[3], {GL_STATIC_DRAW, GL_DYNAMIC_DRAW, GL_STREAM_DRAW});
    case Op::BufferSubData:    return is_buffer_target(a[0]) && is_from(a[1], 0, 1 << 30) && a[2] == bytes_of_data(call) && values > 0;
    case Op::PushClientAttrib: return (call.enum_at(0) & GL_CLIENT_VERTEX_ARRAY_BIT) != 0;
    case Op::LockArraysEXT:    return a[0] >= 0 && a[1] > 0;
    case Op::Fogf: case Op::Fogfv:  return is_modelled_fog(call);
    case Op::ActiveTexture:    return is_in(a[0], {GL_TEXTURE0, GL_TEXTURE1});
    case Op::TexEnvi:          return a[0] == GL_TEXTURE_ENV && is_modelled_environment(a[1], a[2]);
    case Op::TexGeni:
      return is_in(a[0], {GL_S, GL_T}) && a[1] == GL_TEXTURE_GEN_MODE &&
             is_in(a[2], {GL_EYE_LINEAR, GL_OBJECT_LINEAR, GL_SPHERE_MAP, GL_NORMAL_MAP, GL_REFLECTION_MAP});
    case Op::CullFace:         return is_any_face(a[0]);
    case Op::ClipControl:      return is_in(a[0], {GL_LOWER_LEFT, GL_UPPER_LEFT}) && a[1] == GL_NEGATIVE_ONE_TO_ONE;
    case Op::PointSize: case Op::LineWidth:  return a[0] > 0 && a[0] <= widest_view;
    case Op::AlphaFunc: case Op::DepthFunc:  return is_comparison(a[0]);
    case Op::BlendFunc:        return is_modelled_blend(a[0], a[1]);
    case Op::Map1f: case Op::Map2f:  return is_modelled_map(call);
    case Op::MapGrid1f:        return a[0] > 0;
    case Op::MapGrid2f:        return a[0] > 0 && a[3] > 0;
    case Op::Bitmap:           return is_from(a[0], 0, 8) && is_from(a[1], 0, 1) && values >= a[1];
    case Op::NewList:          return a[0] != 0 && is_in(a[1], {GL_COMPILE, GL_COMPILE_AND_EXECUTE});
    case Op::DeleteLists:      return a[1] >= 0 && a[0] + a[1] <= UINT32_MAX;
    case Op::Viewport:
      return std::abs(a[0]) + std::abs(a[1]) <= widest_view && is_from(a[2], 0, widest_view) && is_from(a[3], 0, widest_view);
    case Op::FrontFace:        return is_in(a[0], {GL_CW, GL_CCW});
    case Op::PolygonMode:      return is_any_face(a[0]) && is_from(a[1], GL_POINT, GL_FILL);
    case Op::ClipPlane: case Op::ClipPlanef:  return a[0] == GL_CLIP_PLANE0 && values >= 4;
    case Op::Hint:             return a[0] == GL_PERSPECTIVE_CORRECTION_HINT && is_from(a[1], GL_DONT_CARE, GL_NICEST);
    case Op::TexImage2D:       return a == Arguments{GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE} && values >= 4;
    case Op::Clear:            return (call.enum_at(0) & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)) == 0;
    case Op::ReadPixels:
      return is_from(a[2], 1, widest_view) && is_from(a[3], 1, widest_view) && a[4] == GL_RGBA &&
             is_in(a[5], {GL_UNSIGNED_BYTE, GL_FLOAT}) && a[6] == 4 * a[2] * a[3];
    case Op::FeedbackBuffer:   return is_from(a[0], 1, most_elements) && a[1] == GL_3D_COLOR;
    case Op::RenderMode:       return is_from(a[0], GL_RENDER, GL_SELECT);
    default:                   return command(call.op).arguments().find_first_of("emPQRWGTS") == std::string_view::npos;
  }
  // clang-format on
}

bool is_modelled_projection(const Call& form) {
  const bool is_frustum = has_in_its_name(form.op, "Frustum");
  if (!is_frustum && !has_in_its_name(form.op, "Ortho")) return true;
  const double* box = &form.arguments[numbers_of(form.op).first];
  return box[0] != box[1] && box[2] != box[3] && box[4] != box[5] &&
         (!is_frustum || (box[4] > 0 && box[5] > 0));
}

bool is_modelled_evaluation(const Call& form) {
  const Arguments& a = form.arguments;
  if (!is_one_of(form.op, Op::EvalMesh1, Op::EvalMesh2)) return true;
  return is_from(a[0], GL_POINT, form.op == Op::EvalMesh1 ? GL_LINE : GL_FILL) &&
         std::ranges::all_of(std::span(a).subspan(1),
                             [](double step) { return is_from(step, -256, 256); });
}

bool is_modelled_list_call(const Call& form) {
  const GLenum type = form.enum_at(1);
  const bool is_of_bytes = is_from(type, GL_2_BYTES, GL_4_BYTES);
  const double values = form.arguments[0] * (is_of_bytes ? type - GL_2_BYTES + 2 : 1);
  return is_from(type, GL_BYTE, GL_4_BYTES) &&
         form.type == (is_of_bytes ? GL_UNSIGNED_BYTE : type) &&
         is_from(values, 0, static_cast<double>(form.data.size()));
}

bool is_modelled_draw(const Call& form) {
  const std::string_view roles = roles_of(form.op), letters = command(form.op).arguments();
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const double most = roles[i] == 'i' ? 1024 : most_elements;
    if (letters[i] == 'i' && !is_from(form.arguments[i], roles[i] == 'b' ? -most : 0, most))
      return false;
    if (roles[i] == 'd' && form.arguments[i] > std::ssize(share_of_data(form, 1))) return false;
  }
  return std::ranges::all_of(form.data,
                             [](double value) { return std::abs(value) <= most_elements; });
}

/// Enough to work out its plain equivalent, whose calls are then looked at in turn.
bool is_modelled_form(const Call& form) {
  const Family family = family_of(form.op);
  if (family == Family::Evaluator) return is_modelled_evaluation(form);
  if (family == Family::Lists) return is_modelled_list_call(form);
  if (family == Family::Draw) return is_modelled_draw(form);
  if (form.op == Op::InterleavedArrays)
    return is_from(form.arguments[0], GL_V2F, GL_T4F_C4F_N3F_V4F) && form.arguments[1] >= 0;
  const Numbers numbers = numbers_of(form.op);
  if (numbers.is_packed && !is_packed(form.enum_at(family == Family::GenericVertex ? 1 : 0)))
    return false;
  if (family == Family::Rectangle) return !numbers.is_vector || form.data.size() == 4;
  if (numbers.is_vector) return form.data.size() >= (numbers.is_packed ? 1 : numbers.count);
  const bool takes_plain_numbers =
      is_per_vertex(family) || family == Family::RasterPosition || family == Family::WindowPosition;
  return takes_plain_numbers || is_modelled_projection(form);
}

bool is_on_trust(const Call& call) {
  const Op op = call.op;
  if (op == Op::Enable || op == Op::Disable) return call.enum_at(0) == GL_MULTISAMPLE;
  if (op == Op::ClampColor)
    return is_in(call.arguments[0], {GL_CLAMP_FRAGMENT_COLOR, GL_CLAMP_READ_COLOR});
  if (op == Op::PointParameterfv)
    return call.enum_at(0) == GL_POINT_DISTANCE_ATTENUATION && call.data.size() >= 3;
  if (family_of(op) == Family::GenericVertex) return call.enum_at(0) != 0;
  return op == Op::SecondaryColorPointer || op == Op::DeleteBuffers ||
         op == Op::DeleteVertexArrays || op == Op::SelectBuffer ||
         is_one_of(op, Op::DrawPixels, Op::CopyPixels, Op::CopyTexImage2D, Op::GenerateMipmap) ||
         is_one_of(op, Sort::Framebuffer, Sort::Renderbuffer, Sort::Shader, Sort::Program,
                   Sort::ArbProgram) ||
         is_one_of(op, Op::VertexPointerEXT, Op::NormalPointerEXT, Op::ColorPointerEXT,
                   Op::VertexAttribPointer, Op::EnableVertexAttribArray,
                   Op::DisableVertexAttribArray, Op::VertexArrayVertexOffsetEXT,
                   Op::VertexArrayNormalOffsetEXT, Op::VertexArrayColorOffsetEXT,
                   Op::EnableVertexArrayEXT, Op::DisableVertexArrayEXT) ||
         is_one_of(op, Op::MultiModeDrawArraysIBM, Op::MultiModeDrawElementsIBM) ||
         is_one_of(op, Op::DrawArraysIndirect, Op::DrawElementsIndirect,
                   Op::MultiDrawArraysIndirect, Op::MultiDrawElementsIndirect,
                   Op::MultiDrawArraysIndirectCount, Op::MultiDrawElementsIndirectCount) ||
         changes_context(op);
}

Feature feature_of_enum(GLenum name) {
  if (const OtherSwitch* other = find_other_switch(name)) return other->feature;
  // clang-format off
  switch (name) {
    case GL_RESCALE_NORMAL:  return Feature::RescaleNormal;
    case GL_COLOR_SUM: case GL_SECONDARY_COLOR_ARRAY:  return Feature::SecondaryColor;
    case GL_CURRENT_RASTER_SECONDARY_COLOR: case GL_VERTEX_PROGRAM_TWO_SIDE:  return Feature::Glsl;
    case GL_VERTEX_PROGRAM_ARB:  return Feature::VertexProgram;
    case GL_PROVOKING_VERTEX:    return Feature::ProvokingVertex;
    case GL_CLAMP_VERTEX_COLOR:  return Feature::ClampControl;
    case GL_PRIMITIVE_RESTART:   return Feature::Restart;
    case GL_FOG_COORD_SRC:       return Feature::FogCoordinate;
    case GL_ADD:                 return Feature::TextureAdd;
    case GL_COMBINE: case GL_COMBINE_RGB: case GL_COMBINE_ALPHA: case GL_SRC0_RGB: case GL_SRC0_ALPHA:
      return Feature::Combiners;
    case GL_NORMAL_MAP: case GL_REFLECTION_MAP:  return Feature::CubeTexGen;
    case GL_HALF_FLOAT:            return Feature::HalfFloatArrays;
    case GL_FIXED:                 return Feature::FixedPoint;
    case GL_INT_2_10_10_10_REV: case GL_UNSIGNED_INT_2_10_10_10_REV:  return Feature::PackedVertices;
    case GL_DRAW_INDIRECT_BUFFER:  return Feature::IndirectDraws;
    case GL_PARAMETER_BUFFER:      return Feature::IndirectCount;
    case GL_UNSIGNED_INT: case GL_INT: case GL_DOUBLE: case GL_STREAM_DRAW: case GL_ATTRIB_STACK_DEPTH:
    case GL_MAX_ATTRIB_STACK_DEPTH: case GL_COLOR_MATERIAL_FACE: case GL_COLOR_MATERIAL_PARAMETER:
    case GL_CURRENT_RASTER_COLOR: case GL_CURRENT_RASTER_POSITION_VALID:
      return Feature::Desktop;
    default:  return Feature::Core;
  }
  // clang-format on
}

bool has_array_format(const Call& call, const Profile& profile) {
  if (call.op == Op::VertexPointer) return profile.is_es() || call.enum_at(1) != GL_BYTE;
  if (call.op != Op::ColorPointer) return true;
  if (!profile.is_es()) return call.enum_at(0) != GL_BGRA || profile.has(Feature::BgraArrays);
  return call.int_at(0) == 4 && is_in(call.arguments[1], {GL_UNSIGNED_BYTE, GL_FIXED, GL_FLOAT});
}

}  // namespace

Scope scope_of(const Call& call) {
  if (is_on_trust(call)) return Scope::OnTrust;
  const std::optional<Access> access = access_of(call);
  const bool is_modelled =
      access ? gives_enough_values(*access)
      : family_of(call.op) != Family::None
          ? is_modelled_form(call)
          : is_one_of(call.op, Sort::GetState, Op::IsEnabled) || is_modelled_plain(call);
  return is_modelled ? Scope::Modelled : Scope::Outside;
}

bool is_known_to(const Call& call, const Profile& profile) {
  const std::string_view letters = command(call.op).arguments();
  // validate knows what each version makes of lighting's own enums.
  const bool is_validated =
      access_of(call) || is_one_of(call.op, Op::ColorMaterial, Op::ShadeModel);
  for (std::size_t i = 0; i < letters.size() && !is_validated; ++i) {
    if (letters[i] == 'e' && !profile.has(feature_of_enum(call.enum_at(i)))) return false;
    if (letters[i] == 'm' && profile.is_es() && call.enum_at(i) >= GL_QUADS) return false;
  }
  return profile.has(command(call.op).feature) && has_array_format(call, profile);
}

}  // namespace lightcts::reference
