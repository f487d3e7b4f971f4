#include "suite/tests/layer/shim/strings.hpp"

#include "suite/tests/layer/shim/setup.hpp"

namespace lightcts::layer {

const GLubyte* get_string(GLenum name) {
  const auto bytes = [](const std::string& text) {
    return reinterpret_cast<const GLubyte*>(text.c_str());
  };
  if (name == GL_VENDOR && setup().vendor) return bytes(*setup().vendor);
  if (name == GL_RENDERER && setup().renderer) return bytes(*setup().renderer);
  if (name == GL_VERSION && setup().version) return bytes(*setup().version);
  return LAYER_REAL(GetString)(name);
}

}  // namespace lightcts::layer
