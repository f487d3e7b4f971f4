/* The agent on an ARM MPS2 board (a Cortex-M3) with no operating system, over its serial line. */
#include <stdint.h>

#include "lightcts_agent.c" /* NOLINT(bugprone-suspicious-include): that is how it is shipped */

struct Uart {
  volatile uint32_t data, state, control, interrupts, divisor;
};
#define UART ((struct Uart*)0x40004000)
#define RESET_CONTROL (*(volatile uint32_t*)0xE000ED0C)

static size_t read_byte(unsigned char* bytes, size_t most) {
  while (!(UART->state & 2)) {
  }
  *bytes = (unsigned char)UART->data;
  return most > 0;
}

static void write_bytes(const unsigned char* bytes, size_t count) {
  while (count-- > 0) {
    while (UART->state & 1) {
    }
    UART->data = *bytes++;
  }
}

static void on_fault(void) {
  lightcts_agent_dying("a hard fault");
  RESET_CONTROL = 0x05FA0004;
  for (;;) {
  }
}

extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

static void on_reset(void) {
  static unsigned char memory[48 << 10];
  static const struct lightcts_port port = {.read = read_byte,
                                            .write = write_bytes,
                                            .memory = memory,
                                            .memory_size = sizeof memory,
                                            .create_context = lightcts_create_context,
                                            .make_current = lightcts_make_current,
                                            .look_up = lightcts_look_up,
                                            .destroy_context = lightcts_destroy_context,
                                            .read_pixels = lightcts_read_pixels,
                                            .framebuffer_size = lightcts_framebuffer_size,
                                            .tells_of_crashes = 1};
  memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  UART->divisor = 16;
  UART->control = 3;
  write_bytes((const unsigned char*)"booted\n", 7);
  lightcts_agent_serve(&port);
}

__attribute__((section(".vectors"), used)) static const struct {
  char* stack;
  void (*handlers[3])(void);
} vectors = {stack_top, {on_reset, on_fault, on_fault}};
