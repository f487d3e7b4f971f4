// An opengl32.dll that is the system's, but for a glMateriali that crashes. Wine catches a fault
// inside the Linux driver below it, so only Windows code can show how a crash is survived.
#define NOGDI
#include <stdio.h>
#include <string.h>
#include <windows.h>

typedef void* (*Function)(void*, void*, void*, void*);

static Function system_function(const char* name) {
  return (Function)GetProcAddress(LoadLibraryA("C:\\windows\\system32\\opengl32.dll"), name);
}

// On Windows this would wait for a thread that reads the same pipe. Wine does not, so it refuses.
BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void* reserved) {
  return reason != DLL_PROCESS_ATTACH ||
         GetFileType(GetStdHandle(STD_INPUT_HANDLE)) != FILE_TYPE_PIPE;
}

static void crash(void) {
  fputs("about to crash\n", stderr);
  fflush(stderr);
  *(volatile int*)NULL = 0;
}

__declspec(dllexport) void* wglGetProcAddress(char* name) {
  if (strcmp(name, "glMateriali") == 0) return crash;
  void* extension = system_function("wglGetProcAddress")(name, NULL, NULL, NULL);
  return extension != NULL ? extension : system_function(name);
}

// Each of these has at most four arguments, and all travel in integer registers.
#define FORWARD(name)                                                    \
  __declspec(dllexport) void* name(void* a, void* b, void* c, void* d) { \
    return system_function(#name)(a, b, c, d);                           \
  }

FORWARD(wglChoosePixelFormat)
FORWARD(wglCreateContext)
FORWARD(wglDeleteContext)
FORWARD(wglDescribePixelFormat)
FORWARD(wglGetCurrentContext)
FORWARD(wglGetCurrentDC)
FORWARD(wglGetPixelFormat)
FORWARD(wglMakeCurrent)
FORWARD(wglSetPixelFormat)
FORWARD(wglShareLists)
FORWARD(wglSwapBuffers)
