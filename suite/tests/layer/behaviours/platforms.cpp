// Window systems and set-ups that are legal, and unlike Mesa's. Lighting is left to others.
#include <unistd.h>

#include <chrono>
#include <cstring>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

/// Reads of the window give garbage inside this square, where another window lies (4.1.1).
void spoil_square(const Call& read, int first, int last) {
  if (!read.is(Command::ReadPixels) || read[5] != GL_UNSIGNED_BYTE) return;
  GLint framebuffer = 0;
  real().GetIntegerv(GL_FRAMEBUFFER_BINDING, &framebuffer);
  for (long long i = 0; framebuffer == 0 && i < read.integer(2) * read.integer(3); ++i) {
    const long long x = read.integer(0) + i % read.integer(2);
    const long long y = read.integer(1) + i / read.integer(2);
    if (std::min(x, y) >= first && std::max(x, y) <= last)
      std::memset(read.pointer<GLubyte>(6) + 4 * i, 0x6B, 4);
  }
}

/// Another window comes up after the context's first lit draw.
Change covered_later() {
  return Change([](Draw& d) {
           if (d.state.on(GL_LIGHTING)) remembered().emplace();
         }) +
         [](After& a) {
           if (current_context()->front_end && remembered()) spoil_square(a.call, 1, 254);
         };
}

void wait_for_round_trip(Before& before) {
  if (!before.call.is(Command::GetError)) return;
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(40);
  while (std::chrono::steady_clock::now() < end) {
  }
}

void read_stdin_at_the_start(Setup& /*setup*/) {
  char byte = 0;
  if (read(0, &byte, 1) != 0) refuse_setup("stdin is not empty");
}

/// As NV_vertex_program has it.
void alias_the_normal(Before& before) {
  Call& call = before.call;
  if (!call.is(Command::VertexAttrib4f) || call[0] != 2) return;
  call.command = Command::Normal3f;
  for (int i = 0; i < 3; ++i) call[i] = call[i + 1];
}

/// GLSL 1.50, 3.3. The vertex shader is the one that was given just before.
Change refuses_mixed_versions() {
  return [had_a_version = false](ProgramText& source) mutable {
    if (!had_a_version) source.replace("EmitVertex", "undeclared");
    had_a_version = source.text.starts_with("#version 150");
  };
}

}  // namespace

std::vector<Behaviour> odd_platforms() {
  return {
      {"no-framebuffer-objects", hides_extensions_with({"framebuffer_object"})},
      {"window-overlapped", [](After& a) { spoil_square(a.call, 100, 160); }},
      {"window-covered-later", covered_later()},
      {"multisampling-stays-on",
       [](Before& b) {
         b.call.done |= b.call.is(Command::Disable) && b.call[0] == GL_MULTISAMPLE;
       }},
      {"no-errors",
       [](After& a) {
         if (a.call.is(Command::GetError)) a.call.result = GL_NO_ERROR;
       }},
      {"slow-round-trips", [](Before& b) { wait_for_round_trip(b); }},
      {"reads-stdin", [](Setup& s) { read_stdin_at_the_start(s); }},
      {"one-context-at-a-time", [](ContextCreation& c) { c.refused = c.others > 0; }},
      {"egl-1.4", [](Setup& s) { s.egl.minor_version = 4; }},
      {"egl-1.3", [](Setup& s) { s.egl.minor_version = 3; }},
      {"no-pbuffers", [](Setup& s) { s.egl.lacks_pbuffers = true; }},
      {"some-configs-not-conformant", [](Setup& s) { s.egl.conforms_only_with_depth = true; }},
      {"wants-a-version", [](ContextCreation& c) { c.refused = !c.es && !c.names_a_version; }},
      {"refuses-mixed-versions", refuses_mixed_versions()},
      {"aliases-the-normal", [](Before& b) { alias_the_normal(b); }},
      {"lists-nv-vertex-program",
       hides_extensions_with({}) + [](Setup& s) { s.extra_extension = "GL_NV_vertex_program"; }},
      {"profile-ignored", [](Setup& s) { s.egl.ignores_profile = true; }},
  };
}

}  // namespace lightcts::layer
