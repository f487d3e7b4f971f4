#include "reference/state/arrays.hpp"

#include <numeric>
#include <utility>

#include "reference/elements.hpp"
#include "reference/state/conversions.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

constexpr std::size_t least_client_stack_depth = 16;

std::size_t bytes_in_an_element(const Array& array) {
  return is_packed(array.type) ? 4 : array.size * size_of(array.type);
}

std::vector<std::byte> bytes_given(const Call& call) {
  std::vector<std::byte> bytes(call.data.size() * size_of(call.type));
  write_elements(call.data, call.type, bytes.data());
  return bytes;
}

}  // namespace

std::array<const Array*, 3> Arrays::all() const {
  return {&layout_.position, &layout_.normal, &layout_.colour};
}

int Arrays::bound(GLenum target) const {
  if (target == GL_ELEMENT_ARRAY_BUFFER) return layout_.index_buffer;
  return bound_.contains(target) ? bound_.at(target) : 0;
}

Array* Arrays::array_named(GLenum name) {
  if (name == GL_VERTEX_ARRAY) return &layout_.position;
  if (name == GL_NORMAL_ARRAY) return &layout_.normal;
  if (name == GL_COLOR_ARRAY) return &layout_.colour;
  return name == GL_SECONDARY_COLOR_ARRAY ? &layout_.secondary_colour : nullptr;
}

void Arrays::point(Array& array, const Call& call, int size, std::size_t type_position) {
  const int stride = call.int_at(type_position + 1);
  array = {.enabled = array.enabled,
           .size = static_cast<std::size_t>(size == GL_BGRA ? 4 : size),
           .is_bgra = size == GL_BGRA,
           .type = call.enum_at(type_position),
           .offset = call.enum_at(type_position + 2)};
  array.stride = stride != 0 ? stride : bytes_in_an_element(array);
  // With a buffer bound, a pointer to values would be taken for an offset.
  if (call.data.empty()) {
    array.buffer = bound(GL_ARRAY_BUFFER);
  } else if (bound(GL_ARRAY_BUFFER) == 0) {
    array.client_bytes = std::make_shared<std::vector<std::byte>>(bytes_given(call));
  }
}

void Arrays::fill(const Call& call) {
  SharedBytes& buffer = buffers_[bound(call.enum_at(0))];
  std::vector<std::byte> bytes = bytes_given(call);
  if (call.op == Op::BufferSubData) {
    const std::vector<std::byte> part = std::exchange(bytes, *buffer);
    std::ranges::copy(part, bytes.begin() + call.int_at(1));
  }
  buffer = std::make_shared<std::vector<std::byte>>(std::move(bytes));
}

bool Arrays::set(const Call& call) {
  switch (call.op) {
    case Op::Enable:
    case Op::Disable:
      if (call.enum_at(0) != GL_PRIMITIVE_RESTART) return false;
      restarts_ = call.op == Op::Enable;
      break;
    case Op::PrimitiveRestartIndex:
      restart_index_ = call.arguments[0];
      break;
    case Op::EnableClientState:
    case Op::DisableClientState:
      if (Array* array = array_named(call.enum_at(0)))
        array->enabled = call.op == Op::EnableClientState;
      break;
    case Op::VertexPointer:
      point(layout_.position, call, call.int_at(0), 1);
      break;
    case Op::NormalPointer:
      point(layout_.normal, call, 3, 0);
      break;
    case Op::ColorPointer:
      point(layout_.colour, call, call.int_at(0), 1);
      break;
    case Op::SecondaryColorPointer:
      point(layout_.secondary_colour, call, call.int_at(0), 1);
      break;
    case Op::GenBuffers:
      buffers_.erase(call.int_at(1));
      break;
    case Op::BindBuffer:
      (call.enum_at(0) == GL_ELEMENT_ARRAY_BUFFER ? layout_.index_buffer
                                                  : bound_[call.enum_at(0)]) = call.int_at(1);
      break;
    case Op::BufferData:
    case Op::BufferSubData:
      fill(call);
      break;
    case Op::GenVertexArrays:
      unbound_objects_.erase(call.int_at(1));
      break;
    case Op::BindVertexArray:
      unbound_objects_[object_] = layout_;
      object_ = call.int_at(0);
      layout_ = unbound_objects_[object_];
      break;
    case Op::PushClientAttrib:
      client_stack_.push_back({layout_, bound(GL_ARRAY_BUFFER)});
      break;
    case Op::PopClientAttrib:
      layout_ = client_stack_.back().layout;
      bound_[GL_ARRAY_BUFFER] = client_stack_.back().array_buffer;
      client_stack_.pop_back();
      break;
    case Op::LockArraysEXT:
      locked_ = {call.enum_at(0), call.enum_at(0) + call.enum_at(1)};
      break;
    case Op::UnlockArraysEXT:
      locked_.reset();
      break;
    default:
      return false;
  }
  return true;
}

bool Arrays::allow(const Call& call) const {
  if (is_array_draw(call.op) || call.op == Op::ArrayElement) return suffice_for(call);
  if (locked_) return call.op == Op::UnlockArraysEXT;
  // An array object takes no client memory.
  if (is_a(call.op, Sort::Pointer))
    return object_ == 0 || (call.data.empty() && bound(GL_ARRAY_BUFFER) != 0);
  switch (call.op) {
    case Op::BufferData:
      return bound(call.enum_at(0)) != 0;
    case Op::BufferSubData:
      return read(call.enum_at(0), call.enum_at(1), call.data.size(), call.type).has_value();
    case Op::BindVertexArray:
      return client_stack_.empty();
    case Op::PushClientAttrib:
      return client_stack_.size() < least_client_stack_depth;
    case Op::PopClientAttrib:
      return !client_stack_.empty();
    default:
      return call.op != Op::UnlockArraysEXT;
  }
}

const std::vector<std::byte>* Arrays::bytes_of(const Array& array) const {
  const auto buffer = buffers_.find(array.buffer);
  return buffer == buffers_.end() ? array.client_bytes.get() : buffer->second.get();
}

std::optional<std::vector<double>> Arrays::read(GLenum target, std::size_t offset,
                                                std::size_t count, GLenum type) const {
  const std::vector<std::byte>* bytes = bytes_of({.buffer = bound(target)});
  if (!bytes || offset + count * size_of(type) > bytes->size()) return std::nullopt;
  std::vector<double> values;
  append_elements(bytes->data() + offset, count, type, values);
  return values;
}

std::optional<std::vector<double>> Arrays::indices_of(const Call& draw) const {
  const std::size_t count = draw.enum_at(1);
  if (draw.data.empty())
    return read(GL_ELEMENT_ARRAY_BUFFER, draw.enum_at(3), count, draw.enum_at(2));
  if (layout_.index_buffer != 0 || object_ != 0 || draw.data.size() < count) return std::nullopt;
  return std::vector(draw.data.begin(), draw.data.begin() + draw.int_at(1));
}

bool Arrays::suffice_for(const Call& draw) const {
  if (draw.op == Op::DrawElements && !indices_of(draw)) return false;
  // Versions differ on whether it reaches the other draws.
  if (restarts_ && draw.op != Op::DrawElements) return false;
  std::size_t last = 0;
  for (const Elements& run : elements_of(draw)) {
    const auto [least, most] = std::ranges::minmax(run);
    if (locked_ && (least < locked_->first || most >= locked_->second)) return false;
    last = std::max(last, most);
  }
  const auto holds_the_last = [&](const Array* array) {
    const std::vector<std::byte>* bytes = bytes_of(*array);
    return !array->enabled ||
           (bytes &&
            array->offset + last * array->stride + bytes_in_an_element(*array) <= bytes->size());
  };
  return layout_.position.enabled && std::ranges::all_of(all(), holds_the_last) &&
         holds_the_last(&layout_.secondary_colour);
}

std::vector<Elements> Arrays::elements_of(const Call& draw) const {
  if (draw.op == Op::ArrayElement) return {{draw.enum_at(0)}};
  std::vector<Elements> runs(1);
  if (draw.op == Op::DrawArrays) {
    runs[0].resize(draw.enum_at(2));
    std::iota(runs[0].begin(), runs[0].end(), draw.int_at(1));
  } else {
    for (const double index : indices_of(draw).value_or(std::vector<double>())) {
      if (restarts_ && index == restart_index_) {
        runs.emplace_back();
      } else {
        runs.back().push_back(static_cast<std::size_t>(index));
      }
    }
  }
  std::erase(runs, Elements());
  return runs;
}

Vec4 Arrays::element_of(const Array& array, std::size_t element, const Profile& profile) const {
  const bool as_fractions = &array != &layout_.position;
  const std::byte* bytes = bytes_of(array)->data() + array.offset + element * array.stride;
  Vec4 components = {0, 0, 0, 1};
  with_element_type(array.type, [&](auto value) {
    for (std::size_t i = 0; i < (is_packed(array.type) ? 1 : array.size); ++i) {
      std::memcpy(&value, bytes + i * sizeof value, sizeof value);
      if (is_packed(array.type)) {
        components = unpacked(value, array.type, as_fractions, profile);
      } else {
        components[i] = as_fractions ? normalised(value, array.type, profile)
                                     : stored(plain(value, array.type));
      }
    }
  });
  if (array.is_bgra) std::swap(components[0], components[2]);
  return components;
}

std::vector<double> Arrays::given(const Array& array, std::size_t element) const {
  std::vector<double> values;
  append_elements(bytes_of(array)->data() + array.offset + element * array.stride,
                  is_packed(array.type) ? 1 : array.size, array.type, values);
  return values;
}

Vec4 Arrays::fetch(std::size_t element, State& state, const Profile& profile) const {
  const auto& [position, normal, colour, secondary_colour, index_buffer] = layout_;
  if (normal.enabled) state.current.normal = xyz(element_of(normal, element, profile));
  if (colour.enabled) set_colour(state, element_of(colour, element, profile));
  if (secondary_colour.enabled)
    state.current.secondary_colour = rgb(element_of(secondary_colour, element, profile));
  return element_of(position, element, profile);
}

void Arrays::settle(State& state, const Current& before, const Profile& profile) const {
  const bool unchanged = profile.desktop_since(43);
  if (layout_.normal.enabled) state.current.normal = unchanged ? before.normal : undefined3;
  if (layout_.secondary_colour.enabled)
    state.current.secondary_colour = unchanged ? before.secondary_colour : undefined3;
  if (layout_.colour.enabled) {
    state.current.colour = unchanged ? before.colour : undefined4;
    for_each_tracked(state, [](Vec4& property) { property = undefined4; });
  }
}

}  // namespace lightcts::reference
