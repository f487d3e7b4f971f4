/* What a port hands to the agent. docs/agent.md takes one from nothing to a report. */
#ifndef LIGHTCTS_AGENT_PORT_H
#define LIGHTCTS_AGENT_PORT_H

#include <stddef.h>

#include "lightcts_platform.h"

struct lightcts_port {
  /* Waits for at least one byte, and returns how many it has read. 0 ends the agent. */
  size_t (*read)(unsigned char* bytes, size_t most);
  /* Sends them all, unchanged. */
  void (*write)(const unsigned char* bytes, size_t count);

  /* All that the agent may use, 4 KB at least. A case that needs more than there is skips. */
  void* memory;
  size_t memory_size;

  /* As the plug-in header has them. */
  void* (*create_context)(int api, int size, void* share);
  int (*make_current)(void* context);
  lightcts_function (*look_up)(const char* name);
  void (*destroy_context)(void* context);

  /* The rest may be left out. */
  const char* (*last_error)(void);
  void (*read_pixels)(int x, int y, int width, int height, unsigned char* rgba);
  void (*framebuffer_size)(int* width, int* height);
  /* Memory such that a read just before it, or just after it, crashes. */
  void* guarded;
  size_t guarded_size;
  /* Not 0 if every crash calls lightcts_agent_dying. Silence is then the link's fault. */
  int tells_of_crashes;
};

/* Serves lightcts until `read` gives 0. */
void lightcts_agent_serve(const struct lightcts_port* port);

/* For a handler of faults or signals, before it ends the program or resets the board. */
void lightcts_agent_dying(const char* why);

#endif
