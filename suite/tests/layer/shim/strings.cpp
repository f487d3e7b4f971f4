#include "suite/tests/layer/shim/strings.hpp"

#include <algorithm>
#include <cstring>
#include <sstream>

#include "suite/tests/layer/shim/context.hpp"
#include "suite/tests/layer/shim/setup.hpp"

namespace lightcts::layer {
namespace {

const GLubyte* bytes_of(const std::string& text) {
  return reinterpret_cast<const GLubyte*>(text.c_str());
}

/// The real extensions of the current context, less the hidden ones.
const Context& with_extensions() {
  Context& context = *current_context();
  if (!context.extensions.empty()) return context;
  const GLubyte* all = LAYER_REAL(GetString)(GL_EXTENSIONS);
  std::istringstream names(setup().extra_extension + " " +
                           (all ? reinterpret_cast<const char*>(all) : ""));
  for (std::string name; names >> name;) {
    if (setup().offers_extension && !setup().offers_extension(name)) continue;
    context.extensions.push_back(name);
    context.extension_string += name + " ";
  }
  return context;
}

bool hides_extensions() {
  return setup().offers_extension && current_context() && !current_context()->core;
}

}  // namespace

const GLubyte* get_string(GLenum name) {
  if (name == GL_VENDOR && setup().vendor) return bytes_of(*setup().vendor);
  if (name == GL_RENDERER && setup().renderer) return bytes_of(*setup().renderer);
  if (name == GL_VERSION && setup().version) return bytes_of(*setup().version);
  if (name == GL_EXTENSIONS && hides_extensions()) {
    return bytes_of(with_extensions().extension_string);
  }
  return LAYER_REAL(GetString)(name);
}

const GLubyte* get_indexed_string(GLenum name, GLuint index) {
  if (name != GL_EXTENSIONS || !hides_extensions()) return LAYER_REAL(GetStringi)(name, index);
  const auto& extensions = with_extensions().extensions;
  return index < extensions.size() ? bytes_of(extensions[index]) : nullptr;
}

void answer_about_strings(Call& call) {
  if (!call.is(Command::GetIntegerv)) return;
  const auto answer = [&](auto value) {
    *call.pointer<GLint>(1) = static_cast<GLint>(value);
    call.done = true;
  };
  if (call[0] == GL_MAJOR_VERSION && setup().version) answer(reported_version() / 10);
  if (call[0] == GL_MINOR_VERSION && setup().version) answer(reported_version() % 10);
  if (call[0] == GL_NUM_EXTENSIONS && hides_extensions()) {
    answer(with_extensions().extensions.size());
  }
}

int reported_version() {
  const char* digits =
      std::strpbrk(reinterpret_cast<const char*>(get_string(GL_VERSION)), "123456789");
  return digits && std::strlen(digits) >= 3 ? 10 * (digits[0] - '0') + digits[2] - '0' : 11;
}

bool offers(std::string_view extension) {
  return std::ranges::count(with_extensions().extensions, extension) > 0;
}

}  // namespace lightcts::layer
