// Vertices from client arrays and buffer objects.
#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

struct Element {
  std::optional<Vec> normal, colour, secondary, position;
};

struct Batch {
  GLenum mode;
  std::vector<Element> elements;
};

std::optional<Vec> fetch(GLenum name, std::size_t index) {
  const Array& array = gl().arrays[name];
  if (!array.enabled) return std::nullopt;
  const int size = array.size == GL_BGRA ? 4 : array.size;
  const int stored = is_packed(array.type) ? 1 : size;
  const std::size_t packed = stored * size_of(array.type);
  const std::size_t stride = array.stride ? array.stride : packed;
  const char* values = address_in(array.buffer, array.pointer) + index * stride;
  Fetch read{name, array.type, size, stride != packed};
  for (int i = 0; i < stored; ++i) read.given[i] = load(values, array.type, i);
  const Kind kind = name == GL_VERTEX_ARRAY ? Kind::Number : Kind::Colour;
  read.value = from_given(read.given, array.type, kind, gl().version);
  if (size < 4) read.value.w = 1;
  if (array.size == GL_BGRA) std::swap(read.value.x, read.value.z);
  return bent(read).value;
}

Element fetch_element(double number) {
  const auto index = static_cast<std::size_t>(number);
  return {fetch(GL_NORMAL_ARRAY, index), fetch(GL_COLOR_ARRAY, index),
          fetch(GL_SECONDARY_COLOR_ARRAY, index), fetch(GL_VERTEX_ARRAY, index)};
}

/// One draw. It is indexed if it has a type.
struct Request {
  GLenum mode = GL_POINTS, type = GL_NONE;
  double first = 0, count = 0, instances = 1, base = 0;
  const char* indices = nullptr;
};

void fetch_request(const Request& request, std::vector<Batch>& batches) {
  for (int instance = 0; instance < request.instances; ++instance) {
    batches.push_back({request.mode});
    for (int i = 0; i < request.count; ++i) {
      const double index =
          request.type ? load(request.indices, request.type, i) : request.first + i;
      if (request.type && gl().restarts && index == gl().restart_index) {
        batches.push_back({request.mode});
      } else {
        batches.back().elements.push_back(fetch_element(index + request.base));
      }
    }
  }
}

const char* indices_at(const void* pointer) {
  return address_in(gl().bindings[GL_ELEMENT_ARRAY_BUFFER], pointer);
}

std::vector<Request> stored_requests(const Call& call, bool is_indexed) {
  const int pointer = is_indexed ? 2 : 1, counts = pointer + 1 + call.is_named("Count");
  const char* records = address_in(gl().bindings[GL_DRAW_INDIRECT_BUFFER], call.pointer(pointer));
  double draws = call.is_named("Multi") ? call[counts] : 1;
  if (call.is_named("Count")) {
    const char* numbers = address_in(gl().bindings[GL_PARAMETER_BUFFER], nullptr);
    draws = std::fmin(draws, load(numbers + call.integer(pointer + 1), GL_INT, 0));
  }
  const long long stride = call[counts + 1] != 0 ? call.integer(counts + 1) : is_indexed ? 20 : 16;
  std::vector<Request> requests;
  for (int i = 0; i < draws; ++i) {
    const auto field = [&](int number) { return load(records + i * stride, GL_INT, number); };
    Request& request =
        requests.emplace_back(Request{call.name(0), GL_NONE, field(2), field(0), field(1)});
    if (!is_indexed) continue;
    request.type = call.name(1);
    request.base = field(3);
    request.indices =
        indices_at(nullptr) + static_cast<std::size_t>(field(2)) * size_of(request.type);
  }
  return requests;
}

std::vector<Request> several_requests(const Call& call, bool is_indexed) {
  std::vector<Request> requests(call.integer(is_indexed ? 4 : 3));
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const auto in_array = [&](int position) { return load(call.pointer(position), GL_INT, i); };
    Request& request = requests[i];
    request.mode = call.pointer(0) ? static_cast<GLenum>(in_array(0)) : call.name(0);
    request.first = in_array(1);
    request.count = in_array(is_indexed ? 1 : 2);
    if (!is_indexed) continue;
    request.type = call.name(2);
    request.indices = indices_at(call.pointer<const void*>(3)[i]);
    request.base = call.pointer(5) ? in_array(5) : 0;
  }
  return requests;
}

std::vector<Request> requests_of(const Call& call) {
  const bool is_indexed = call.is_named("Elements");
  if (call.is_named("Indirect")) return stored_requests(call, is_indexed);
  if (call.is_named("Multi")) return several_requests(call, is_indexed);
  Request request{call.name(0)};
  int next = call.is_named("Range") ? 3 : 1;
  if (!is_indexed) request.first = call[next++];
  request.count = call[next++];
  if (is_indexed) {
    request.type = call.name(next++);
    request.indices = indices_at(call.pointer(next++));
  }
  if (call.is_named("Instanced")) request.instances = call[next++];
  if (call.is_named("BaseVertex")) request.base = call[next];
  return {request};
}

void emit(const Element& element) {
  if (element.normal) set_current(GL_CURRENT_NORMAL, with_w(*element.normal, 0));
  if (element.colour) set_current(GL_CURRENT_COLOR, *element.colour);
  if (element.secondary) set_current(GL_CURRENT_SECONDARY_COLOR, *element.secondary);
  if (element.position) add_vertex(gl().state, *element.position);
}

/// Leaves the current values as they were, as version 4.2 demands and earlier ones allow.
void draw_batch(const Batch& batch, Route route, bool is_indexed) {
  const std::vector<Element>& elements = batch.elements;
  if (gl().primitive) return raise_error(GL_INVALID_OPERATION);
  begin_primitive(batch.mode, route);
  if (!gl().primitive) return;
  gl().primitive->indexed = is_indexed;
  gl().primitive->vertices.reserve(elements.size());
  const Vertex before = current_vertex(gl().state, {});
  for (const Element& element : elements) emit(element);
  end_primitive();
  if (elements.empty()) return;
  if (elements[0].normal) set_current(GL_CURRENT_NORMAL, before.normal, Cause::EndOfArrays);
  if (elements[0].colour) set_current(GL_CURRENT_COLOR, before.colour, Cause::EndOfArrays);
  if (elements[0].secondary)
    set_current(GL_CURRENT_SECONDARY_COLOR, before.secondary, Cause::EndOfArrays);
}

}  // namespace

const char* address_in(GLuint buffer, const void* pointer) {
  if (buffer == 0) return static_cast<const char*>(pointer);
  return gl().objects->buffers[buffer].data() + reinterpret_cast<std::uintptr_t>(pointer);
}

std::function<void()> capture_arrays(const Call& call) {
  using enum Command;
  if (call.is(ArrayElement)) return [element = fetch_element(call[0])] { emit(element); };
  if (!call.is(DrawArrays, DrawElements) &&
      !call.is_between(DrawRangeElements, MultiDrawElementsIndirectCount))
    return {};
  const Route route = gl().arrays[GL_VERTEX_ARRAY].buffer ? Route::Buffers : Route::ClientArrays;
  std::vector<Batch> batches;
  for (const Request& request : requests_of(call)) fetch_request(request, batches);
  return [call, route, batches = std::move(batches)] {
    gl().form = call.command;
    for (const Batch& batch : batches) draw_batch(batch, route, call.is_named("Elements"));
    gl().form.reset();
  };
}

}  // namespace lightcts::layer
