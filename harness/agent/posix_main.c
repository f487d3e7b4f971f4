/* lightcts-agent [PLUG-IN]: the agent on a Unix, with contexts from EGL or from a plug-in. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): the C library asks for it */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "egl_port.h"
#include "lightcts_agent.c" /* NOLINT(bugprone-suspicious-include): that is how it is shipped */

enum { memory_size = 256 << 20, page_size = 65536 };

static int requests, replies;
static int is_serving;

static size_t read_requests(unsigned char* bytes, size_t most) {
  ssize_t count = 0;
  while ((count = read(requests, bytes, most)) < 0 && errno == EINTR) {
  }
  return count > 0 ? (size_t)count : 0;
}

static void write_replies(const unsigned char* bytes, size_t count) {
  while (count > 0) {
    const ssize_t written = write(replies, bytes, count);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) _exit(1);
    bytes += written;
    count -= (size_t)written;
  }
}

static void tell_of_signal(int number) {
  lightcts_agent_dying(number == SIGSEGV  ? "SIGSEGV"
                       : number == SIGBUS ? "SIGBUS"
                       : number == SIGILL ? "SIGILL"
                       : number == SIGFPE ? "SIGFPE"
                                          : "SIGABRT or SIGTRAP");
  _exit(128 + number);
}

static void tell_of_exit(void) {
  if (is_serving) lightcts_agent_dying("the driver called exit");
}

static void tell_of_crashes(void) {
  static char room[page_size]; /* the crash may be the stack's */
  const stack_t stack = {.ss_sp = room, .ss_size = sizeof room};
  const struct sigaction action = {.sa_handler = tell_of_signal, .sa_flags = SA_ONSTACK};
  const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
  sigaltstack(&stack, NULL);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; ++i)
    sigaction(signals[i], &action, NULL);
  atexit(tell_of_exit);
}

/* The driver finds nothing to read, and what it prints stays out of the frames. */
static void take_over_the_streams(void) {
  requests = dup(0);
  replies = dup(1);
  dup2(2, 1);
  setvbuf(stdout, NULL, _IONBF, 0);
  if (!freopen("/dev/null", "r", stdin)) close(0);
}

static void* map(void* at, size_t size, int access) {
  void* const memory = mmap(at, size, access, MAP_PRIVATE | MAP_ANON | (at ? MAP_FIXED : 0), -1, 0);
  if (memory != MAP_FAILED) return memory;
  perror("lightcts-agent");
  exit(2);
}

static void use_plugin(struct lightcts_port* port, const char* file) {
  void* const plugin = dlopen(file, RTLD_NOW);
  if (!plugin) {
    fprintf(stderr, "lightcts-agent: %s\nusage: lightcts-agent [PLUG-IN]\n", dlerror());
    exit(2);
  }
#define FROM_PLUGIN(name) (*(void**)& port->name = dlsym(plugin, "lightcts_" #name))
  FROM_PLUGIN(last_error);
  FROM_PLUGIN(read_pixels);
  FROM_PLUGIN(framebuffer_size);
  FROM_PLUGIN(create_context);
  FROM_PLUGIN(make_current);
  FROM_PLUGIN(look_up);
  FROM_PLUGIN(destroy_context);
  if (port->create_context && port->make_current && port->look_up && port->destroy_context) return;
  fprintf(stderr, "lightcts-agent: %s lacks a function that every plug-in has\n", file);
  exit(2);
}

int main(int count, char** arguments) {
  if (count > 2 || (count == 2 && arguments[1][0] == '-') || isatty(0)) {
    puts(
        "usage: lightcts run --agent 'ssh HOST lightcts-agent [PLUG-IN]'\n"
        "Makes the calls of a lightcts at the other end of its standard input and output.");
    return count == 2 && strcmp(arguments[1], "--help") == 0 ? 0 : 2;
  }
  unsigned char* const pages = map(NULL, (size_t)3 * page_size, PROT_NONE);
  struct lightcts_port port = {.read = read_requests,
                               .write = write_replies,
                               .memory = map(NULL, memory_size, PROT_READ | PROT_WRITE),
                               .memory_size = memory_size,
                               .create_context = egl_create_context,
                               .make_current = egl_make_current,
                               .look_up = egl_look_up,
                               .destroy_context = egl_destroy_context,
                               .last_error = egl_last_error,
                               .guarded = map(pages + page_size, page_size, PROT_READ | PROT_WRITE),
                               .guarded_size = page_size,
                               .tells_of_crashes = 1};
  take_over_the_streams();
  if (count == 2) use_plugin(&port, arguments[1]);
  tell_of_crashes();
  is_serving = 1;
  lightcts_agent_serve(&port);
  _exit(0); /* a driver's own handlers may hang */
}
