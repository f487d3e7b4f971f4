// A primitive that the reference drew, with all that went into its colours.
#pragma once

#include <memory>

#include "harness/check/target.hpp"
#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

struct VertexInput {
  reference::Vec4 position;  // in object space
  reference::Vec4 colour;
  reference::Vec3 normal;
  reference::Material front, back;
};

struct DrawnPrimitive {
  struct Vertex {
    std::size_t input;  // its place among all that were lit
    double x, y;        // in the window
    bool is_inside;
    bool is_behind_the_eye;
  };

  std::shared_ptr<const reference::State> state;  // as its draw began
  std::size_t draw = 0;                           // counts draws and raster positions
  std::size_t action = 0;                         // the place of the one that began that draw
  GLenum mode = GL_POINTS;
  reference::Side side = reference::Side::Front;
  GLenum polygon_mode = GL_FILL;
  bool is_raster_position = false;
  std::optional<std::size_t> fed_back;
  std::vector<Vertex> vertices;
  bool has_bitmap = false;  // a raster position shows in pixels only then

  bool covers(Pixel pixel) const;
  Pixel middle() const;
  bool is_clockwise() const;
  bool is_degenerate() const;
  bool is_convex() const;
};

/// One that stands alone: `inputs` has one for each vertex.
struct SeenPrimitive : DrawnPrimitive {
  std::vector<VertexInput> inputs;

  /// The state that a vertex was lit in.
  reference::State state_at(std::size_t vertex) const;
};

/// How many times larger the terms are than their sum. It magnifies a small error as much.
double cancellation_in(const SeenPrimitive& primitive);

/// What the equation meets at the primitive's vertices.
Traits traits_of(const SeenPrimitive& primitive);

}  // namespace lightcts::harness::diagnosis
