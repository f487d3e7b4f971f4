/* A GL that fits a microcontroller, as a plug-in: lights and materials, their queries, and lit
 * points with no model-view matrix. It has one context, RGB565, and reports no errors.
 * FAULT 1 gives it a wrong half vector, and FAULT 2 a crash. */
#include <math.h>
#include <string.h>

#include "lightcts_platform.h"

enum { width = 256, height = 240 };
enum { lighting = 0xB50, model_ambient = 0xB53, max_lights = 0xD31, projection = 0x1701 };
enum { light_0 = 0x4000, first_of_light = 0x1200, back = 0x405, emission = 0x1600 };
enum { ambient, diffuse, specular, position, direction, exponent, cutoff, constant, count = 10 };
enum { emitted = 3, shininess };

static const int sizes[count] = {4, 4, 4, 4, 3, 1, 1, 1, 1, 1};

static struct {
  float lights[8][count][4], materials[2][5][4], scene[4], normal[3], clear[4], projection[16];
  int is_on[8], is_lit, is_projection, side;
  unsigned short pixels[height][width];
} gl;
static int has_a_context;

static void lightfv(unsigned light, unsigned pname, const float* values) {
  pname -= first_of_light;
#if FAULT == 2
  if (pname == constant + 2 && values[0] > 0) __builtin_trap();
#endif
  memcpy(gl.lights[light - light_0][pname], values, sizes[pname] * sizeof *values);
}

static void lightf(unsigned light, unsigned pname, float value) {
  lightfv(light, pname, (const float[4]){value});
}

static void get_lightfv(unsigned light, unsigned pname, float* values) {
  pname -= first_of_light;
  memcpy(values, gl.lights[light - light_0][pname], sizes[pname] * sizeof *values);
}

static void materialfv(unsigned face, unsigned pname, const float* values) {
  const unsigned place = pname >= emission ? emitted + pname - emission : pname - first_of_light;
  for (int side = face == back; place <= shininess && side <= (face >= back); ++side)
    memcpy(gl.materials[side][place], values, (place == shininess ? 1 : 4) * sizeof *values);
}

static void light_modelfv(unsigned pname, const float* values) {
  if (pname == model_ambient) memcpy(gl.scene, values, sizeof gl.scene);
}

static void set_switch(unsigned name, int is_on) {
  if (name == lighting) gl.is_lit = is_on;
  if (name - light_0 < 8) gl.is_on[name - light_0] = is_on;
}

static float dot(const float* a, const float* b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static float normalise(float* vector) {
  const float length = sqrtf(dot(vector, vector));
  for (int i = 0; i < 3 && length > 0; ++i) vector[i] /= length;
  return length;
}

static void add_light(float (*light)[4], const float* at, float* colour) {
  float(*const material)[4] = gl.materials[0];
  float to_light[3], axis[3], factor = 1;
  for (int i = 0; i < 3; ++i) {
    to_light[i] = light[position][i] - light[position][3] * at[i];
    axis[i] = -light[direction][i];
  }
  const float distance = normalise(to_light);
  if (light[position][3] != 0) {
    factor /=
        *light[constant] + distance * (*light[constant + 1] + distance * *light[constant + 2]);
  }
  normalise(axis);
  const float cosine = dot(to_light, axis), facing = fmaxf(dot(gl.normal, to_light), 0);
  if (*light[cutoff] != 180)
    factor *= cosine >= cosf(*light[cutoff] * 0.01745329F) ? powf(cosine, *light[exponent]) : 0;
  float half[3] = {to_light[0], to_light[1], to_light[2] + (FAULT == 1 ? 0.0F : 1.0F)};
  normalise(half);
  const float glint = facing > 0 ? powf(fmaxf(dot(gl.normal, half), 0), *material[shininess]) : 0;
  for (int i = 0; i < 3; ++i) {
    colour[i] += factor * (light[ambient][i] * material[ambient][i] +
                           facing * light[diffuse][i] * material[diffuse][i] +
                           glint * light[specular][i] * material[specular][i]);
  }
}

static unsigned short packed(const float* colour) {
  unsigned bits = 0;
  for (int i = 0; i < 3; ++i) {
    const unsigned most = i == 1 ? 63 : 31;
    bits = bits * (most + 1) + (unsigned)lroundf(fminf(fmaxf(colour[i], 0), 1) * (float)most);
  }
  return (unsigned short)bits;
}

static void vertex3f(float x, float y, float z) {
  const float at[3] = {x, y, z};
  float colour[3] = {1, 1, 1};
  for (int i = 0; i < 3 && gl.is_lit; ++i)
    colour[i] = gl.materials[0][emitted][i] + gl.scene[i] * gl.materials[0][ambient][i];
  for (int i = 0; i < 8 && gl.is_lit; ++i) {
    if (gl.is_on[i]) add_light(gl.lights[i], at, colour);
  }
  const int column = (int)((gl.projection[0] * x + gl.projection[12] + 1) * (float)gl.side / 2);
  const int row = (int)((gl.projection[5] * y + gl.projection[13] + 1) * (float)gl.side / 2);
  if (column >= 0 && column < width && row >= 0 && row < height)
    gl.pixels[row][column] = packed(colour);
}

static void clear(unsigned buffers) {
  const unsigned short background = packed(gl.clear);
  for (int i = 0; buffers && i < width * height; ++i) gl.pixels[i / width][i % width] = background;
}

static void clear_color(float red, float green, float blue, float alpha) {
  memcpy(gl.clear, (const float[]){red, green, blue, alpha}, sizeof gl.clear);
}

static void normal3f(float x, float y, float z) {
  memcpy(gl.normal, (const float[]){x, y, z}, sizeof gl.normal);
}

static void viewport(int x, int y, int across, int up) {
  gl.side = x || y || across != up ? 0 : up;
}
static void enable(unsigned name) { set_switch(name, 1); }
static void disable(unsigned name) { set_switch(name, 0); }
static void matrix_mode(unsigned mode) { gl.is_projection = mode == projection; }
static void begin(unsigned mode) { (void)mode; }
static void end(void) {}

static void load_matrixf(const float* columns) {
  if (gl.is_projection) memcpy(gl.projection, columns, sizeof gl.projection);
}

static void get_integerv(unsigned name, int* value) {
  if (name == max_lights) *value = 8;
}

static const char* get_string(unsigned name) {
  return name == 0x1F02 ? "1.1" : name == 0x1F01 ? "A small software GL" : "";
}

lightcts_function lightcts_look_up(const char* name) {
#define GIVE(gl_name, function) \
  if (strcmp(name, "gl" #gl_name) == 0) return (lightcts_function)(function)
  GIVE(Lightf, lightf);
  GIVE(Lightfv, lightfv);
  GIVE(GetLightfv, get_lightfv);
  GIVE(Materialfv, materialfv);
  GIVE(LightModelfv, light_modelfv);
  GIVE(Enable, enable);
  GIVE(Disable, disable);
  GIVE(Begin, begin);
  GIVE(End, end);
  GIVE(Vertex3f, vertex3f);
  GIVE(Normal3f, normal3f);
  GIVE(Clear, clear);
  GIVE(ClearColor, clear_color);
  GIVE(Viewport, viewport);
  GIVE(MatrixMode, matrix_mode);
  GIVE(LoadMatrixf, load_matrixf);
  GIVE(GetIntegerv, get_integerv);
  GIVE(GetString, get_string);
  return NULL;
}

void* lightcts_create_context(int api, int size, void* share) {
  static const float material[5][4] = {
      {0.2F, 0.2F, 0.2F, 1}, {0.8F, 0.8F, 0.8F, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}};
  if (api != LIGHTCTS_GL || share || has_a_context) return NULL;
  memset(&gl, 0, sizeof gl);
  for (int i = 0; i < 8; ++i) {
    const float on = i == 0 ? 1.0F : 0.0F;
    const float light[count][4] = {
        {0, 0, 0, 1}, {on, on, on, 1}, {on, on, on, 1}, {0, 0, 1, 0}, {0, 0, -1}, {0}, {180}, {1}};
    memcpy(gl.lights[i], light, sizeof light);
    memcpy(gl.materials[i % 2], material, sizeof material);
  }
  memcpy(gl.scene, material[ambient], sizeof gl.scene);
  gl.normal[2] = gl.projection[0] = gl.projection[5] = 1;
  gl.side = size;
  has_a_context = 1;
  return &gl;
}

int lightcts_make_current(void* context) { return !context || has_a_context; }
void lightcts_destroy_context(void* context) { has_a_context = context != &gl; }

void lightcts_framebuffer_size(int* across, int* up) {
  *across = width;
  *up = height;
}

void lightcts_read_pixels(int x, int y, int across, int up, unsigned char* rgba) {
  for (int i = 0; i < across * up; ++i) {
    const unsigned bits = gl.pixels[y + i / across][x + i % across];
    *rgba++ = (unsigned char)(((bits >> 11) * 255 + 15) / 31);
    *rgba++ = (unsigned char)(((bits >> 5 & 63) * 255 + 31) / 63);
    *rgba++ = (unsigned char)(((bits & 31) * 255 + 15) / 31);
    *rgba++ = 255;
  }
}
