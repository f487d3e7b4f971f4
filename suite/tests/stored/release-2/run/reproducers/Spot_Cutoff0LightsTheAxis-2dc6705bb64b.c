/* Spot.Cutoff0LightsTheAxis
 *
 * Prints what the specification expects and what the driver gives, and exits with 1 while they
 * differ, or with 2 if there is no context. Build it with
 *
 *   cc this.c -ldl -pthread                 to reach the driver as the run did, or
 *   cc -DUSE_GLFW this.c -lglfw -pthread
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

#define GL_AMBIENT 0x1200
#define GL_COLOR_ATTACHMENT0 0x8CE0
#define GL_COLOR_BUFFER_BIT 0x4000
#define GL_DIFFUSE 0x1201
#define GL_DITHER 0x0BD0
#define GL_FRAMEBUFFER 0x8D40
#define GL_FRONT_AND_BACK 0x0408
#define GL_LIGHT0 0x4000
#define GL_LIGHTING 0x0B50
#define GL_LIGHT_MODEL_AMBIENT 0x0B53
#define GL_MODELVIEW 0x1700
#define GL_POINTS 0x0000
#define GL_PROJECTION 0x1701
#define GL_RENDERBUFFER 0x8D41
#define GL_RGBA 0x1908
#define GL_RGBA8 0x8058
#define GL_SPOT_CUTOFF 0x1206
#define GL_UNSIGNED_BYTE 0x1401
static void (CALL *glLightf)(unsigned, unsigned, float);
static void (CALL *glMaterialfv)(unsigned, unsigned, const void *);
static void (CALL *glLightModelfv)(unsigned, const void *);
static void (CALL *glEnable)(unsigned);
static void (CALL *glDisable)(unsigned);
static void (CALL *glMatrixMode)(unsigned);
static void (CALL *glLoadMatrixf)(const void *);
static void (CALL *glBegin)(unsigned);
static void (CALL *glEnd)(void);
static void (CALL *glVertex3f)(float, float, float);
static void (CALL *glViewport)(int, int, int, int);
static void (CALL *glClearColor)(float, float, float, float);
static void (CALL *glClear)(unsigned);
static void (CALL *glReadPixels)(int, int, int, int, unsigned, unsigned, void *);
static void (CALL *glGenFramebuffers)(int, void *);
static void (CALL *glBindFramebuffer)(unsigned, unsigned);
static void (CALL *glGenRenderbuffers)(int, void *);
static void (CALL *glBindRenderbuffer)(unsigned, unsigned);
static void (CALL *glRenderbufferStorage)(unsigned, unsigned, int, int);
static void (CALL *glFramebufferRenderbuffer)(unsigned, unsigned, unsigned, unsigned);
static unsigned object1;
static unsigned object2;

static int wrong;
static void make_current(int context);
static void new_context(int share, int core);
void swap_buffers(int context);
typedef void (*Function)(void);
static Function look_up(const char *name);
#define LOAD(name, suffix) *(Function *)&name = look_up(#name suffix)

/* Output starts as 119, so that a write shows. */
#define FILL(out, n) for (size_t i = 0; i < (n); ++i) (out)[i] = 119
#define CHECK(index, got, low, high) check(index, (double)(got), low, high)
void check(int index, double got, double low, double high) {
  const int right = low <= got && got <= high;
  printf("value %d: expected %.10g to %.10g, observed %.10g%s\n", index, low, high, got,
         right ? "" : "  WRONG");
  wrong |= !right;
}

static void test(int thread) {
  (void)thread;
  glGenFramebuffers(1, &object1);
  glBindFramebuffer(GL_FRAMEBUFFER, object1);
  glGenRenderbuffers(1, &object2);
  glBindRenderbuffer(GL_RENDERBUFFER, object2);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 256, 256);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, object2);
  glViewport(0, 0, 256, 256);
  glMatrixMode(GL_PROJECTION);
  glLoadMatrixf((float[]){0.125, 0, 0, 0, 0, 0.125, 0, 0, 0, 0, -0.03125, 0, 0.00390625, 0.00390625, 0, 1});
  glMatrixMode(GL_MODELVIEW);
  glDisable(GL_DITHER);
  glClearColor(0.125, 0.1875, 0.25, 0.4375);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_LIGHTING);
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 1});
  glEnable(GL_LIGHT0);
  glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, (float[]){0, 0, 0, 1});
  glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, (float[]){1, 1, 1, 1});
  glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 0);
  glBegin(GL_POINTS);
  glVertex3f(0, 0, 0);
  glEnd();
  static unsigned char out1[20];
  FILL(out1, 4);
  glReadPixels(128, 128, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, out1);
  CHECK(0, out1[0], 240, 255);
  CHECK(1, out1[1], 240, 255);
  CHECK(2, out1[2], 240, 255);
}

int main(void) {
  const char *(CALL * glGetString)(unsigned);
  setbuf(stdout, NULL);
  new_context(0, 0);
  LOAD(glGetString, "");
  LOAD(glLightf, "");
  LOAD(glMaterialfv, "");
  LOAD(glLightModelfv, "");
  LOAD(glEnable, "");
  LOAD(glDisable, "");
  LOAD(glMatrixMode, "");
  LOAD(glLoadMatrixf, "");
  LOAD(glBegin, "");
  LOAD(glEnd, "");
  LOAD(glVertex3f, "");
  LOAD(glViewport, "");
  LOAD(glClearColor, "");
  LOAD(glClear, "");
  LOAD(glReadPixels, "");
  LOAD(glGenFramebuffers, "");
  LOAD(glBindFramebuffer, "");
  LOAD(glGenRenderbuffers, "");
  LOAD(glBindRenderbuffer, "");
  LOAD(glRenderbufferStorage, "");
  LOAD(glFramebufferRenderbuffer, "");
  printf("%s, %s\n", glGetString(0x1F01), glGetString(0x1F02));
  test(0);
  puts(wrong ? "FAIL" : "pass");
  return wrong;
}

/* The rest only opens contexts. */
static const int es = 0;
static int contexts;

static void no_context(const char *why) {
  fprintf(stderr, "no context: %s\n", why);
  exit(2);
}

#if defined(USE_GLFW) || (0 && (defined(_WIN32) || defined(__APPLE__)))
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
static GLFWwindow *window[8];
#ifdef _WIN32
__declspec(dllexport) unsigned long NvOptimusEnablement = 1, AmdPowerXpressRequestHighPerformance = 1;
#endif

static Function look_up(const char *name) { return glfwGetProcAddress(name); }
static void make_current(int i) { glfwMakeContextCurrent(window[i]); }
void swap_buffers(int i) { glfwSwapBuffers(window[i]); }

static void new_context(int share, int core) {
  if (!glfwInit()) no_context("glfwInit");
  glfwWindowHint(GLFW_CLIENT_API, es ? GLFW_OPENGL_ES_API : GLFW_OPENGL_API);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, core ? 3 : 1);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, core ? 2 : es);
  glfwWindowHint(GLFW_OPENGL_PROFILE, core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, core);
  glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, 0);
  glfwWindowHint(GLFW_FLOATING, 1);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  for (int by_egl = es; by_egl >= 0 && !window[contexts]; --by_egl) {
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, by_egl ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    window[contexts] = glfwCreateWindow(256, 256, "test", NULL, share ? window[0] : NULL);
  }
  if (!window[contexts]) no_context("glfwCreateWindow");
  make_current(contexts++);
}
#else
#ifdef _WIN32
#include <windows.h>
#define dlopen(file, flags) (void *)LoadLibraryA(file)
#define dlsym(library, name) (void *)GetProcAddress((HMODULE)(library), name)
#else
#include <dlfcn.h>
#endif
static void *gl, *context[8];

/* The file that the variable names, or else the run's. Null if there is neither. */
static void *load(const char *variable, const char *of_the_run) {
  const char *chosen = getenv(variable), *file = chosen && *chosen ? chosen : of_the_run;
  void *library = *file ? dlopen(file, RTLD_LAZY) : NULL;
  if (*file && !library) fprintf(stderr, "%s was not loaded; %s names another\n", file, variable);
  return library;
}

static Function symbol(void *library, const char *name) {
  Function function = NULL;
  if (library) *(void **)&function = dlsym(library, name);
  return function;
}

#define EGL_NO_X11
#include <EGL/egl.h>
#define EGL(name) ((__typeof__(&egl##name))symbol(egl, "egl" #name))
static void *egl, *display, *surface[8];

/* A platform, a device's number and attributes. Its name in the run: surfaceless */
static const EGLint display_of_the_run[] = {12765, -1, 12344};

static Function look_up(const char *name) {
  return symbol(gl, name) ? symbol(gl, name) : (Function)EGL(GetProcAddress)(name);
}
static void make_current(int i) {
  if (EGL(BindAPI)) EGL(BindAPI)(es ? 0x30A0 : 0x30A2);
  EGL(MakeCurrent)(display, surface[i], surface[i], context[i]);
}
void swap_buffers(int i) { EGL(SwapBuffers)(display, surface[i]); }

static int open_display(const EGLint *wanted) {
  unsigned (CALL * list)(EGLint, void **, EGLint *);
  void *(CALL * get)(unsigned, void *, const EGLint *), *devices[64] = {0};
  EGLint count;
  *(Function *)&list = (Function)EGL(GetProcAddress)("eglQueryDevicesEXT");
  *(Function *)&get = (Function)EGL(GetProcAddress)("eglGetPlatformDisplayEXT");
  if (wanted[1] >= 0 && list) list(64, devices, &count);
  display = wanted[0] == EGL_NONE ? EGL(GetDisplay)(EGL_DEFAULT_DISPLAY)
            : get ? get(wanted[0], wanted[1] >= 0 ? devices[wanted[1]] : NULL, wanted + 2)
                  : NULL;
  return display && EGL(Initialize)(display, NULL, NULL);
}

static void open_egl(void) {
  const EGLint usual[] = {EGL_NONE, -1, EGL_NONE}, surfaceless[] = {0x31DD, -1, EGL_NONE};
  egl = load("LIGHTCTS_EGL_LIBRARY", "libEGL.so.1");
  gl = load("LIGHTCTS_GL_LIBRARY", "");
  if (!egl) egl = dlopen("libEGL.so.1", RTLD_LAZY);
  if (!egl) no_context("no EGL");
  if (open_display(display_of_the_run)) return;
  fputs("the run's device did not start, so another is tried\n", stderr);
  if (!open_display(usual) && !open_display(surfaceless)) no_context("eglInitialize");
}

/* Conformant and single-sampled if there is such a one, and as near to RGBA8 as can be. */
static EGLConfig choose_config(EGLint surface_type) {
  const EGLint wanted[] = {EGL_SURFACE_TYPE, surface_type, es ? EGL_NONE : 0x3040, 8, EGL_NONE};
  EGLConfig configs[1024], best = NULL;
  EGLint count = 0, least = 1 << 30, value = 0;
  EGL(ChooseConfig)(display, wanted, configs, 1024, &count);
  for (int i = 0; i < count; ++i) {
#define VALUE(name) (EGL(GetConfigAttrib)(display, configs[i], name, &value), value)
    int cost = 4000 * (VALUE(EGL_CONFIG_CAVEAT) != EGL_NONE);
    cost += 1000 * VALUE(EGL_SAMPLE_BUFFERS);
    for (EGLint size = EGL_ALPHA_SIZE; size <= EGL_RED_SIZE; ++size) cost += abs(VALUE(size) - 8);
    if (cost < least) least = cost, best = configs[i];
  }
  if (!best) no_context("eglChooseConfig");
  return best;
}

#define SURFACE_TYPE EGL_PBUFFER_BIT
#define bind_spare_surface()
static void new_context(int share, int core) {
  const EGLint size[] = {EGL_WIDTH, 256, EGL_HEIGHT, 256, EGL_NONE};
  const EGLint core_3_2[] = {0x3098, 3, 0x30FB, 2, EGL_NONE};
  if (!egl) open_egl();
  if (EGL(BindAPI)) EGL(BindAPI)(es ? 0x30A0 : 0x30A2);
  const EGLConfig config = choose_config(SURFACE_TYPE);
  if (SURFACE_TYPE) surface[contexts] = EGL(CreatePbufferSurface)(display, config, size);
  context[contexts] = EGL(CreateContext)(display, config, share ? context[0] : 0, core ? core_3_2 : 0);
  if (!context[contexts] || (SURFACE_TYPE && !surface[contexts])) no_context("eglCreateContext");
  make_current(contexts++);
  bind_spare_surface();
}
#endif
