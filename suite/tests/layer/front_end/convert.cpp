#include "suite/tests/layer/front_end/convert.hpp"

#include <algorithm>
#include <climits>
#include <cstring>

namespace lightcts::layer {
namespace {

constexpr double fixed_one = 65536;

auto with_c_type(GLenum type, const auto& function) {
  if (type == GL_BYTE) return function(GLbyte{});
  if (type == GL_UNSIGNED_BYTE) return function(GLubyte{});
  if (type == GL_SHORT) return function(GLshort{});
  if (type == GL_UNSIGNED_SHORT || type == GL_HALF_FLOAT) return function(GLushort{});
  if (type == GL_INT || type == GL_FIXED) return function(GLint{});
  if (type == GL_UNSIGNED_INT || is_packed(type)) return function(GLuint{});
  if (type == GL_DOUBLE) return function(GLdouble{});
  return function(GLfloat{});
}

double normalised(double c, int bits, bool is_signed, int version) {
  const double codes = std::ldexp(1, bits);
  if (!is_signed) return c / (codes - 1);
  return version >= 42 ? std::fmax(c / (codes / 2 - 1), -1) : (2 * c + 1) / (codes - 1);
}

double half_float(double bits) {
  const auto code = static_cast<unsigned>(bits);
  const double fraction = (code % 1024) / 1024.0;
  const int exponent = static_cast<int>(code / 1024 % 32);
  return (code >= 32768 ? -1 : 1) *
         (exponent ? std::ldexp(1 + fraction, exponent - 15) : std::ldexp(fraction, -14));
}

Vec from_packed(double word, bool is_signed, Kind kind, int version) {
  Vec fields;
  for (int i = 0; i < 4; ++i) {
    const int bits = i == 3 ? 2 : 10;
    const double codes = std::ldexp(1, bits),
                 code = std::fmod(std::floor(std::ldexp(word, -10 * i)), codes);
    const double c = is_signed && code >= codes / 2 ? code - codes : code;
    fields[i] = kind == Kind::Colour ? normalised(c, bits, is_signed, version) : c;
  }
  return fields;
}

}  // namespace

std::size_t size_of(GLenum type) {
  return with_c_type(type, [](auto value) { return sizeof value; });
}

double load(const void* values, GLenum type, std::size_t index) {
  return with_c_type(type, [&](auto value) {
    std::memcpy(&value, static_cast<const char*>(values) + index * sizeof value, sizeof value);
    return static_cast<double>(value);
  });
}

void store(void* values, GLenum type, std::size_t index, double value) {
  with_c_type(type, [&](auto typed) {
    typed = static_cast<decltype(typed)>(value);
    std::memcpy(static_cast<char*>(values) + index * sizeof typed, &typed, sizeof typed);
  });
}

double saturated(double value) {
  return std::isnan(value) ? 0 : std::clamp<double>(value, INT_MIN, INT_MAX);
}

Vec as_floats(Vec value) {
  return each(value, [](double x) { return static_cast<float>(x); });
}

Vec from_given(Vec given, GLenum type, Kind kind, int version) {
  if (is_packed(type))
    return as_floats(from_packed(given.x, type == GL_INT_2_10_10_10_REV, kind, version));
  const bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
  return as_floats(each(given, [&](double c) -> double {
    if (kind == Kind::Boolean) return c != 0;
    if (kind == Kind::Enum || type == GL_FLOAT || type == GL_DOUBLE) return c;
    if (type == GL_FIXED) return c / fixed_one;
    if (type == GL_HALF_FLOAT) return half_float(c);
    return kind == Kind::Colour
               ? normalised(c, 8 * static_cast<int>(size_of(type)), is_signed, version)
               : c;
  }));
}

Vec to_answer(Vec kept, GLenum type, Kind kind, int version) {
  return each(kept, [&](double f) -> double {
    if (type == GL_UNSIGNED_BYTE) return f != 0;
    if (kind == Kind::Enum || type == GL_FLOAT || type == GL_DOUBLE) return f;
    if (type == GL_FIXED) return saturated(std::round(f * fixed_one));
    if (kind != Kind::Colour) return saturated(std::round(f));
    return saturated(version >= 42 ? std::round(f * INT_MAX) : std::trunc((f * UINT_MAX - 1) / 2));
  });
}

}  // namespace lightcts::layer
