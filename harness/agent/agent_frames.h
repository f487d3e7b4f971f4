/* The agent's end of the link: frames, and the numbers in them. */
#ifndef LIGHTCTS_AGENT_FRAMES_H
#define LIGHTCTS_AGENT_FRAMES_H

#include <string.h>

#include "agent_port.h"
#include "agent_protocol.h"

struct lightcts_bytes {
  unsigned char* start;
  size_t size, used;
};

static struct {
  struct lightcts_port port;
  struct lightcts_bytes input, frame, output;
  size_t input_at, frame_at;
  int is_refused; /* the frame has asked for something that cannot be */
  uint32_t output_crc, frames_sent;
  unsigned char answers[240];
  size_t answers_used;
} lightcts_link;

static void lightcts_send_raw(unsigned byte) {
  struct lightcts_bytes* const output = &lightcts_link.output;
  if (output->used == output->size) {
    lightcts_link.port.write(output->start, output->used);
    output->used = 0;
  }
  output->start[output->used++] = (unsigned char)byte;
}

static void lightcts_send(unsigned byte) {
  lightcts_link.output_crc = lightcts_crc(lightcts_link.output_crc, byte);
  if (lightcts_needs_escape(byte)) {
    lightcts_send_raw(LIGHTCTS_FRAME_ESCAPE);
    byte ^= LIGHTCTS_ESCAPED_BIT;
  }
  lightcts_send_raw(byte);
}

static void lightcts_send_number(void (*send)(unsigned), uint32_t number) {
  for (; number >= 128; number >>= 7) send(128 | (number & 127));
  send(number);
}

static void lightcts_open_frame(unsigned kind) {
  lightcts_send_raw(LIGHTCTS_FRAME_START);
  lightcts_link.output_crc = 0xFFFFFFFF;
  lightcts_send(kind);
}

/* No frame is ever half sent while the driver runs, since it may print. */
static void lightcts_close_frame(void) {
  const uint32_t crc = ~lightcts_link.output_crc;
  for (int shift = 0; shift < 32; shift += 8) lightcts_send(crc >> shift & 255);
  lightcts_send_raw(LIGHTCTS_FRAME_END);
  lightcts_link.port.write(lightcts_link.output.start, lightcts_link.output.used);
  lightcts_link.output.used = 0;
}

static void lightcts_send_numbers(unsigned kind, const uint32_t* numbers, size_t count) {
  lightcts_open_frame(kind);
  for (size_t i = 0; i < count; ++i) lightcts_send_number(lightcts_send, numbers[i]);
  lightcts_close_frame();
}

static void lightcts_send_answers(unsigned kind) {
  lightcts_open_frame(kind);
  lightcts_send_number(lightcts_send, lightcts_link.frames_sent++);
  for (size_t i = 0; i < lightcts_link.answers_used; ++i) lightcts_send(lightcts_link.answers[i]);
  lightcts_close_frame();
  lightcts_link.answers_used = 0;
}

static void lightcts_answer_byte(unsigned byte) {
  if (lightcts_link.answers_used == sizeof lightcts_link.answers)
    lightcts_send_answers(LIGHTCTS_ANSWERS);
  lightcts_link.answers[lightcts_link.answers_used++] = (unsigned char)byte;
}

static void lightcts_answer(uint32_t number) { lightcts_send_number(lightcts_answer_byte, number); }

static void lightcts_answer_text(const char* text) {
  const size_t length = text ? strlen(text) : 0;
  lightcts_answer((uint32_t)length);
  for (size_t i = 0; i < length; ++i) lightcts_answer_byte((unsigned char)text[i]);
}

/* Negative at the end. */
static int lightcts_receive(void) {
  struct lightcts_bytes* const input = &lightcts_link.input;
  if (lightcts_link.input_at == input->used) {
    lightcts_link.input_at = 0;
    input->used = lightcts_link.port.read(input->start, input->size);
  }
  return input->used > 0 ? input->start[lightcts_link.input_at++] : -1;
}

/* Waits for a sound frame, and passes over all else. Returns 0 at the end. */
static int lightcts_receive_frame(void) {
  struct lightcts_bytes* const frame = &lightcts_link.frame;
  int is_open = 0;
  unsigned flip = 0;
  uint32_t crc = 0;
  for (int byte = lightcts_receive(); byte >= 0; byte = lightcts_receive()) {
    if (byte == LIGHTCTS_FRAME_START) {
      is_open = 1;
      frame->used = flip = 0;
      crc = 0xFFFFFFFF;
    } else if (byte == LIGHTCTS_FRAME_ESCAPE) {
      flip = LIGHTCTS_ESCAPED_BIT;
    } else if (is_open && byte != LIGHTCTS_FRAME_END && frame->used < frame->size) {
      crc = lightcts_crc(crc, frame->start[frame->used++] = (unsigned char)(byte ^ flip));
      flip = 0;
    } else if (is_open && byte == LIGHTCTS_FRAME_END && frame->used > 4 &&
               crc == LIGHTCTS_SOUND_FRAME) {
      frame->used -= 4;
      lightcts_link.frame_at = 0;
      lightcts_link.is_refused = 0;
      return 1;
    } else {
      is_open = 0;
    }
  }
  return 0;
}

/* Whether the request still makes sense. */
static int lightcts_require(int condition) {
  if (!condition) lightcts_link.is_refused = 1;
  return !lightcts_link.is_refused;
}

static unsigned lightcts_take_byte(void) {
  const int is_left = lightcts_require(lightcts_link.frame_at < lightcts_link.frame.used);
  return is_left ? lightcts_link.frame.start[lightcts_link.frame_at++] : 0;
}

static uint32_t lightcts_take(void) {
  uint32_t number = 0;
  for (int shift = 0; lightcts_require(shift < 32); shift += 7) {
    const uint32_t byte = lightcts_take_byte();
    number |= (byte & 127) << shift;
    if (byte < 128) break;
  }
  return number;
}

static uint32_t lightcts_take_below(uint32_t limit) {
  const uint32_t number = lightcts_take();
  return lightcts_require(number < limit) ? number : 0;
}

static void lightcts_take_text(char* text, size_t room) {
  for (uint32_t left = lightcts_take_below((uint32_t)room); left > 0; --left)
    *text++ = (char)lightcts_take_byte();
  *text = 0;
}

/* Where in an element of this machine the byte of that rank lies. */
static size_t lightcts_place_of_byte(size_t rank, size_t width) {
  const uint16_t one = 1;
  return *(const unsigned char*)&one ? rank : width - 1 - rank;
}

static void lightcts_take_element(void* element, size_t width) {
  for (size_t i = 0; i < width; ++i)
    ((unsigned char*)element)[lightcts_place_of_byte(i, width)] =
        (unsigned char)lightcts_take_byte();
}

#endif
