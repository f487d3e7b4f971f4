// Where arrays are: pointers, buffer objects and array objects.
#include <cstring>

#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

GLenum array_named_in(const Call& call) {
  if (call.is_named("Secondary")) return GL_SECONDARY_COLOR_ARRAY;
  return call.is_named("Normal")  ? GL_NORMAL_ARRAY
         : call.is_named("Color") ? GL_COLOR_ARRAY
                                  : GL_VERTEX_ARRAY;
}

void point_array(const Call& call) {
  const bool is_by_name = call.is_named("Offset"),
             is_generic = call.is(Command::VertexAttribPointer);
  const GLenum name = array_named_in(call);
  Array& array = gl().arrays[name];
  int next = is_by_name ? 2 : is_generic;
  array.size = name == GL_NORMAL_ARRAY ? 3 : static_cast<int>(call[next++]);
  array.type = call.name(next);
  next += 1 + is_generic;
  array.stride = call.name(next++);
  if (call.is_named("PointerEXT")) ++next;  // a count
  array.buffer = is_by_name ? call.name(1) : gl().bindings[GL_ARRAY_BUFFER];
  // NOLINTNEXTLINE(performance-no-int-to-ptr): an offset, as GL takes them
  const auto* offset = reinterpret_cast<const void*>(call.integer(next));
  array.pointer = is_by_name ? offset : call.pointer(next);
}

// Table 2.5 of OpenGL 2.1, in the order of the enums: sizes of texture, colour, normal and
// position. A colour of size 1 is four bytes.
void interleave(const Call& call) {
  constexpr int formats[][4] = {{0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3},
                                {0, 3, 0, 3}, {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3},
                                {4, 0, 0, 4}, {2, 1, 0, 3}, {2, 3, 0, 3}, {2, 0, 3, 3},
                                {2, 4, 3, 3}, {4, 4, 3, 4}};
  constexpr GLenum names[] = {GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY,
                              GL_VERTEX_ARRAY};
  const auto& sizes = formats[call.name(0) - GL_V2F];
  const std::size_t stride =
      call[1] != 0 ? call.name(1) : 4 * (sizes[0] + sizes[1] + sizes[2] + sizes[3]);
  const GLfloat* next = call.pointer<GLfloat>(2);
  for (int i = 0; i < 4; next += sizes[i++]) {
    const bool is_bytes = sizes[i] == 1;
    gl().arrays[names[i]] = {sizes[i] != 0,
                             is_bytes ? 4 : sizes[i],
                             is_bytes ? GLenum{GL_UNSIGNED_BYTE} : GL_FLOAT,
                             stride,
                             next,
                             gl().bindings[GL_ARRAY_BUFFER]};
  }
}

void fill_buffer(const Call& call) {
  auto& buffer = gl().objects->buffers[gl().bindings[call.name(0)]];
  if (call.is(Command::BufferSubData)) {
    std::memcpy(buffer.data() + call.integer(1), call.pointer(3), call.integer(2));
    return;
  }
  buffer.resize(call.integer(1));
  if (const char* bytes = call.pointer<char>(2)) buffer.assign(bytes, bytes + buffer.size());
}

void forget_buffer(GLuint name) {
  gl().objects->buffers.erase(name);
  for (const GLenum target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}) {
    if (gl().bindings[target] == name) gl().bindings[target] = 0;
  }
}

SavedArrays saved_arrays() {
  return {gl().arrays, gl().bindings[GL_ELEMENT_ARRAY_BUFFER], gl().bindings[GL_ARRAY_BUFFER]};
}

void restore_arrays(const SavedArrays& saved) {
  gl().arrays = saved.arrays;
  gl().bindings[GL_ELEMENT_ARRAY_BUFFER] = saved.index_buffer;
}

/// Returns the one that was bound.
GLuint bind_array_object(GLuint name) {
  const GLuint old = std::exchange(gl().bindings[GL_VERTEX_ARRAY_BINDING], name);
  gl().array_objects[old] = saved_arrays();
  restore_arrays(gl().array_objects[name]);
  return old;
}

void change_object_by_name(const Call& call) {
  const GLuint old = bind_array_object(call.name(0));
  if (call.is_named("Offset")) {
    point_array(call);
  } else {
    gl().arrays[call.name(1)].enabled = call.is_named("Enable");
  }
  bind_array_object(old);
}

// The real driver's stack runs beside it, and gives the depth.
void push_or_pop_arrays(Call& call) {
  if (call.is(Command::PushClientAttrib)) {
    gl().client_stack.push_back(saved_arrays());
  } else if (!gl().client_stack.empty()) {
    restore_arrays(gl().client_stack.back());
    gl().bindings[GL_ARRAY_BUFFER] = gl().client_stack.back().array_buffer;
    gl().client_stack.pop_back();
  }
  forward(call);
}

}  // namespace

bool run_array_command(Call& call) {
  using enum Command;
  if (call.is_between(VertexAttribPointer, DisableVertexAttribArray) && call[0] != 0) return true;
  if (const auto draw = capture_arrays(call)) {
    draw();
  } else if (call.is(EnableClientState, DisableClientState)) {
    gl().arrays[call.name(0)].enabled = call.is(EnableClientState);
  } else if (call.is(EnableVertexAttribArray, DisableVertexAttribArray)) {
    gl().arrays[GL_VERTEX_ARRAY].enabled = call.is(EnableVertexAttribArray);
  } else if (call.is_between(VertexPointer, SecondaryColorPointer) ||
             call.is_between(VertexPointerEXT, VertexAttribPointer)) {
    point_array(call);
  } else if (call.is(InterleavedArrays)) {
    interleave(call);
  } else if (call.is_between(VertexArrayVertexOffsetEXT, DisableVertexArrayEXT)) {
    change_object_by_name(call);
  } else if (call.is(BindVertexArray)) {
    bind_array_object(call.name(0));
  } else if (call.is(PushClientAttrib, PopClientAttrib)) {
    push_or_pop_arrays(call);
  } else if (call.is(Enable, Disable) && call[0] == GL_PRIMITIVE_RESTART) {
    gl().restarts = call.is(Enable);
  } else if (call.is(PrimitiveRestartIndex)) {
    gl().restart_index = call[0];
  } else if (call.is(BindBuffer)) {
    gl().bindings[call.name(0)] = call.name(1);
  } else if (call.is(BufferData, BufferSubData)) {
    fill_buffer(call);
  } else if (call.is(DeleteBuffers, DeleteVertexArrays)) {
    for (int i = 0; i < call[0]; ++i) {
      const GLuint name = call.pointer<GLuint>(1)[i];
      call.is(DeleteBuffers) ? forget_buffer(name) : void(gl().array_objects.erase(name));
    }
    forward(call);
    collect_real_errors();
  } else {
    return call.is(LockArraysEXT, UnlockArraysEXT);
  }
  return true;
}

}  // namespace lightcts::layer
