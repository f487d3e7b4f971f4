#pragma once

namespace lightcts::reference {

enum class Api { Gl, Gles1 };

/// The APIs that a rule, a case or a table row holds for.
enum class Apis { Both, GlOnly, Gles1Only };

constexpr bool includes(Apis apis, Api api) {
  return apis == Apis::Both || (apis == Apis::GlOnly) == (api == Api::Gl);
}

}  // namespace lightcts::reference
