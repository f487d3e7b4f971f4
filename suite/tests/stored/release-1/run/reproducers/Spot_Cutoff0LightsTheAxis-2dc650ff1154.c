/* Spot.Cutoff0LightsTheAxis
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
  glGenRenderbuffers(1, &object2);
  glBindRenderbuffer(GL_RENDERBUFFER, object2);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 256, 256);
  glGenFramebuffers(1, &object1);
  glBindFramebuffer(GL_FRAMEBUFFER, object1);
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
  test();
  puts(wrong ? "FAIL" : "pass");
  return wrong;
}
