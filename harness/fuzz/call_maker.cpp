#include "harness/fuzz/call_maker.hpp"

namespace lightcts::harness::fuzz {

using reference::Group;

CallMaker::CallMaker(Random& random, reference::Api api, Tags allowed)
    : random_(random), profile_(fullest_profile(api)), allowed_(allowed) {
  if (!allowed.has(Tag::OtherLight) || !random_.one_in(3)) lights_.push_back(GL_LIGHT0);
  if (!allowed.has(Tag::OtherLight)) return;
  for (int more = random_.between(1, 2); more > 0; --more) {
    lights_.push_back(GL_LIGHT0 + random_.between(1, 7));
  }
}

GLenum CallMaker::type() {
  const bool is_es = profile_.is_es();
  if (!allowed_.has(is_es ? Tag::Fixed : Tag::Integer) || !random_.one_in(3)) return GL_FLOAT;
  return is_es ? GL_FIXED : GL_INT;
}

GLenum CallMaker::target(Group group, bool is_query) {
  if (group == Group::Light) return random_.pick(lights_);
  if (is_query) return random_.pick({GL_FRONT, GL_BACK});
  if (profile_.is_es()) return GL_FRONT_AND_BACK;
  return random_.pick({GL_FRONT, GL_BACK, GL_FRONT_AND_BACK, GL_FRONT_AND_BACK});
}

// On ES this gives the desktop's pnames too, which are errors there.
GLenum CallMaker::pname(Group group) { return random_.pick(reference::parameters(group)).pname; }

GLenum CallMaker::capability() {
  if (random_.one_in(3)) return random_.pick(lights_);
  return random_.pick(
      {GL_LIGHTING, GL_COLOR_MATERIAL, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_RESCALE_NORMAL});
}

Call CallMaker::setter_of(Group group, GLenum target, GLenum pname, Values values, bool scalar) {
  constexpr Op forms[][2] = {{Op::Lightfv, Op::Lightf},
                             {Op::Materialfv, Op::Materialf},
                             {Op::LightModelfv, Op::LightModelf}};
  const reference::Kind kind = reference::find_parameter(group, pname)->kind;
  const GLenum chosen = type();
  if (kind != reference::Kind::Choice) {
    for (double& value : values) value = as_type(value, chosen, kind == reference::Kind::Colour);
  }
  return Gl::setter_call(reference::of_type(forms[static_cast<int>(group)][scalar], chosen), target,
                         pname, values);
}

Call CallMaker::setter(Group group) {
  const GLenum where = target(group, false);
  const GLenum name =
      group == Group::Material && random_.one_in(7) ? GL_AMBIENT_AND_DIFFUSE : pname(group);
  const Values values = values_of(group, name);
  const bool scalar = values.size() == 1 && !random_.one_in(3);
  return setter_of(group, where, name, values, scalar);
}

Call CallMaker::any_setter() {
  return setter(random_.pick(
      {Group::Light, Group::Light, Group::Light, Group::Material, Group::Material, Group::Model}));
}

// Little can be seen while the lights are off.
Call CallMaker::switch_call() {
  const GLenum name = capability();
  const bool is_light = name == GL_LIGHTING || name - GL_LIGHT0 < 8;
  return {random_.one_in(is_light ? 4 : 2) ? Op::Disable : Op::Enable, {1.0 * name}};
}

Call CallMaker::mode_call() {
  const auto any = [&](std::initializer_list<double> names) { return random_.pick(names); };
  switch (random_.between(0, 6)) {
    case 0:
      return {Op::ShadeModel, {any({GL_FLAT, GL_SMOOTH})}};
    case 1:
      return {Op::FrontFace, {any({GL_CW, GL_CCW})}};
    case 2:
      return {Op::ProvokingVertex, {any({GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION})}};
    case 3:
      return {Op::ClampColor, {GL_CLAMP_VERTEX_COLOR, any({GL_TRUE, GL_FALSE, GL_FIXED_ONLY})}};
    default:
      return {Op::ColorMaterial,
              {any({GL_FRONT, GL_BACK, GL_FRONT_AND_BACK}),
               any({GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE})}};
  }
}

Call CallMaker::attribute_push() {
  GLbitfield groups = random_.one_in(8) ? GL_ALL_ATTRIB_BITS : 0;
  for (int more = random_.between(1, 2); more > 0; --more) {
    groups |= random_.pick({GL_LIGHTING_BIT, GL_LIGHTING_BIT, GL_ENABLE_BIT, GL_CURRENT_BIT,
                            GL_TRANSFORM_BIT, GL_POLYGON_BIT});
  }
  return {Op::PushAttrib, {1.0 * groups}};
}

Call CallMaker::plain_query() {
  GLenum name = random_.one_in(2) ? pname(Group::Model) : capability();
  if (random_.one_in(3)) {
    name =
        random_.pick({GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_SHADE_MODEL, GL_COLOR_MATERIAL_FACE,
                      GL_COLOR_MATERIAL_PARAMETER, GL_ATTRIB_STACK_DEPTH, GL_PROVOKING_VERTEX});
  }
  const Op op = random_.pick({Op::GetFloatv, Op::GetIntegerv, Op::GetBooleanv,
                              profile_.is_es() ? Op::GetFixedv : Op::GetDoublev});
  return Gl::query_call(op, 0, name);
}

Call CallMaker::query() {
  if (random_.one_in(4)) return plain_query();
  if (random_.one_in(8)) return {Op::IsEnabled, {1.0 * capability()}};
  const Group group = random_.pick({Group::Light, Group::Material});
  const GLenum other_type = profile_.is_es() ? GL_FIXED : GL_INT;
  const Op op = reference::of_type(group == Group::Light ? Op::GetLightfv : Op::GetMaterialfv,
                                   random_.one_in(3) ? other_type : GL_FLOAT);
  const GLenum where = target(group, true);
  return Gl::query_call(op, where, pname(group));
}

// 200 is a legal exponent for some drivers, which the reference knows.
Call CallMaker::out_of_range() {
  const GLenum name =
      random_.pick({GL_SPOT_EXPONENT, GL_SPOT_CUTOFF, GL_SHININESS, GL_CONSTANT_ATTENUATION,
                    GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION, GL_LIGHT_MODEL_COLOR_CONTROL});
  double value = random_.pick({-1, -20});
  if (name == GL_LIGHT_MODEL_COLOR_CONTROL) return {Op::LightModelf, {1.0 * name, GL_FLAT}};
  if (name == GL_SPOT_CUTOFF && !random_.one_in(3)) value = random_.pick({91, 179, 181});
  if ((name == GL_SHININESS || name == GL_SPOT_EXPONENT) && random_.one_in(2)) value = 200;
  const Group group = name == GL_SHININESS ? Group::Material : Group::Light;
  const GLenum where = target(group, false);
  return setter_of(group, where, name, {value}, random_.one_in(2));
}

// Some of these are right after all, for this call or for a driver with more lights.
Call CallMaker::with_wrong_enum(Call call) {
  const std::optional<reference::Access> access = reference::access_of(call);
  if (!access) return {Op::Enable, {1.0 * GL_LIGHT0 + random_.between(8, 15)}};
  if (access->group == Group::Model || random_.one_in(2)) {
    constexpr GLenum strangers[] = {GL_SPOT_DIRECTION, GL_SHININESS, GL_LIGHT_MODEL_TWO_SIDE};
    call.arguments[access->group == Group::Model ? 0 : 1] =
        strangers[(static_cast<int>(access->group) + random_.between(1, 2)) % 3];
    if (!call.data.empty()) call.data.resize(4, 1);
  } else if (access->group == Group::Light) {
    call.arguments[0] = GL_LIGHT0 + random_.pick({-1, 8, 8, 9, 15, 256});
  } else {
    call.arguments[0] = random_.pick({GL_LEFT, GL_FRONT_AND_BACK, GL_FRONT, GL_BACK});
  }
  return call;
}

Call CallMaker::invalid_call() {
  switch (random_.between(0, 7)) {
    case 0:
    case 1:
      return out_of_range();
    case 2:
    case 3:
      return with_wrong_enum(any_setter());
    case 4:
      return with_wrong_enum(query());
    case 5:
      return random_.pick<Call>({{Op::ShadeModel, {GL_FILL}},
                                 {Op::ColorMaterial, {GL_LEFT, GL_EMISSION}},
                                 {Op::ColorMaterial, {GL_BACK, GL_SHININESS}}});
    default:
      const Group group = random_.pick({Group::Light, Group::Material, Group::Model});
      const GLenum where = target(group, false);
      const GLenum name = group == Group::Model ? GL_LIGHT_MODEL_AMBIENT : GL_DIFFUSE;
      return setter_of(group, where, name, {0.5}, true);
  }
}

}  // namespace lightcts::harness::fuzz
