/* What a shared library exports to give lightcts its contexts: `lightcts run --platform PATH`.
 * docs/plugins.md has an example. Later releases only add functions that may be left out. */
#ifndef LIGHTCTS_PLATFORM_H
#define LIGHTCTS_PLATFORM_H

#ifdef _WIN32
#define LIGHTCTS_EXPORT __declspec(dllexport)
#else
#define LIGHTCTS_EXPORT __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

enum {
  LIGHTCTS_GL = 0,      /* the newest version that has fixed-function lighting */
  LIGHTCTS_GL_CORE = 1, /* a core profile, 3.2 or later */
  LIGHTCTS_GLES1 = 2
};

typedef void (*lightcts_function)(void); /* NOLINT(modernize-*): this is C */

/* A new context for one of the APIs above, in its initial state, with an RGB or RGBA framebuffer of
 * its own, `size` pixels square. Unless `share` is null, it shares display lists and objects with
 * that context. Null refuses the request. */
LIGHTCTS_EXPORT void* lightcts_create_context(int api, int size, void* share);

/* Makes the context current, or with null leaves none current. Returns 0 if it could not. */
LIGHTCTS_EXPORT int lightcts_make_current(void* context);

/* A GL function, core or not, or null. It is asked for with a context current, and then used with
 * all of them. */
LIGHTCTS_EXPORT lightcts_function lightcts_look_up(const char* name);

/* The context is not current. */
LIGHTCTS_EXPORT void lightcts_destroy_context(void* context);

/* May be left out. Why the last request was refused, for the user. */
LIGHTCTS_EXPORT const char* lightcts_last_error(void);

/* May be left out. Not 0 if each thread has a current context of its own; else all calls come from
 * one thread. */
LIGHTCTS_EXPORT int lightcts_allows_threads(void);

/* May be left out. For a driver with no usable glReadPixels: copies a rectangle of the current
 * context's framebuffer, as four bytes a pixel, the lowest row first. Alpha is 255 if it has none.
 * The rectangle lies inside the framebuffer, and all drawing must be finished first. */
LIGHTCTS_EXPORT void lightcts_read_pixels(int x, int y, int width, int height, unsigned char* rgba);

/* May be left out. For a framebuffer that is smaller than was asked for. Cases that look at a pixel
 * outside it skip. */
LIGHTCTS_EXPORT void lightcts_framebuffer_size(int* width, int* height);

#ifdef __cplusplus
}
#endif

#endif
