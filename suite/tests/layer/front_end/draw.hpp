// One batch of vertices, on its way from the commands that gave it to the real rasteriser.
#pragma once

#include "suite/tests/layer/front_end/state.hpp"

namespace lightcts::layer {

struct Material {
  Vec ambient, diffuse, specular, emission, shininess;

  Vec& operator[](GLenum name);
};

struct Vertex {
  Vec position, normal, colour, secondary;
  std::array<Material, 2> materials;  // front, back
};

/// A point, a line or a polygon.
struct Primitive {
  std::vector<std::size_t> corners;  // which of the draw's vertices
  std::size_t provoking = 0;
};

enum class Route { Immediate, ClientArrays, Buffers, RasterPos };
enum class Sink { Window, Rgba8, Rgb565, Float, Feedback, Raster };
enum class Program { None, FragmentOnly, Glsl, Arb };

struct Draw {
  GLenum mode = GL_POINTS;
  Route route = Route::Immediate;
  bool indexed = false;
  bool listed = false;
  State state;  // as of the first vertex
  std::vector<Vertex> vertices;

  // Filled in when the last vertex has come.
  Sink sink = Sink::Window;
  Program program = Program::None;
  bool float_target = false;
  bool front_is_clockwise = false;
  Matrix modelview;
  Matrix projection;
  std::vector<Primitive> primitives;

  bool lit_by_program() const { return program == Program::Glsl || program == Program::Arb; }
  bool clamps() const;
  Vec clip_position(Vec position) const { return projection * (modelview * position); }
};

struct Colours {
  Vec primary, secondary;
};

/// A vertex as the rasteriser gets it.
struct Corner {
  Vec position;
  Colours colours;
  Vec normal;  // for programs
};

Vertex current_vertex(const State& state, Vec position);

std::vector<Primitive> assemble(const Draw& draw);

/// Front and back colours for each vertex.
std::vector<std::array<Colours, 2>> colour_vertices(const Draw& draw);

/// Asks the real driver for the matrices and for where the draw will go.
void read_real_state(Draw& draw);
Matrix real_matrix(GLenum name);
GLint real_integer(GLenum name);

/// Gives the real driver the state that a program may read.
void hand_state_down(const Draw& draw);
void rasterise(const Draw& draw, GLenum mode, const std::vector<Corner>& corners);

void finish(Draw& draw);

}  // namespace lightcts::layer
