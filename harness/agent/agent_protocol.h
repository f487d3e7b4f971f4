/* What lightcts and its agent say to each other.
 *
 * A frame is FRAME_START, a kind, a payload, the CRC-32 of those two, and FRAME_END. Inside it, a
 * byte that `lightcts_needs_escape` is sent as FRAME_ESCAPE and the byte with one bit flipped, so a
 * reader finds the next frame after any noise. What lies between frames is the device's own text.
 *
 * A number takes seven bits a byte, the lowest first; the top bit says that more follow. A float,
 * a double and an element of an array go as their bytes, the lowest first. A text is its length
 * and its bytes. An address is four times an offset, plus its space. */
#ifndef LIGHTCTS_AGENT_PROTOCOL_H
#define LIGHTCTS_AGENT_PROTOCOL_H

/* NOLINTBEGIN(modernize-*): this is C */
#include <stdint.h>

enum {
  LIGHTCTS_PROTOCOL = 1,
  LIGHTCTS_FRAME_START = 0xF9, /* these three are in no UTF-8 text */
  LIGHTCTS_FRAME_END = 0xFA,
  LIGHTCTS_FRAME_ESCAPE = 0xFB,
  LIGHTCTS_ESCAPED_BIT = 0x20,
  LIGHTCTS_MOST_FUNCTIONS = 640,
  LIGHTCTS_MOST_CONTEXTS = 16
};

/* The kinds of frame, and their payloads. */
enum {
  /* To the agent */
  LIGHTCTS_START = 'S',    /* a number: drop all contexts, and say HELLO */
  LIGHTCTS_PING = 'P',     /* a number: say IDLE */
  LIGHTCTS_REQUESTS = 'R', /* requests; no more are sent before DONE */
  /* From it. HELLO: START's number, the protocol, the largest payload, the size of each space from
   * MEMORY on, the traits, and the framebuffer's width and height, or zeros. */
  LIGHTCTS_HELLO = 'H',
  LIGHTCTS_IDLE = 'I',    /* PING's number, and whether there has been a START */
  LIGHTCTS_ANSWERS = 'A', /* the frame's number since HELLO, and a part of the answers */
  LIGHTCTS_MARKED = 'M',  /* the same, at a MARK */
  LIGHTCTS_DONE = 'Z',    /* the same, with the last part */
  LIGHTCTS_REFUSED = 'X', /* the same: a request made no sense */
  LIGHTCTS_DYING = 'D'    /* why, as bytes */
};

enum { LIGHTCTS_TELLS_OF_CRASHES = 1, LIGHTCTS_GIVES_PIXELS = 2 };

/* In the space OFFSETS an address is itself the pointer, as a buffer object wants it. */
enum { LIGHTCTS_OFFSETS, LIGHTCTS_MEMORY, LIGHTCTS_GUARDED };

/* The requests: what each takes, and after a semicolon what it answers. */
enum {
  LIGHTCTS_CREATE = 1, /* context, API, size, 1 + the context to share with or 0; 1, or 0 and why */
  LIGHTCTS_BIND,       /* 1 + context, or 0 for none; whether it could */
  LIGHTCTS_DESTROY,    /* context */
  LIGHTCTS_LOOK_UP,    /* function, name, shape; 1, or 0 if the driver lacks it */
  LIGHTCTS_FILL,       /* address, width, count, one element */
  LIGHTCTS_STORE,      /* address, width, count, the elements */
  LIGHTCTS_POINT,      /* address, index, the address to put into that array of pointers */
  LIGHTCTS_CALL,       /* function, its arguments */
  LIGHTCTS_RESULT,     /* nothing; what the last function returned */
  LIGHTCTS_KEEP,       /* address at which to store the same */
  LIGHTCTS_LOAD,       /* address, width, count, whether they are bytes in order; runs of a count
                          and an element */
  LIGHTCTS_ERRORS,     /* glGetError, how many at most; the codes, and 0 */
  LIGHTCTS_STRING,     /* glGetString, the enum; a text */
  LIGHTCTS_SWEEP,      /* glGetError, which argument counts up, its last value, the output's address
                          and size, then as CALL; 0, or 1 and the first value that was not refused */
  LIGHTCTS_MARK        /* nothing: says at once how far the agent has got */
};

/* Serial lines and terminals like to change or swallow line ends, XON and XOFF. */
static inline int lightcts_needs_escape(unsigned byte) {
  return (byte >= LIGHTCTS_FRAME_START && byte <= LIGHTCTS_FRAME_ESCAPE) || byte == '\n' ||
         byte == '\r' || byte == 0x11 || byte == 0x13;
}

/* Start with all ones, and invert at the end. */
static inline uint32_t lightcts_crc(uint32_t crc, unsigned byte) {
  static const uint32_t table[16] = {0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC,
                                     0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
                                     0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C,
                                     0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};
  crc ^= byte;
  crc = (crc >> 4) ^ table[crc & 15];
  return (crc >> 4) ^ table[crc & 15];
}

/* What `lightcts_crc` has come to after a sound frame and its own CRC. */
#define LIGHTCTS_SOUND_FRAME 0xDEBB20E3U
/* NOLINTEND(modernize-*) */

#endif
