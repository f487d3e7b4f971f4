// The numbers in random calls, and the calls that are little more than numbers.
#include "harness/fuzz/call_maker.hpp"

namespace lightcts::harness::fuzz {
namespace {

Call call_with(Op op, const Values& values, GLenum type = GL_FLOAT) {
  Call call{op};
  for (std::size_t i = 0; i < reference::command(op).arguments().size(); ++i) {
    call.arguments[i] = as_type(values[i], type, true);
  }
  return call;
}

}  // namespace

// Every step is exact: the values are sixteenths, and the factors powers of two.
double as_type(double value, GLenum type, bool is_colour) {
  if (type == GL_FLOAT) return value;
  if (type == GL_FIXED) return value * 65536;
  if (!is_colour) return static_cast<int>(value);
  if (type == GL_UNSIGNED_BYTE) return std::clamp(value * 256, 0.0, 255.0);
  const auto half = static_cast<double>(std::int64_t{1} << (8 * reference::size_of(type) - 1));
  return std::clamp(value * half, -half, half - 1);
}

// Mostly dim, since a sum that is clamped shows nothing.
Values CallMaker::colour_values() {
  if (random_.one_in(12)) return random_.pick<Values>({{0, 0, 0, 1}, {1, 1, 1, 1}});
  const bool is_wild = random_.one_in(8);
  const auto channel = [&] { return random_.sixteenths(is_wild ? -16 : 0, is_wild ? 32 : 10); };
  return {channel(), channel(), channel(), random_.sixteenths(2, is_wild ? 24 : 16)};
}

Values CallMaker::normal_values() {
  Values normal = {random_.sixteenths(-10, 10), random_.sixteenths(-10, 10),
                   random_.sixteenths(8, 16)};
  if (random_.one_in(5)) normal[2] = -normal[2];
  return normal;
}

// Whole numbers are pixel centres, until a matrix moves them.
Values CallMaker::position_values() {
  return {1.0 * random_.between(-5, 5), 1.0 * random_.between(-5, 5), random_.sixteenths(-48, 16)};
}

Values CallMaker::affine_matrix() {
  Values columns(16);
  for (std::size_t i = 0; i < 12; ++i) {
    if (i % 4 != 3)
      columns[i] = i % 5 == 0 ? random_.sixteenths(12, 22) : random_.sixteenths(-4, 4);
  }
  for (std::size_t i = 12; i < 15; ++i) columns[i] = random_.sixteenths(-24, 24);
  columns[15] = 1;
  return columns;
}

// Drivers choose their code by whether a value is the initial one, so those come often.
Values CallMaker::values_of(reference::Group group, GLenum pname) {
  const reference::Parameter& parameter = *reference::find_parameter(group, pname);
  if (parameter.kind == reference::Kind::Colour) return colour_values();
  if (random_.one_in(5)) {
    return {parameter.initial.begin(), parameter.initial.begin() + parameter.count};
  }
  switch (pname) {
    case GL_POSITION:
      return {random_.sixteenths(-80, 80), random_.sixteenths(-80, 80), random_.sixteenths(32, 128),
              random_.pick({0.0, 0.0, 1.0, 1.0, 1.0, 2.0})};
    case GL_SPOT_DIRECTION:
      return {random_.sixteenths(-20, 20), random_.sixteenths(-20, 20),
              random_.sixteenths(-48, -16)};
    case GL_SPOT_CUTOFF:
      return {random_.one_in(6) ? 90 : random_.sixteenths(10 * 16, 89 * 16)};
    case GL_SPOT_EXPONENT:
    case GL_SHININESS:
      return {random_.one_in(8) ? random_.pick({1, 64, 128}) : random_.sixteenths(4, 12 * 16)};
    case GL_CONSTANT_ATTENUATION:
      return {random_.sixteenths(16, 40)};
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
      return {random_.sixteenths(1, random_.one_in(4) ? 28 : 3)};
    case GL_COLOR_INDEXES:
      return {random_.sixteenths(0, 160), random_.sixteenths(0, 160), random_.sixteenths(0, 160)};
    case GL_LIGHT_MODEL_COLOR_CONTROL:
      return {GL_SEPARATE_SPECULAR_COLOR};
    default:
      return {random_.one_in(6) ? random_.pick({-1.0, 0.5, 2.0}) : 1};
  }
}

Call CallMaker::normal() {
  const Values values = normal_values();
  const GLenum wanted = type();
  if (wanted == GL_FLOAT) return call_with(Op::Normal3f, values);
  if (wanted == GL_FIXED) return call_with(Op::Normal3x, values, GL_FIXED);
  return random_.pick({call_with(Op::Normal3b, values, GL_BYTE),
                       call_with(Op::Normal3s, values, GL_SHORT),
                       call_with(Op::Normal3i, values, GL_INT)});
}

Call CallMaker::colour() {
  const Values values = colour_values();
  const GLenum wanted = type();
  if (wanted == GL_FLOAT) {
    return call_with(!profile_.is_es() && random_.one_in(3) ? Op::Color3f : Op::Color4f, values);
  }
  if (random_.one_in(3)) return call_with(Op::Color4ub, values, GL_UNSIGNED_BYTE);
  if (wanted == GL_FIXED) return call_with(Op::Color4x, values, GL_FIXED);
  return random_.pick({call_with(Op::Color4b, values, GL_BYTE),
                       call_with(Op::Color4s, values, GL_SHORT),
                       call_with(Op::Color4i, values, GL_INT)});
}

Call CallMaker::position(Op op) {
  Values values = position_values();
  if (op != Op::Vertex3f || !allowed_.has(Tag::VertexW) || !random_.one_in(4))
    return call_with(op, values);
  values.push_back(1);
  const double w = random_.pick({0.5, 2.0});
  for (double& value : values) value *= w;
  return call_with(Op::Vertex4f, values);
}

Call CallMaker::array(Op pointer, int vertices) {
  const bool is_colour = pointer == Op::ColorPointer;
  GLenum element = pointer == Op::VertexPointer ? GL_FLOAT : type();
  if (element != GL_FLOAT && (element == GL_INT || random_.one_in(2))) {
    element = is_colour ? GL_UNSIGNED_BYTE : random_.pick({GL_BYTE, GL_SHORT});
  }
  Call call = pointer == Op::NormalPointer ? Call{pointer, {1.0 * element}}
                                           : Call{pointer, {is_colour ? 4.0 : 3.0, 1.0 * element}};
  call.type = element;
  for (int i = 0; i < vertices; ++i) {
    for (const double value : is_colour                      ? colour_values()
                              : pointer == Op::NormalPointer ? normal_values()
                                                             : position_values()) {
      call.data.push_back(as_type(value, element, true));
    }
  }
  return call;
}

Call CallMaker::matrix_call() {
  const auto shift = [&] { return random_.sixteenths(-32, 32); };
  const auto factor = [&] { return random_.pick({0.5, 0.75, 1.0, 1.25, 1.5, 2.0, -1.0}); };
  const auto whole = [&](int least, int most) { return 1.0 * random_.between(least, most); };
  switch (random_.between(0, 8)) {
    case 0:
    case 1:
      return {Op::LoadIdentity};
    case 2:
      return {random_.pick({Op::LoadMatrixf, Op::MultMatrixf}), {}, affine_matrix()};
    case 3:
      return {Op::Translatef, {shift(), shift(), shift()}};
    case 4:
      return {Op::Scalef, {factor(), factor(), factor()}};
    case 5:
      return call_with(Op::Scalef, Values(3, factor()));
    case 6:
      return {Op::Rotatef, {15 * whole(-6, 12), whole(-2, 2), whole(-2, 2), whole(1, 3)}};
    default:
      return {random_.pick({Op::PushMatrix, Op::PopMatrix})};
  }
}

}  // namespace lightcts::harness::fuzz
