// Vertices from client arrays and buffer objects.
#include <cstdint>

#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

struct Element {
  std::optional<Vec> normal, colour, position;
};

const char* address_in(GLuint buffer, const void* pointer) {
  if (buffer == 0) return static_cast<const char*>(pointer);
  return gl().objects->buffers[buffer].data() + reinterpret_cast<std::uintptr_t>(pointer);
}

std::optional<Vec> fetch(GLenum name, std::size_t index) {
  const Array& array = gl().arrays[name];
  if (!array.enabled) return std::nullopt;
  const std::size_t packed = array.size * size_of(array.type);
  const std::size_t stride = array.stride ? array.stride : packed;
  const char* values = address_in(array.buffer, array.pointer) + index * stride;
  Fetch read{name, array.type, array.size, stride != packed};
  for (int i = 0; i < array.size; ++i) read.given[i] = load(values, array.type, i);
  const Kind kind = name == GL_VERTEX_ARRAY ? Kind::Number : Kind::Colour;
  read.value = from_given(read.given, array.type, kind, gl().version);
  if (array.size < 4) read.value.w = 1;
  return bent(read).value;
}

Element fetch_element(double number) {
  const auto index = static_cast<std::size_t>(number);
  return {fetch(GL_NORMAL_ARRAY, index), fetch(GL_COLOR_ARRAY, index),
          fetch(GL_VERTEX_ARRAY, index)};
}

std::vector<Element> fetch_elements(const Call& call) {
  std::vector<Element> elements;
  if (call.is(Command::DrawArrays)) {
    for (int i = 0; i < call[2]; ++i) elements.push_back(fetch_element(call[1] + i));
    return elements;
  }
  const char* indices = address_in(gl().bindings[GL_ELEMENT_ARRAY_BUFFER], call.pointer(3));
  for (int i = 0; i < call[1]; ++i)
    elements.push_back(fetch_element(load(indices, call.name(2), i)));
  return elements;
}

void emit(const Element& element) {
  if (element.normal) set_current(GL_CURRENT_NORMAL, with_w(*element.normal, 0));
  if (element.colour) set_current(GL_CURRENT_COLOR, *element.colour);
  if (element.position) add_vertex(gl().state, *element.position);
}

/// Leaves the current values as they were, as version 4.2 demands and earlier ones allow.
void draw_elements(const Call& call, Route route, const std::vector<Element>& elements) {
  if (gl().primitive) return raise_error(GL_INVALID_OPERATION);
  if (call[call.is(Command::DrawArrays) ? 2 : 1] < 0) return raise_error(GL_INVALID_VALUE);
  begin_primitive(call.name(0), route);
  if (!gl().primitive) return;
  gl().primitive->indexed = call.is(Command::DrawElements);
  const Vertex before = current_vertex(gl().state, {});
  for (const Element& element : elements) emit(element);
  end_primitive();
  if (elements.empty()) return;
  if (elements[0].normal) set_current(GL_CURRENT_NORMAL, before.normal, Cause::EndOfArrays);
  if (elements[0].colour) set_current(GL_CURRENT_COLOR, before.colour, Cause::EndOfArrays);
}

/// `first` is the argument that holds the type.
void point_array(GLenum name, double size, const Call& call, int first) {
  Array& array = gl().arrays[name];
  array = {array.enabled,        static_cast<int>(size),  call.name(first),
           call.name(first + 1), call.pointer(first + 2), gl().bindings[GL_ARRAY_BUFFER]};
}

void fill_buffer(const Call& call) {
  auto& buffer = gl().objects->buffers[gl().bindings[call.name(0)]];
  buffer.resize(call.integer(1));
  if (const char* bytes = call.pointer<char>(2)) buffer.assign(bytes, bytes + buffer.size());
}

void forget_buffer(GLuint name) {
  gl().objects->buffers.erase(name);
  for (const GLenum target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}) {
    if (gl().bindings[target] == name) gl().bindings[target] = 0;
  }
}

}  // namespace

std::function<void()> capture_arrays(const Call& call) {
  if (call.is(Command::ArrayElement)) return [element = fetch_element(call[0])] { emit(element); };
  if (!call.is(Command::DrawArrays, Command::DrawElements)) return {};
  const Route route = gl().arrays[GL_VERTEX_ARRAY].buffer ? Route::Buffers : Route::ClientArrays;
  return [call, route, elements = fetch_elements(call)] { draw_elements(call, route, elements); };
}

bool run_array_command(Call& call) {
  using enum Command;
  if (const auto draw = capture_arrays(call)) {
    draw();
  } else if (call.is(EnableClientState, DisableClientState)) {
    gl().arrays[call.name(0)].enabled = call.is(EnableClientState);
  } else if (call.is(VertexPointer, ColorPointer)) {
    point_array(call.is(VertexPointer) ? GL_VERTEX_ARRAY : GL_COLOR_ARRAY, call[0], call, 1);
  } else if (call.is(NormalPointer)) {
    point_array(GL_NORMAL_ARRAY, 3, call, 0);
  } else if (call.is(BindBuffer)) {
    gl().bindings[call.name(0)] = call.name(1);
  } else if (call.is(BufferData)) {
    fill_buffer(call);
  } else if (call.is(DeleteBuffers)) {
    for (int i = 0; i < call[0]; ++i) forget_buffer(call.pointer<GLuint>(1)[i]);
    forward(call);
  } else {
    return false;
  }
  return true;
}

}  // namespace lightcts::layer
