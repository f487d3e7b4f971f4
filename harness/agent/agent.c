/* The lightcts agent: it makes the GL calls that lightcts sends, on a machine that cannot run
 * lightcts itself. A port includes this file, and calls lightcts_agent_serve. With
 * LIGHTCTS_AGENT_MAIN defined, it has a main of its own that serves a linked plug-in on standard
 * input and output; LIGHTCTS_HAS_READ_PIXELS and LIGHTCTS_HAS_FRAMEBUFFER_SIZE then say that the
 * plug-in has those. */
#include "agent_frames.h"

#ifdef _WIN32
#define LIGHTCTS_APIENTRY __stdcall
#else
#define LIGHTCTS_APIENTRY
#endif

union lightcts_argument {
  uint32_t bits;
  float single;
  double twice;
  void* pointer;
};

#include "agent_shapes.inc"

static struct {
  struct lightcts_bytes spaces[3];
  lightcts_function functions[LIGHTCTS_MOST_FUNCTIONS];
  unsigned char shapes[LIGHTCTS_MOST_FUNCTIONS];
  void* contexts[LIGHTCTS_MOST_CONTEXTS];
  uint32_t result;
  int has_started;
} lightcts_agent;

/* Of `count` elements, or null once the request is refused. */
static unsigned char* lightcts_memory_at(uint32_t address, size_t width, size_t count) {
  const size_t offset = address / 4, space = address % 4;
  if (!lightcts_require(space == LIGHTCTS_MEMORY || space == LIGHTCTS_GUARDED)) return NULL;
  const struct lightcts_bytes* const bytes = &lightcts_agent.spaces[space];
  const int fits = bytes->start && width >= 1 && width <= 8 && offset <= bytes->size &&
                   count <= (bytes->size - offset) / width;
  return lightcts_require(fits) ? bytes->start + offset : NULL;
}

static void* lightcts_take_pointer(void) {
  const uint32_t address = lightcts_take();
  /* NOLINTNEXTLINE(performance-no-int-to-ptr): that is how GL takes an offset */
  if (address % 4 == LIGHTCTS_OFFSETS) return (void*)(uintptr_t)(address / 4);
  return lightcts_memory_at(address, 1, 0);
}

static unsigned char* lightcts_take_array(size_t* width, size_t* count) {
  const uint32_t address = lightcts_take();
  *width = lightcts_take();
  *count = lightcts_take();
  return lightcts_memory_at(address, *width, *count);
}

static uint32_t lightcts_take_function(void) {
  const uint32_t function = lightcts_take_below(LIGHTCTS_MOST_FUNCTIONS);
  lightcts_require(lightcts_agent.functions[function] != NULL);
  return function;
}

static void lightcts_take_arguments(uint32_t function, union lightcts_argument* argument) {
  const char* letter = lightcts_shapes[lightcts_agent.shapes[function]] + 1;
  for (; *letter; ++letter, ++argument) {
    if (*letter == 'p') {
      argument->pointer = lightcts_take_pointer();
    } else if (*letter == 'f' || *letter == 'd') {
      lightcts_take_element(argument, *letter == 'f' ? 4 : 8);
    } else {
      argument->bits = lightcts_take();
    }
    if (*letter != 'n' || argument->bits == 0) continue;
    const unsigned char* const name = lightcts_memory_at(argument->bits, 4, 1);
    if (name) memcpy(&argument->bits, name, 4);
  }
}

static uint32_t lightcts_invoke(uint32_t function, const union lightcts_argument* arguments) {
  return lightcts_link.is_refused ? 0
                                  : lightcts_call(lightcts_agent.functions[function],
                                                  lightcts_agent.shapes[function], arguments);
}

static void LIGHTCTS_APIENTRY lightcts_read_from_port(int x, int y, int width, int height,
                                                      unsigned format, unsigned type, void* rgba) {
  if (format == 0x1908 /* GL_RGBA */ && type == 0x1401 /* GL_UNSIGNED_BYTE */)
    lightcts_link.port.read_pixels(x, y, width, height, (unsigned char*)rgba);
}

static void lightcts_do_look_up(void) {
  const size_t shape_count = sizeof lightcts_shapes / sizeof *lightcts_shapes;
  const uint32_t function = lightcts_take_below(LIGHTCTS_MOST_FUNCTIONS);
  char name[64], letters[16];
  size_t shape = 0;
  lightcts_take_text(name, sizeof name);
  lightcts_take_text(letters, sizeof letters);
  while (shape < shape_count && strcmp(lightcts_shapes[shape], letters) != 0) ++shape;
  if (!lightcts_require(shape < shape_count)) return;
  lightcts_agent.shapes[function] = (unsigned char)shape;
  lightcts_agent.functions[function] =
      lightcts_link.port.read_pixels && strcmp(name, "glReadPixels") == 0
          ? (lightcts_function)lightcts_read_from_port
          : lightcts_link.port.look_up(name);
  lightcts_answer(lightcts_agent.functions[function] != NULL);
}

/* Null for 0. */
static void* lightcts_take_context(void) {
  const uint32_t number = lightcts_take_below(LIGHTCTS_MOST_CONTEXTS + 1);
  if (number == 0) return NULL;
  lightcts_require(lightcts_agent.contexts[number - 1] != NULL);
  return lightcts_agent.contexts[number - 1];
}

static void lightcts_do_create(void) {
  const struct lightcts_port* const port = &lightcts_link.port;
  void** const context = &lightcts_agent.contexts[lightcts_take_below(LIGHTCTS_MOST_CONTEXTS)];
  const int api = (int)lightcts_take_below(LIGHTCTS_GLES1 + 1);
  const int size = (int)lightcts_take_below(4096);
  void* const share = lightcts_take_context();
  if (!lightcts_require(*context == NULL)) return;
  *context = port->create_context(api, size, share);
  lightcts_answer(*context != NULL);
  if (!*context) lightcts_answer_text(port->last_error ? port->last_error() : NULL);
}

static void lightcts_destroy(void** context) {
  if (*context) lightcts_link.port.destroy_context(*context);
  *context = NULL;
}

static void lightcts_do_store(int is_one_element) {
  size_t width = 0, count = 0;
  unsigned char* const array = lightcts_take_array(&width, &count);
  if (!array || !lightcts_require(count > 0)) return;
  for (size_t i = 0; i < (is_one_element ? 1 : count) && !lightcts_link.is_refused; ++i)
    lightcts_take_element(array + i * width, width);
  for (size_t done = width, size = width * count; is_one_element && done < size; done *= 2)
    memcpy(array + done, array, done < size - done ? done : size - done);
}

static void lightcts_do_point(void) {
  const uint32_t address = lightcts_take(), index = lightcts_take_below(65536);
  unsigned char* const array = lightcts_memory_at(address, sizeof(void*), (size_t)index + 1);
  void* const pointer = lightcts_take_pointer();
  if (array) memcpy(array + index * sizeof pointer, (const void*)&pointer, sizeof pointer);
}

static void lightcts_do_load(void) {
  size_t width = 0, count = 0;
  const unsigned char* element = lightcts_take_array(&width, &count);
  const uint32_t is_in_order = lightcts_take();
  while (element && count > 0) {
    size_t run = 1;
    while (run < count && memcmp(element, element + run * width, width) == 0) ++run;
    lightcts_answer((uint32_t)run);
    for (size_t i = 0; i < width; ++i)
      lightcts_answer_byte(element[is_in_order ? i : lightcts_place_of_byte(i, width)]);
    element += run * width;
    count -= run;
  }
}

static uint32_t lightcts_get_error(uint32_t function) {
  return ((unsigned(LIGHTCTS_APIENTRY*)(void))lightcts_agent.functions[function])();
}

static void lightcts_do_errors(void) {
  const uint32_t function = lightcts_take_function();
  for (uint32_t left = lightcts_take_below(256); left > 0; --left) {
    const uint32_t code = lightcts_get_error(function);
    if (code == 0) break;
    lightcts_answer(code);
  }
  lightcts_answer(0);
}

static void lightcts_do_string(void) {
  const lightcts_function get_string = lightcts_agent.functions[lightcts_take_function()];
  const uint32_t name = lightcts_take();
  if (lightcts_link.is_refused) return;
  lightcts_answer_text(((const char*(LIGHTCTS_APIENTRY*)(unsigned))get_string)(name));
}

static void lightcts_do_sweep(void) {
  union lightcts_argument arguments[10] = {{0}};
  unsigned char before[256];
  const uint32_t get_error = lightcts_take_function();
  uint32_t* const value = &arguments[lightcts_take_below(10)].bits;
  const uint32_t last = lightcts_take(), address = lightcts_take();
  const size_t size = lightcts_take_below(sizeof before + 1);
  const unsigned char* const output = size > 0 ? lightcts_memory_at(address, 1, size) : before;
  const uint32_t function = lightcts_take_function();
  lightcts_take_arguments(function, arguments);
  if (!lightcts_require(last - *value < 1U << 20)) return;
  memmove(before, output, size);
  for (;; ++*value) {
    lightcts_invoke(function, arguments);
    const int wrote = memcmp(before, output, size) != 0;
    if (lightcts_get_error(get_error) != 0x0500 /* GL_INVALID_ENUM */ || wrote) break;
    if (*value == last) {
      lightcts_answer(0);
      return;
    }
    if (*value % 4096 == 0) lightcts_send_answers(LIGHTCTS_ANSWERS); /* a sign of life */
  }
  lightcts_answer(1);
  lightcts_answer(*value);
}

static void lightcts_do_request(void) {
  const unsigned request = lightcts_take_byte();
  if (request == LIGHTCTS_CALL) {
    union lightcts_argument arguments[10];
    const uint32_t function = lightcts_take_function();
    lightcts_take_arguments(function, arguments);
    lightcts_agent.result = lightcts_invoke(function, arguments);
  } else if (request == LIGHTCTS_FILL || request == LIGHTCTS_STORE) {
    lightcts_do_store(request == LIGHTCTS_FILL);
  } else if (request == LIGHTCTS_LOAD) {
    lightcts_do_load();
  } else if (request == LIGHTCTS_POINT) {
    lightcts_do_point();
  } else if (request == LIGHTCTS_RESULT) {
    lightcts_answer(lightcts_agent.result);
  } else if (request == LIGHTCTS_KEEP) {
    unsigned char* const name = lightcts_memory_at(lightcts_take(), 4, 1);
    if (name) memcpy(name, &lightcts_agent.result, 4);
  } else if (request == LIGHTCTS_ERRORS) {
    lightcts_do_errors();
  } else if (request == LIGHTCTS_STRING) {
    lightcts_do_string();
  } else if (request == LIGHTCTS_SWEEP) {
    lightcts_do_sweep();
  } else if (request == LIGHTCTS_MARK) {
    lightcts_send_answers(LIGHTCTS_MARKED);
  } else if (request == LIGHTCTS_LOOK_UP) {
    lightcts_do_look_up();
  } else if (request == LIGHTCTS_CREATE) {
    lightcts_do_create();
  } else if (request == LIGHTCTS_BIND) {
    void* const context = lightcts_take_context();
    if (!lightcts_link.is_refused) lightcts_answer(lightcts_link.port.make_current(context) != 0);
  } else if (lightcts_require(request == LIGHTCTS_DESTROY)) {
    void** const context = &lightcts_agent.contexts[lightcts_take_below(LIGHTCTS_MOST_CONTEXTS)];
    if (!lightcts_link.is_refused) lightcts_destroy(context);
  }
}

/* A board outlives the lightcts that it last spoke to. */
static void lightcts_start(uint32_t number) {
  const struct lightcts_port* const port = &lightcts_link.port;
  int width = 0, height = 0;
  for (int i = 0; i < LIGHTCTS_MOST_CONTEXTS; ++i) {
    if (lightcts_agent.contexts[i]) port->make_current(NULL);
    lightcts_destroy(&lightcts_agent.contexts[i]);
  }
  if (port->framebuffer_size) port->framebuffer_size(&width, &height);
  lightcts_agent.has_started = 1;
  lightcts_link.frames_sent = 0;
  lightcts_link.answers_used = 0;
  const uint32_t hello[] = {number,
                            LIGHTCTS_PROTOCOL,
                            (uint32_t)lightcts_link.frame.size - 5,
                            (uint32_t)lightcts_agent.spaces[LIGHTCTS_MEMORY].size,
                            (uint32_t)lightcts_agent.spaces[LIGHTCTS_GUARDED].size,
                            (port->tells_of_crashes ? LIGHTCTS_TELLS_OF_CRASHES : 0) |
                                (port->read_pixels ? LIGHTCTS_GIVES_PIXELS : 0),
                            (uint32_t)width,
                            (uint32_t)height};
  lightcts_send_numbers(LIGHTCTS_HELLO, hello, sizeof hello / sizeof *hello);
}

static void lightcts_say_idle(uint32_t number) {
  const uint32_t idle[] = {number, (uint32_t)lightcts_agent.has_started};
  lightcts_send_numbers(LIGHTCTS_IDLE, idle, 2);
}

/* Takes `size` bytes, or at most `most`, from the start of `rest`. */
static struct lightcts_bytes lightcts_carve(struct lightcts_bytes* rest, size_t size, size_t most) {
  const struct lightcts_bytes part = {rest->start, size < most ? size : most, 0};
  rest->start += part.size;
  rest->size -= part.size;
  return part;
}

void lightcts_agent_serve(const struct lightcts_port* port) {
  struct lightcts_bytes rest = {(unsigned char*)port->memory, port->memory_size, 0};
  memset(&lightcts_link, 0, sizeof lightcts_link);
  memset(&lightcts_agent, 0, sizeof lightcts_agent);
  lightcts_link.port = *port;
  lightcts_link.output = lightcts_carve(&rest, rest.size / 64, 1024);
  lightcts_link.input = lightcts_carve(&rest, rest.size / 64, 65536);
  lightcts_link.frame = lightcts_carve(&rest, rest.size / 8, 1 << 20);
  lightcts_carve(&rest, (0 - (uintptr_t)rest.start) % 16, 16);
  lightcts_agent.spaces[LIGHTCTS_MEMORY] = lightcts_carve(&rest, rest.size, 1 << 29);
  lightcts_agent.spaces[LIGHTCTS_GUARDED].start = (unsigned char*)port->guarded;
  lightcts_agent.spaces[LIGHTCTS_GUARDED].size = port->guarded_size;

  lightcts_say_idle(0); /* which tells of a reboot */
  while (lightcts_receive_frame()) {
    const unsigned kind = lightcts_take_byte();
    if (kind == LIGHTCTS_START) lightcts_start(lightcts_take());
    if (kind == LIGHTCTS_PING) lightcts_say_idle(lightcts_take());
    if (kind != LIGHTCTS_REQUESTS || !lightcts_agent.has_started) continue;
    while (lightcts_link.frame_at < lightcts_link.frame.used && !lightcts_link.is_refused)
      lightcts_do_request();
    lightcts_send_answers(lightcts_link.is_refused ? LIGHTCTS_REFUSED : LIGHTCTS_DONE);
  }
}

void lightcts_agent_dying(const char* why) {
  if (!lightcts_link.port.write) return;
  lightcts_link.output.used = 0;
  lightcts_open_frame(LIGHTCTS_DYING);
  while (*why) lightcts_send((unsigned char)*why++);
  lightcts_close_frame();
}

#ifdef LIGHTCTS_AGENT_MAIN
#include <stdio.h>

/* The C library cannot read only what has arrived, so this reads to the end of a frame. */
static size_t lightcts_read_stdin(unsigned char* bytes, size_t most) {
  size_t count = 0;
  for (int byte = 0; count < most && byte != LIGHTCTS_FRAME_END && (byte = getchar()) != EOF;)
    bytes[count++] = (unsigned char)byte;
  return count;
}

static void lightcts_write_stdout(const unsigned char* bytes, size_t count) {
  fwrite(bytes, 1, count, stdout);
  fflush(stdout);
}

int main(void) {
  static unsigned char memory[16 << 20];
  const struct lightcts_port port = {.read = lightcts_read_stdin,
                                     .write = lightcts_write_stdout,
                                     .memory = memory,
                                     .memory_size = sizeof memory,
                                     .create_context = lightcts_create_context,
                                     .make_current = lightcts_make_current,
                                     .look_up = lightcts_look_up,
#ifdef LIGHTCTS_HAS_READ_PIXELS
                                     .read_pixels = lightcts_read_pixels,
#endif
#ifdef LIGHTCTS_HAS_FRAMEBUFFER_SIZE
                                     .framebuffer_size = lightcts_framebuffer_size,
#endif
                                     .destroy_context = lightcts_destroy_context};
  lightcts_agent_serve(&port);
  return 0;
}
#endif
