/* Bug.State_IntegerQuery/Light_Position_Fraction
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

#define GL_LIGHT0 0x4000
#define GL_POSITION 0x1203
static void (CALL *glLightfv)(unsigned, unsigned, const void *);
static void (CALL *glGetLightiv)(unsigned, unsigned, void *);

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
  glLightfv(GL_LIGHT0, GL_POSITION, (float[]){0.6, 0, 0.8, 0});
  static int out1[20];
  FILL(out1, 4);
  glGetLightiv(GL_LIGHT0, GL_POSITION, out1);
  CHECK(0, out1[0], 1, 1);
  CHECK(1, out1[1], 0, 0);
  CHECK(2, out1[2], 1, 1);
  CHECK(3, out1[3], 0, 0);
}

int main(void) {
  const char *(CALL * glGetString)(unsigned);
  setbuf(stdout, NULL);
  new_context(0, 0);
  LOAD(glGetString, "");
  LOAD(glLightfv, "");
  LOAD(glGetLightiv, "");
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
