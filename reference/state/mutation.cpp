#include "reference/state/mutation.hpp"

#include "reference/state/attribute_stack.hpp"
#include "reference/state/conversions.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

Interval converted(double given, Kind kind, GLenum type, const Profile& profile) {
  if (!std::isfinite(given)) return Interval::undefined();
  switch (kind) {
    case Kind::Colour:
      return normalised(given, type, profile);
    case Kind::Boolean:
      return given != 0 ? 1 : 0;
    case Kind::Choice:
      return given;
    default:
      return stored(plain(given, type));
  }
}

Vec4 value_to_keep(const Access& access, const State& state, const Profile& profile) {
  const Parameter& parameter = *find_parameter(access.group, access.pname);
  Vec4 value;
  for (std::size_t i = 0; i < parameter.count; ++i) {
    value[i] = converted(access.values[i], parameter.kind, access.type, profile);
    if (value[i].is_undefined()) return undefined4;
  }
  const Matrix& modelview = state.modelview.back();
  if (parameter.kind == Kind::Position) return modelview * value;
  if (parameter.kind == Kind::Direction) return extended(upper_left(modelview) * xyz(value), 0);
  return value;
}

void set_parameter(State& state, const Access& access, const Profile& profile) {
  const Vec4 value = value_to_keep(access, state, profile);
  const auto keep = [&](GLenum target, GLenum pname) {
    const std::span<Interval> kept = state.values(access.group, target, pname);
    std::copy_n(value.begin(), kept.size(), kept.begin());
  };
  if (access.group != Group::Material) return keep(access.target, access.pname);

  state.material_set_in_primitive = state.between_begin_and_end;
  // A tracked property ignores glMaterial.
  std::array<Vec4, 4> tracked;
  auto next = tracked.begin();
  for_each_tracked(state, [&](const Vec4& property) { *next++ = property; });
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    if (access.target != face && access.target != GL_FRONT_AND_BACK) continue;
    if (access.pname == GL_AMBIENT_AND_DIFFUSE) keep(face, GL_AMBIENT);
    keep(face, access.pname == GL_AMBIENT_AND_DIFFUSE ? GL_DIFFUSE : access.pname);
  }
  next = tracked.begin();
  for_each_tracked(state, [&](Vec4& property) { property = *next++; });
}

// The arguments of glColor, glNormal and the like. A missing alpha is 1.
Vec4 components_of(const Call& call, const Profile& profile) {
  const std::string_view letters = command(call.op).signature;
  Vec4 components = {0, 0, 0, 1};
  for (std::size_t i = 0; i < letters.size(); ++i) {
    components[i] = normalised(call.arguments[i], type_of_letter(letters[i]), profile);
  }
  return components;
}

Vec4 data_of(const Call& call, const Profile& profile) {
  Vec4 values;
  for (std::size_t i = 0; i < std::min(values.size(), call.data.size()); ++i) {
    values[i] = normalised(call.data[i], call.element_type(), profile);
  }
  return values;
}

void change_matrix(std::vector<Matrix>& stack, const Call& call, const Profile& profile) {
  Matrix& top = stack.back();
  if (call.op == Op::LoadIdentity) top = Matrix();
  if (call.op == Op::LoadMatrixf) top = Matrix::from_columns(call.data);
  if (call.op == Op::MultMatrixf) top = top * Matrix::from_columns(call.data);
  if (call.op == Op::Translatef) top = top * Matrix::translation(xyz(components_of(call, profile)));
  if (call.op == Op::Scalef) top = top * Matrix::scaling(xyz(components_of(call, profile)));
  if (call.op == Op::Rotatef) {
    const Vec4 given = components_of(call, profile);
    top = top * Matrix::rotation(given[0], {given[1], given[2], given[3]});
  }
  if (call.op == Op::PushMatrix) stack.push_back(Matrix(top));
  if (call.op == Op::PopMatrix) stack.pop_back();
}

void set_flag(State& state, GLenum capability, bool value) {
  const bool was_tracking = state.on.colour_material;
  if (bool* flag = state.flag(capability)) *flag = value;
  // A call that changes nothing need not settle what a pop has left open.
  if (!was_tracking) track_colour(state);
}

// The plane is kept in eye space, so it goes through the inverse of the model-view matrix.
Vec4 eye_plane(const Vec4& plane, const Matrix& modelview) {
  const Vec3 normal = normal_matrix(modelview) * xyz(plane);
  const Vec3 origin = {modelview.rows[0][3], modelview.rows[1][3], modelview.rows[2][3]};
  return extended(normal, plane[3] - dot(normal, origin));
}

void set_by_command(State& state, const Call& call, const Profile& profile) {
  Lighting& lighting = state.lighting;
  switch (call.op) {
    case Op::Enable:
      return set_flag(state, call.enum_at(0), true);
    case Op::Disable:
      return set_flag(state, call.enum_at(0), false);
    case Op::ColorMaterial:
      if (lighting.tracked_face == call.enum_at(0) && lighting.tracked_property == call.enum_at(1))
        return;
      lighting.tracked_face = call.enum_at(0);
      lighting.tracked_property = call.enum_at(1);
      return track_colour(state);
    case Op::ShadeModel:
      lighting.shade_model = call.enum_at(0);
      return;
    case Op::ProvokingVertex:
      lighting.provoking_vertex = call.enum_at(0);
      return;
    case Op::ClampColor:
      if (call.enum_at(0) == GL_CLAMP_VERTEX_COLOR) lighting.clamp_vertex_colour = call.enum_at(1);
      return;
    case Op::MatrixMode:
      state.matrix_mode = call.enum_at(0);
      return;
    case Op::SecondaryColor3f:
      state.current.secondary_colour = rgb(components_of(call, profile));
      return;
    case Op::Map1f:
    case Op::Map2f:
      state.maps = with_map(state.maps, call);
      return;
    case Op::PushAttrib:
      return state.attribute_stack.push_back({call.enum_at(0), state});
    case Op::PopAttrib:
      return pop_attributes(state);
    case Op::Viewport:
      state.viewport = {call.int_at(0), call.int_at(1), call.int_at(2), call.int_at(3)};
      state.current.raster_place = undefined4;
      return;
    case Op::FrontFace:
      state.front_face = call.enum_at(0);
      return;
    case Op::PolygonMode:
      if (call.enum_at(0) != GL_BACK) state.polygon_modes[0] = call.enum_at(1);
      if (call.enum_at(0) != GL_FRONT) state.polygon_modes[1] = call.enum_at(1);
      return;
    case Op::ClipPlane:
    case Op::ClipPlanef:
      state.clip_plane = eye_plane(data_of(call, profile), state.modelview.back());
      return;
    case Op::TexImage2D:
      state.texel = data_of(call, profile);
      return;
    case Op::CopyTexImage2D:
      state.texel = undefined4;
      return;
    case Op::ClearColor:
      state.clear_colour = components_of(call, profile);
      return;
    case Op::FeedbackBuffer:
      state.feedback_room = call.int_at(0);
      return;
    case Op::SelectBuffer:
      state.has_select_buffer = true;
      return;
    default:
      return state.other.set(call);
  }
}

}  // namespace

void mutate(State& state, const Call& call, const Profile& profile) {
  if (const std::optional<Access> access = access_of(call)) {
    if (!access->is_query) set_parameter(state, *access, profile);
  } else if (is_one_of(call.op, Sort::MatrixChange, Sort::MatrixStack)) {
    change_matrix(state.matrix_stack(), call, profile);
  } else if (is_a(call.op, Sort::Normal)) {
    state.current.normal = xyz(components_of(call, profile));
  } else if (is_a(call.op, Sort::Colour)) {
    set_colour(state, components_of(call, profile));
  } else {
    set_by_command(state, call, profile);
  }
}

}  // namespace lightcts::reference
