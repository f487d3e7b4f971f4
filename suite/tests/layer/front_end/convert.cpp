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
  if (type == GL_UNSIGNED_SHORT) return function(GLushort{});
  if (type == GL_INT || type == GL_FIXED) return function(GLint{});
  if (type == GL_UNSIGNED_INT) return function(GLuint{});
  if (type == GL_DOUBLE) return function(GLdouble{});
  return function(GLfloat{});
}

double normalised(double c, GLenum type, int version) {
  const double codes = std::ldexp(1, 8 * static_cast<int>(size_of(type)));
  if (type != GL_BYTE && type != GL_SHORT && type != GL_INT) return c / (codes - 1);
  return version >= 42 ? std::fmax(c / (codes / 2 - 1), -1) : (2 * c + 1) / (codes - 1);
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
  return as_floats(each(given, [&](double c) -> double {
    if (kind == Kind::Boolean) return c != 0;
    if (kind == Kind::Enum || type == GL_FLOAT || type == GL_DOUBLE) return c;
    if (type == GL_FIXED) return c / fixed_one;
    return kind == Kind::Colour ? normalised(c, type, version) : c;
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
