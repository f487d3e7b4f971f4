/* `--platform osmesa`: Mesa's off-screen interface. Mesa is loaded at run time, so that lightcts
 * builds and installs without it. */
#include <dlfcn.h>
#include <stdlib.h>

#include "lightcts_platform.h"

/* From GL/osmesa.h and GL/gl.h. */
enum {
  osmesa_format = 0x22,
  osmesa_profile = 0x33,
  osmesa_core_profile = 0x34,
  osmesa_compatibility_profile = 0x35,
  osmesa_major_version = 0x36,
  osmesa_minor_version = 0x37,
  gl_unsigned_byte = 0x1401,
  gl_rgba = 0x1908
};

struct Context {
  void* handle;
  int size;
  unsigned char pixels[];
};

static struct {
  void* (*create)(const int* attributes, void* share);
  void* (*create_plain)(unsigned format, void* share); /* all that there is before Mesa 11.2 */
  unsigned char (*make_current)(void* context, void* pixels, unsigned type, int width, int height);
  lightcts_function (*look_up)(const char* name);
  void (*destroy)(void* context);
} osmesa;

static const char* last_error = "";

/* Null if all went well, and else what did not. */
static const char* load_osmesa(void) {
  static const char* const names[] = {"libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so",
                                      "libOSMesa.dylib", NULL};
  const char* const chosen[] = {getenv("LIGHTCTS_GL_LIBRARY"), NULL};
  const int is_chosen = chosen[0] && *chosen[0];
  void* library = NULL;
  for (const char* const* name = is_chosen ? chosen : names; *name && !library; ++name)
    library = dlopen(*name, RTLD_NOW);
  if (!library) return "libOSMesa could not be loaded; Debian's package is libosmesa6";
  *(void**)&osmesa.create = dlsym(library, "OSMesaCreateContextAttribs");
  *(void**)&osmesa.create_plain = dlsym(library, "OSMesaCreateContext");
  *(void**)&osmesa.make_current = dlsym(library, "OSMesaMakeCurrent");
  *(void**)&osmesa.look_up = dlsym(library, "OSMesaGetProcAddress");
  *(void**)&osmesa.destroy = dlsym(library, "OSMesaDestroyContext");
  if (!osmesa.create_plain || !osmesa.make_current || !osmesa.look_up || !osmesa.destroy)
    return is_chosen ? "the library that --gl-library names is not OSMesa"
                     : "libOSMesa lacks OSMesa's functions";
  return NULL;
}

static void* refuse(const char* why) {
  last_error = why;
  return NULL;
}

void* lightcts_create_context(int api, int size, void* share) {
  if (api == LIGHTCTS_GLES1) return refuse("OSMesa has no OpenGL ES");
  const char* const trouble = load_osmesa();
  if (trouble) return refuse(trouble);
  const int is_core = api == LIGHTCTS_GL_CORE;
  if (is_core && !osmesa.create) return refuse("this OSMesa has no core profile");
  /* clang-format off */
  const int attributes[] = {
      osmesa_format, gl_rgba,
      osmesa_profile, is_core ? osmesa_core_profile : osmesa_compatibility_profile,
      osmesa_major_version, is_core ? 3 : 1,
      osmesa_minor_version, is_core ? 2 : 0,
      0};
  /* clang-format on */
  struct Context* context = calloc(1, sizeof *context + (size_t)size * (size_t)size * 4);
  if (!context) return refuse("out of memory");
  context->size = size;
  void* const shared = share ? ((struct Context*)share)->handle : NULL;
  context->handle =
      osmesa.create ? osmesa.create(attributes, shared) : osmesa.create_plain(gl_rgba, shared);
  if (context->handle) return context;
  free(context);
  return refuse("OSMesa made no context");
}

int lightcts_make_current(void* context) {
  struct Context* own = context;
  if (!own) return osmesa.make_current(NULL, NULL, gl_unsigned_byte, 0, 0);
  return osmesa.make_current(own->handle, own->pixels, gl_unsigned_byte, own->size, own->size);
}

lightcts_function lightcts_look_up(const char* name) { return osmesa.look_up(name); }

void lightcts_destroy_context(void* context) {
  osmesa.destroy(((struct Context*)context)->handle);
  free(context);
}

const char* lightcts_last_error(void) { return last_error; }

int lightcts_allows_threads(void) { return 1; }
