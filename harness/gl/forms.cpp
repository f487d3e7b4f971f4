#include "harness/gl/forms.hpp"

namespace lightcts::harness {
namespace {

double half_float_bits(double value) {
  if (std::abs(value) < 1e-4) return 0;
  int exponent = 0;
  const double mantissa = std::frexp(std::abs(value), &exponent);
  return (value < 0 ? 0x8000 : 0) + 1024 * (exponent + 13) + std::round(2048 * mantissa);
}

double integer_of(double value, int bits, bool is_signed, bool as_fraction) {
  const double most = std::ldexp(1, is_signed ? bits - 1 : bits) - 1;
  return std::clamp(std::round(as_fraction ? value * most : value), is_signed ? -most : 0, most) +
         0.0;
}

}  // namespace

double in_type(double value, GLenum type, bool as_fraction) {
  if (type == GL_FLOAT || type == GL_DOUBLE) return static_cast<float>(value);
  if (type == GL_FIXED) return std::round(value * 65536);
  if (type == GL_HALF_FLOAT) return half_float_bits(value);
  return integer_of(value, 8 * static_cast<int>(reference::size_of(type)),
                    type == GL_BYTE || type == GL_SHORT || type == GL_INT, as_fraction);
}

double packed(const Values& values, GLenum type, bool as_fractions) {
  GLuint all = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(values.size(), 4); ++i) {
    const int bits = i < 3 ? 10 : 2;
    const auto field =
        static_cast<int>(integer_of(values[i], bits, type == GL_INT_2_10_10_10_REV, as_fractions));
    all |= (static_cast<GLuint>(field) & ((1U << bits) - 1)) << 10 * i;
  }
  return all;
}

Call in_form(Op form, const Values& values, bool as_fractions, GLenum lead) {
  const reference::Numbers numbers = reference::numbers_of(form);
  Values given = values;
  given.resize(numbers.count);
  for (double& value : given) value = in_type(value, numbers.type, as_fractions);
  if (numbers.is_packed) given = {packed(values, lead, as_fractions)};

  Call call{form};
  if (reference::family_of(form) == reference::Family::GenericVertex) {
    if (numbers.is_packed) call.arguments = {0, 1.0 * lead, as_fractions ? 1.0 : 0};
  } else if (numbers.first > 0) {
    call.arguments[0] = lead;
  }
  if (numbers.is_vector) {
    call.data = given;
  } else {
    std::ranges::copy(given, call.arguments.begin() + numbers.first);
  }
  return call;
}

}  // namespace lightcts::harness
