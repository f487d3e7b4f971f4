/* An agent for link.cpp, whose driver's functions touch nothing. */
#include <stdlib.h>

#include "lightcts_agent.c" /* NOLINT(bugprone-suspicious-include): that is how it is shipped */

static const char* input;
static size_t input_left;

static size_t read_input(unsigned char* bytes, size_t most) {
  const size_t count = most < input_left ? most : input_left;
  memcpy(bytes, input, count);
  input += count;
  input_left -= count;
  return count;
}

static void drop_output(const unsigned char* bytes, size_t count) {
  unsigned char copy[64]; /* as large as the agent's buffer, so that the sanitiser reads it all */
  memcpy(copy, bytes, count);
}

static void* give_nothing(void) { return NULL; }
static lightcts_function look_up(const char* name) {
  return *name ? (lightcts_function)give_nothing : NULL;
}
static void* create_context(int api, int size, void* share) {
  return api == LIGHTCTS_GL && size > 0 ? (void*)&input : share;
}
static int make_current(void* context) { return context != NULL; }
static void destroy_context(void* context) {
  if (!context) abort();
}

void serve_bytes(const char* bytes, size_t count) {
  const struct lightcts_port port = {.read = read_input,
                                     .write = drop_output,
                                     .memory = calloc(1, 4096),
                                     .memory_size = 4096,
                                     .create_context = create_context,
                                     .make_current = make_current,
                                     .look_up = look_up,
                                     .destroy_context = destroy_context,
                                     .guarded = calloc(1, 64),
                                     .guarded_size = 64};
  input = bytes;
  input_left = count;
  lightcts_agent_serve(&port);
  free(port.memory);
  free(port.guarded);
}
