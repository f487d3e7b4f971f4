// Numbers as the bytes of a GL type, and back.
#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "reference/call.hpp"

namespace lightcts::reference {

/// Calls `visit` with a value of the C type that `type` names.
template <class Visit>
void with_element_type(GLenum type, Visit visit) {
  switch (type) {
    case GL_BYTE:
      return visit(GLbyte{});
    case GL_UNSIGNED_BYTE:
      return visit(GLubyte{});
    case GL_SHORT:
      return visit(GLshort{});
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:  // its bits
      return visit(GLushort{});
    case GL_UNSIGNED_INT:
    case GL_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
      return visit(GLuint{});
    case GL_FLOAT:
      return visit(GLfloat{});
    case GL_DOUBLE:
      return visit(GLdouble{});
    default:
      return visit(GLint{});
  }
}

inline void write_elements(std::span<const double> values, GLenum type, std::byte* out) {
  with_element_type(type, [&]<class T>(T element) {
    for (const double value : values) {
      element = static_cast<T>(value);
      std::memcpy(out, &element, sizeof element);
      out += sizeof element;
    }
  });
}

inline void append_elements(const std::byte* in, std::size_t count, GLenum type,
                            std::vector<double>& values) {
  values.reserve(values.size() + count);
  with_element_type(type, [&]<class T>(T element) {
    for (std::size_t i = 0; i < count; ++i) {
      std::memcpy(&element, in + i * sizeof element, sizeof element);
      values.push_back(element);
    }
  });
}

}  // namespace lightcts::reference
