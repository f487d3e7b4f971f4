/* IntegerQuery.RoundsToNearest/SpotCutoff
 *
 * Prints what the specification expects and what the driver gives, and exits with 1 while they
 * differ, or with 2 if there is no context. Build it in either way:
 *
 *   cc this.c -lEGL
 *   cc -DUSE_GLFW this.c -lglfw
 */
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define CALL __stdcall
#else
#define CALL
#endif

#define GL_LIGHT0 0x4000
#define GL_SPOT_CUTOFF 0x1206
static void (CALL *glLightfv)(unsigned, unsigned, const void *);
static void (CALL *glGetLightiv)(unsigned, unsigned, void *);

static int wrong;
static void make_current(int context);
static void new_context(int share, int core);

/* Output starts as 119, so that a write shows. */
#define FILL(out, n) for (size_t i = 0; i < (n); ++i) (out)[i] = 119
#define CHECK(index, got, low, high) check(index, (double)(got), low, high)
void check(int index, double got, double low, double high) {
  const int right = low <= got && got <= high;
  printf("value %d: expected %.10g to %.10g, observed %.10g%s\n", index, low, high, got,
         right ? "" : "  WRONG");
  wrong |= !right;
}

static void test(void) {
  glLightfv(GL_LIGHT0, GL_SPOT_CUTOFF, (float[]){44.9});
  static int out1[17];
  FILL(out1, 1);
  glGetLightiv(GL_LIGHT0, GL_SPOT_CUTOFF, out1);
  CHECK(0, out1[0], 45, 45);
}

/* The rest only opens contexts. */
static const int es = 0;
static int contexts;

static void no_context(void) {
  fputs("no context\n", stderr);
  exit(2);
}

#if defined(USE_GLFW) || defined(_WIN32) || defined(__APPLE__)
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#define LOAD(name, suffix) *(GLFWglproc *)&name = glfwGetProcAddress(#name suffix)
static GLFWwindow *window[8];

static void make_current(int i) { glfwMakeContextCurrent(window[i]); }

static void new_context(int share, int core) {
  if (!glfwInit()) no_context();
  glfwWindowHint(GLFW_CLIENT_API, es ? GLFW_OPENGL_ES_API : GLFW_OPENGL_API);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, core ? 3 : 1);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, core ? 2 : es);
  glfwWindowHint(GLFW_OPENGL_PROFILE, core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE);
  window[contexts] = glfwCreateWindow(256, 256, "test", NULL, share ? window[0] : NULL);
  if (!window[contexts]) no_context();
  make_current(contexts++);
}
#else
#include <EGL/egl.h>
#define LOAD(name, suffix) *(void (**)(void))&name = eglGetProcAddress(#name suffix)
static EGLDisplay display;
static EGLSurface surface[8];
static EGLContext context[8];

static void make_current(int i) { eglMakeCurrent(display, surface[i], surface[i], context[i]); }

/* With no window system: ANGLE on Vulkan, or Mesa's surfaceless platform. Else the default. */
static void open_display(void) {
  EGLDisplay (*get)(EGLenum, void *, const EGLint *);
  const EGLint angle[] = {0x3203, 0x3450, 0x348F, 0x31DD, EGL_NONE};
  const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
  const int is_angle = extensions && strstr(extensions, "EGL_ANGLE_platform_angle");
  *(void (**)(void))&get = eglGetProcAddress("eglGetPlatformDisplayEXT");
  if (get && !getenv("DISPLAY")) display = is_angle ? get(0x3202, 0, angle) : get(0x31DD, 0, 0);
  if (display && eglInitialize(display, NULL, NULL)) return;
  display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  if (!eglInitialize(display, NULL, NULL)) no_context();
}

static void new_context(int share, int core) {
  const EGLint wanted[] = {EGL_RENDERABLE_TYPE, es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT,
                           EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8,
                           EGL_NONE};
  const EGLint size[] = {EGL_WIDTH, 256, EGL_HEIGHT, 256, EGL_NONE};
  const EGLint core_3_2[] = {0x3098, 3, 0x30FB, 2, EGL_NONE};
  EGLConfig config;
  EGLint found = 0;
  if (!display) open_display();
  eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
  if (!eglChooseConfig(display, wanted, &config, 1, &found) || !found) no_context();
  surface[contexts] = eglCreatePbufferSurface(display, config, size);
  context[contexts] = eglCreateContext(display, config, share ? context[0] : 0, core ? core_3_2 : 0);
  if (!surface[contexts] || !context[contexts]) no_context();
  make_current(contexts++);
}
#endif

int main(void) {
  const char *(CALL * glGetString)(unsigned);
  setbuf(stdout, NULL);
  new_context(0, 0);
  LOAD(glGetString, "");
  LOAD(glLightfv, "");
  LOAD(glGetLightiv, "");
  printf("%s, %s\n", glGetString(0x1F01), glGetString(0x1F02));
  test();
  puts(wrong ? "FAIL" : "pass");
  return wrong;
}
