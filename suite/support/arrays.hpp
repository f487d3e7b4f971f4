// Arrays of any type, with strides and offsets, in client memory or in buffer objects.
#pragma once

#include "suite/support/command_rows.hpp"

namespace lightcts::suite {

/// A small triangle at each of the scene's samples, every other one clockwise. Each vertex has its
/// own colour, and a normal that is not of unit length. Positions are whole numbers of pixels.
Mesh start_facets(Gl& gl, Op op);
void check_facets(Gl& gl);

struct ArrayFormat {
  GLenum array;
  int size;  // or GL_BGRA
  GLenum type = GL_FLOAT;
};

/// In values. Only a buffer has the offset.
struct ArrayLayout {
  std::size_t stride = 8;
  std::size_t offset = 4;
};

inline constexpr ArrayFormat plain_formats[] = {
    {GL_VERTEX_ARRAY, 3}, {GL_NORMAL_ARRAY, 3}, {GL_COLOR_ARRAY, 4}};

/// Binds it. Returns its name.
int fill_new_buffer(Gl& gl, GLenum target, const Values& values, GLenum type);

/// The call that points to the mesh's values of that array, with gaps between them. For a buffer it
/// leaves a new one bound, in which they start at an offset.
Call pointer_to(Gl& gl, const Mesh& mesh, const ArrayFormat& format, bool in_buffer,
                ArrayLayout layout = {});

/// Points to the array and enables it.
void give_array(Gl& gl, const Mesh& mesh, const ArrayFormat& format, bool in_buffer);
void give_arrays(Gl& gl, const Mesh& mesh, bool in_buffers);
void draw_all(Gl& gl, const Mesh& mesh);
void draw_and_check(Gl& gl, const Mesh& mesh);

/// The same places, with other normals and colours.
Mesh relit(Mesh mesh);

}  // namespace lightcts::suite
