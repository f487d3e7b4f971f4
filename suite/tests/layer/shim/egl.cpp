// The EGL entry points. Most go straight to the real library; a few keep track of contexts.
#include <dlfcn.h>

#include <cstdlib>
#include <map>
#include <thread>
#include <utility>

#include "suite/tests/layer/front_end/front_end.hpp"
#include "suite/tests/layer/shim/strings.hpp"

#define EGLAPI __attribute__((visibility("default")))
#include <EGL/egl.h>

namespace lightcts::layer {
namespace {

void* real_egl_symbol(const char* name) {
  static void* const library = [] {
    setup();  // so that a mistake in it is reported at the first call
    const char* chosen = std::getenv("LIGHTCTS_LAYER_EGL");
    void* opened = dlopen(chosen ? chosen : LIGHTCTS_REAL_EGL, RTLD_NOW | RTLD_LOCAL);
    if (!opened) refuse_setup(std::string("cannot open the real libEGL: ") + dlerror());
    return opened;
  }();
  return dlsym(library, name);
}

#define REAL_EGL(name) reinterpret_cast<decltype(&::name)>(lightcts::layer::real_egl_symbol(#name))

/// The threads of the programs under test take turns.
struct EglState {
  std::map<EGLContext, std::shared_ptr<Context>> contexts;
  std::map<std::thread::id, std::shared_ptr<Context>> current;
  EGLint error = EGL_SUCCESS;
  std::size_t contexts_made = 0;
};

thread_local Context* context_of_this_thread = nullptr;

EglState& egl_state() {
  static auto* const state = new EglState;  // outlives the program's own static objects
  return *state;
}

std::shared_ptr<Context> find_context(EGLContext handle) {
  const auto found = egl_state().contexts.find(handle);
  return found == egl_state().contexts.end() ? nullptr : found->second;
}

EGLint context_attribute(const EGLint* attributes, EGLint name, EGLint otherwise) {
  for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
    if (attributes[0] == name) return attributes[1];
  }
  return otherwise;
}

bool asks_for_core(const EGLint* attributes) {
  const EGLint core = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT;
  const int version = 10 * context_attribute(attributes, EGL_CONTEXT_MAJOR_VERSION, 1) +
                      context_attribute(attributes, EGL_CONTEXT_MINOR_VERSION, 0);
  return version >= 32 &&
         context_attribute(attributes, EGL_CONTEXT_OPENGL_PROFILE_MASK, core) == core;
}

bool is_not_conformant(EGLDisplay display, EGLConfig config) {
  EGLint depth = 0;
  REAL_EGL(eglGetConfigAttrib)(display, config, EGL_DEPTH_SIZE, &depth);
  return setup().egl.conforms_only_with_depth && depth == 0;
}

Function own_egl_function(const char* name) {
  Dl_info self{};
  dladdr(reinterpret_cast<void*>(&eglGetProcAddress), &self);
  return reinterpret_cast<Function>(dlsym(dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD), name));
}

}  // namespace

Context* current_context() { return context_of_this_thread; }

Function real_function(const char* name) { return REAL_EGL(eglGetProcAddress)(name); }

}  // namespace lightcts::layer

using namespace lightcts::layer;

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                            const EGLint* attributes) {
  ContextCreation creation{.es = eglQueryAPI() == EGL_OPENGL_ES_API};
  creation.others = egl_state().contexts.size();
  creation.earlier = egl_state().contexts_made;
  if (setup().egl.ignores_profile) attributes = nullptr;
  creation.names_a_version = context_attribute(attributes, EGL_CONTEXT_MAJOR_VERSION, 1) > 1;
  creation.core = !creation.es && asks_for_core(attributes);
  if (bent(creation).refused || is_not_conformant(display, config)) {
    egl_state().error = EGL_BAD_MATCH;
    return EGL_NO_CONTEXT;
  }
  EGLContext handle = REAL_EGL(eglCreateContext)(display, config, share, attributes);
  if (handle != EGL_NO_CONTEXT) {
    ++egl_state().contexts_made;
    egl_state().contexts[handle] = std::make_shared<Context>(
        Context{.es = creation.es, .core = creation.core, .shares_with = find_context(share)});
  }
  return handle;
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext handle) {
  egl_state().contexts.erase(handle);
  return REAL_EGL(eglDestroyContext)(display, handle);
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext handle) {
  const auto context = find_context(handle);
  if (context && context->lost) {
    egl_state().error = EGL_CONTEXT_LOST;
    return EGL_FALSE;
  }
  if (!REAL_EGL(eglMakeCurrent)(display, draw, read, handle)) return EGL_FALSE;
  egl_state().current[std::this_thread::get_id()] = context;
  context_of_this_thread = context.get();
  if (context) attach_front_end(*context);
  return EGL_TRUE;
}

EGLint eglGetError() {
  const EGLint own = std::exchange(egl_state().error, EGL_SUCCESS);
  const EGLint theirs = REAL_EGL(eglGetError)();
  return own != EGL_SUCCESS ? own : theirs;
}

Function eglGetProcAddress(const char* name) {
  const Function theirs = real_function(name);
  const std::string_view asked = name;
  const bool is_an_extension = asked.ends_with("OES") || asked.ends_with("ARB");
  if (!theirs || (setup().egl.minor_version < 5 && !is_an_extension)) return nullptr;
  if (setup().missing_commands.contains(asked)) return nullptr;
  for (const auto& lacks : setup().lacks_command) {
    if (lacks(asked)) return nullptr;
  }
  if (asked == "glGetString") return reinterpret_cast<Function>(&get_string);
  if (asked.starts_with("glGetGraphicsResetStatus") && setup().reset_status)
    return reinterpret_cast<Function>(setup().reset_status);
  if (asked == "glGetStringi") return reinterpret_cast<Function>(&get_indexed_string);
  if (const auto command = find_command(asked)) return entry_point(*command);
  const Function own = asked.starts_with("egl") ? own_egl_function(name) : nullptr;
  return own ? own : theirs;
}

EGLBoolean eglInitialize(EGLDisplay display, EGLint* major, EGLint* minor) {
  const EGLBoolean started = REAL_EGL(eglInitialize)(display, major, minor);
  if (minor) *minor = std::min(*minor, setup().egl.minor_version);
  return started;
}

// An old EGL has only the default display, and that must work with no window system.
EGLDisplay eglGetDisplay(EGLNativeDisplayType native) {
  constexpr EGLenum surfaceless = 0x31DD;
  if (setup().egl.minor_version == 5) return REAL_EGL(eglGetDisplay)(native);
  return REAL_EGL(eglGetPlatformDisplay)(surfaceless, nullptr, nullptr);
}

const char* eglQueryString(EGLDisplay display, EGLint name) {
  const int minor = setup().egl.minor_version;
  if (minor == 5) return REAL_EGL(eglQueryString)(display, name);
  if (display == EGL_NO_DISPLAY) return nullptr;
  if (name == EGL_VERSION) return minor == 4 ? "1.4" : "1.3";
  return name == EGL_EXTENSIONS ? "" : REAL_EGL(eglQueryString)(display, name);
}

EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint* attributes, EGLConfig* configs,
                           EGLint room, EGLint* count) {
  const EGLint surfaces = context_attribute(attributes, EGL_SURFACE_TYPE, EGL_WINDOW_BIT);
  if (setup().egl.lacks_pbuffers && (surfaces & EGL_PBUFFER_BIT)) {
    *count = 0;
    return EGL_TRUE;
  }
  std::vector<EGLint> wanted;
  if (setup().egl.forces_samples) wanted = {EGL_SAMPLES, 4};
  for (; attributes && *attributes != EGL_NONE; attributes += 2)
    wanted.insert(wanted.end(), attributes, attributes + 2);
  wanted.push_back(EGL_NONE);
  return REAL_EGL(eglChooseConfig)(display, wanted.data(), configs, room, count);
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint* value) {
  const EGLBoolean known = REAL_EGL(eglGetConfigAttrib)(display, config, name, value);
  if (setup().egl.forces_samples && (name == EGL_SAMPLES || name == EGL_SAMPLE_BUFFERS)) *value = 0;
  if (name == EGL_CONFIG_CAVEAT && is_not_conformant(display, config))
    *value = EGL_NON_CONFORMANT_CONFIG;
  return known;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own
#define PASS(result, name, parameters, arguments) \
  result name parameters { return REAL_EGL(name) arguments; }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
PASS(EGLBoolean, eglBindAPI, (EGLenum a), (a))
PASS(EGLSurface, eglCreatePbufferSurface, (EGLDisplay d, EGLConfig c, const EGLint* a), (d, c, a))
PASS(EGLSurface, eglCreateWindowSurface, (EGLDisplay d, EGLConfig c, EGLNativeWindowType w, const EGLint* a), (d, c, w, a))
PASS(EGLBoolean, eglDestroySurface, (EGLDisplay d, EGLSurface s), (d, s))
PASS(EGLBoolean, eglGetConfigs, (EGLDisplay d, EGLConfig* c, EGLint s, EGLint* n), (d, c, s, n))
PASS(EGLContext, eglGetCurrentContext, (), ())
PASS(EGLDisplay, eglGetCurrentDisplay, (), ())
PASS(EGLSurface, eglGetCurrentSurface, (EGLint w), (w))
PASS(EGLDisplay, eglGetPlatformDisplay, (EGLenum p, void* n, const EGLAttrib* a), (p, n, a))
PASS(EGLenum, eglQueryAPI, (), ())
PASS(EGLBoolean, eglQueryContext, (EGLDisplay d, EGLContext c, EGLint a, EGLint* v), (d, c, a, v))
PASS(EGLBoolean, eglQuerySurface, (EGLDisplay d, EGLSurface s, EGLint a, EGLint* v), (d, s, a, v))
PASS(EGLBoolean, eglReleaseThread, (), ())
PASS(EGLBoolean, eglSwapBuffers, (EGLDisplay d, EGLSurface s), (d, s))
PASS(EGLBoolean, eglSwapInterval, (EGLDisplay d, EGLint i), (d, i))
PASS(EGLBoolean, eglTerminate, (EGLDisplay d), (d))
PASS(EGLBoolean, eglWaitClient, (), ())
PASS(EGLBoolean, eglWaitGL, (), ())
// clang-format on
