// Geometry, and the routes by which it can reach the driver.
#pragma once

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

struct Mesh {
  GLenum mode = GL_TRIANGLES;
  Values positions;  // position_size values for each vertex
  Values normals;    // three each; with none, the current normal serves
  Values colours;    // four each; likewise
  Values indices;    // with none, the vertices come in order
  std::size_t position_size = 3;

  std::size_t vertex_count() const { return positions.size() / position_size; }
};

enum class Route {
  Simplest,  // a few vertices one by one where the API allows; else Arrays
  Immediate,
  Arrays,  // glDrawElements if the mesh has indices, else glDrawArrays
  StridedArrays,
  ArrayElement,
  Indexed,
  Buffers,
  IndexedBuffers,
  List,
  ListCompiledAndExecuted,
  ListOfArrays,
};

/// Uses display list `mesh_list`, and leaves no array enabled and no buffer bound.
void draw(Gl& gl, const Mesh& mesh, Route route = Route::Simplest);

inline constexpr GLuint mesh_list = 16;

}  // namespace lightcts::harness
