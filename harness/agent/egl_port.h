/* A plug-in's functions on EGL's pbuffers. EGL is loaded at run time, so that a cross-compiler
 * needs neither its headers nor its library. */
#ifndef LIGHTCTS_EGL_PORT_H
#define LIGHTCTS_EGL_PORT_H

#include <dlfcn.h>
#include <stdlib.h>

#include "lightcts_platform.h"

/* From EGL/egl.h. */
enum {
  egl_alpha_size = 0x3021,
  egl_red_size = 0x3024,
  egl_caveat = 0x3027,
  egl_sample_buffers = 0x3032,
  egl_surface_type = 0x3033,
  egl_none = 0x3038,
  egl_renderable_type = 0x3040,
  egl_height = 0x3056,
  egl_width = 0x3057,
  egl_major_version = 0x3098,
  egl_es_api = 0x30A0,
  egl_gl_api = 0x30A2,
  egl_minor_version = 0x30FB,
  egl_profile = 0x30FD,
  egl_surfaceless = 0x31DD
};

struct EglContext {
  void *handle, *surface;
  unsigned api;
};

static struct {
  void *library, *gl_library, *display;
  const char* last_error;
} egl;

static lightcts_function symbol_of(void* library, const char* name) {
  lightcts_function function = NULL;
  if (library) *(void**)&function = dlsym(library, name);
  return function;
}

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it takes types */
#define EGL(result, name, ...) ((result(*)(__VA_ARGS__))symbol_of(egl.library, "egl" #name))

static void* egl_refuse(const char* why) {
  egl.last_error = why;
  return NULL;
}

static const char* egl_last_error(void) { return egl.last_error; }

static lightcts_function egl_look_up(const char* name) {
  const lightcts_function exported = symbol_of(egl.gl_library, name);
  return exported ? exported : EGL(lightcts_function, GetProcAddress, const char*)(name);
}

static int egl_starts(void* display) {
  egl.display =
      display && EGL(unsigned, Initialize, void*, int*, int*)(display, NULL, NULL) ? display : NULL;
  return egl.display != NULL;
}

static void* egl_open(void) {
  const char *const library = getenv("LIGHTCTS_EGL_LIBRARY"), *const gl_library =
                                                                  getenv("LIGHTCTS_GL_LIBRARY");
  egl.library = dlopen(library ? library : "libEGL.so.1", RTLD_NOW);
  if (!egl.library && !library) egl.library = dlopen("libEGL.so", RTLD_NOW);
  if (!egl.library) return egl_refuse("libEGL could not be loaded; LIGHTCTS_EGL_LIBRARY names it");
  if (gl_library && !(egl.gl_library = dlopen(gl_library, RTLD_NOW)))
    return egl_refuse("the library that LIGHTCTS_GL_LIBRARY names could not be loaded");
  if (egl_starts(EGL(void*, GetDisplay, void*)(NULL))) return egl.display;
  void* (*const of_platform)(unsigned, void*, void*) =
      EGL(void*, GetPlatformDisplay, unsigned, void*, void*);
  if (of_platform && egl_starts(of_platform(egl_surfaceless, NULL, NULL))) return egl.display;
  return egl_refuse("no display of EGL's started");
}

static int egl_attribute(void* config, int name) {
  int value = 0;
  EGL(unsigned, GetConfigAttrib, void*, void*, int, int*)(egl.display, config, name, &value);
  return value;
}

/* Conformant and single-sampled if there is such a one, and as near to RGBA8 as can be. */
static void* egl_config(int api) {
  const int wanted[] = {egl_surface_type, 1, egl_renderable_type, api == LIGHTCTS_GLES1 ? 1 : 8,
                        egl_none};
  void *configs[512], *best = NULL;
  int count = 0, least = 1 << 30;
  EGL(unsigned, ChooseConfig, void*, const int*, void**, int, int*)
  (egl.display, wanted, configs, 512, &count);
  for (int i = 0; i < count; ++i) {
    int cost = 4000 * (egl_attribute(configs[i], egl_caveat) != egl_none) +
               1000 * egl_attribute(configs[i], egl_sample_buffers);
    for (int size = egl_alpha_size; size <= egl_red_size; ++size)
      cost += abs(egl_attribute(configs[i], size) - 8);
    if (cost >= least) continue;
    least = cost;
    best = configs[i];
  }
  return best;
}

static void egl_destroy_context(void* context) {
  struct EglContext* const own = context;
  if (own->surface) EGL(unsigned, DestroySurface, void*, void*)(egl.display, own->surface);
  if (own->handle) EGL(unsigned, DestroyContext, void*, void*)(egl.display, own->handle);
  free(own);
}

/* Asked for no version, a driver may give 3.0 though it has more. */
static void* egl_newest_context(int api, void* config, void* shared) {
  static const int versions[] = {46, 45, 44, 43, 42, 41, 40, 33, 32, 0};
  const size_t count = sizeof versions / sizeof *versions;
  void* handle = NULL;
  for (size_t i = api == LIGHTCTS_GLES1 ? count - 1 : 0; i < count && !handle; ++i) {
    const int wanted[] = {egl_major_version, versions[i] / 10, egl_minor_version,
                          versions[i] % 10,  egl_profile,      api == LIGHTCTS_GL_CORE ? 1 : 2,
                          egl_none};
    if (versions[i] == 0 && api == LIGHTCTS_GL_CORE) break;
    handle = EGL(void*, CreateContext, void*, void*, void*, const int*)(
        egl.display, config, shared, versions[i] ? wanted : NULL);
  }
  return handle;
}

static void* egl_create_context(int api, int size, void* share) {
  static void* configs[LIGHTCTS_GLES1 + 1];
  const int square[] = {egl_width, size, egl_height, size, egl_none};
  if (!egl.display && !egl_open()) return NULL;
  if (!configs[api]) configs[api] = egl_config(api);
  struct EglContext* const context = configs[api] ? calloc(1, sizeof *context) : NULL;
  if (!context) return egl_refuse("EGL has no pbuffers for that API");
  context->api = api == LIGHTCTS_GLES1 ? egl_es_api : egl_gl_api;
  EGL(unsigned, BindAPI, unsigned)(context->api);
  void* const shared = share ? ((struct EglContext*)share)->handle : NULL;
  context->handle = egl_newest_context(api, configs[api], shared);
  context->surface =
      EGL(void*, CreatePbufferSurface, void*, void*, const int*)(egl.display, configs[api], square);
  if (context->handle && context->surface) return context;
  egl_destroy_context(context);
  return egl_refuse("EGL made no context, or no pbuffer");
}

static int egl_make_current(void* context) {
  const struct EglContext none = {NULL, NULL, 0};
  const struct EglContext* const own = context ? context : &none;
  if (context) EGL(unsigned, BindAPI, unsigned)(own->api);
  return EGL(unsigned, MakeCurrent, void*, void*, void*, void*)(egl.display, own->surface,
                                                                own->surface, own->handle) != 0;
}

#endif
