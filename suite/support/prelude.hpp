// All that a file of cases needs.
#pragma once

#include "harness/cases/define.hpp"
#include "harness/check/check.hpp"
#include "harness/check/pattern.hpp"
#include "harness/check/probe.hpp"
#include "suite/rules.hpp"

namespace lightcts::suite {

using namespace harness;

using reference::Apis;
using reference::Group;
using reference::Kind;
using reference::Parameter;

/// Both faces, for short.
inline constexpr GLenum both = GL_FRONT_AND_BACK;

/// A table row that is only an enum.
struct NamedEnum {
  std::string_view name;
  GLenum value;
  Apis apis = Apis::Both;
};

/// Compiles `calls` into a display list.
template <class Calls>
void compile(Gl& gl, GLuint list, Calls calls) {
  gl.NewList(list, GL_COMPILE);
  calls();
  gl.EndList();
}

}  // namespace lightcts::suite
