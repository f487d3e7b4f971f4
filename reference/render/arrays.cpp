#include "reference/render/arrays.hpp"

#include <numeric>

#include "reference/state/conversions.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

template <class Convert>
Vec4 read_element(const Array& array, std::size_t element, Convert convert) {
  Vec4 components = {0, 0, 0, 1};
  for (std::size_t i = 0; i < array.size; ++i) {
    components[i] = convert(array.values->at(element * array.stride + i), array.type);
  }
  return components;
}

SharedValues share(const std::vector<double>& values) {
  return std::make_shared<const std::vector<double>>(values);
}

}  // namespace

Array* Arrays::array_named(GLenum name) {
  if (name == GL_VERTEX_ARRAY) return &position_;
  return name == GL_NORMAL_ARRAY ? &normal_ : &colour_;
}

void Arrays::point(Array& array, const Call& call, int size, std::size_t type_position) {
  const int stride = call.int_at(type_position + 1);
  const int buffer = bound_[GL_ARRAY_BUFFER];
  array.size = size;
  array.type = call.enum_at(type_position);
  array.stride = stride != 0 ? stride / size_of(array.type) : array.size;
  array.in_buffer = buffer != 0;
  array.values = array.in_buffer ? buffers_[buffer] : share(call.data);
  // With a buffer bound, a pointer to values would be taken for an offset.
  if (array.in_buffer && !call.data.empty()) array.values = nullptr;
}

bool Arrays::set(const Call& call) {
  switch (call.op) {
    case Op::EnableClientState:
      array_named(call.enum_at(0))->enabled = true;
      break;
    case Op::DisableClientState:
      array_named(call.enum_at(0))->enabled = false;
      break;
    case Op::VertexPointer:
      point(position_, call, call.int_at(0), 1);
      break;
    case Op::NormalPointer:
      point(normal_, call, 3, 0);
      break;
    case Op::ColorPointer:
      point(colour_, call, call.int_at(0), 1);
      break;
    case Op::BindBuffer:
      bound_[call.enum_at(0)] = call.int_at(1);
      break;
    case Op::BufferData:
      buffers_[bound_[call.enum_at(0)]] = share(call.data);
      break;
    default:
      return false;
  }
  return true;
}

bool Arrays::may_fill(GLenum target) const {
  if (!has_buffer(target)) return false;
  const auto filled = buffers_.find(bound_.at(target));
  return filled == buffers_.end() || std::ranges::none_of(all(), [&](const Array* array) {
           return array->in_buffer && array->values == filled->second;
         });
}

bool Arrays::suffice_for(const Call& draw) const {
  if (draw.op == Op::DrawElements) {
    if (draw.data.empty() != has_buffer(GL_ELEMENT_ARRAY_BUFFER)) return false;
    const auto buffer = buffers_.find(draw.data.empty() ? bound_.at(GL_ELEMENT_ARRAY_BUFFER) : 0);
    const bool is_filled = buffer != buffers_.end() && buffer->second;
    if (std::ssize(is_filled ? *buffer->second : draw.data) < draw.int_at(1)) return false;
  }
  const std::vector<std::size_t> elements = elements_of(draw);
  const std::size_t last = elements.empty() ? 0 : std::ranges::max(elements);
  return position_.enabled && std::ranges::all_of(all(), [&](const Array* array) {
           return !array->enabled ||
                  (array->values && last * array->stride + array->size <= array->values->size());
         });
}

std::vector<std::size_t> Arrays::elements_of(const Call& draw) const {
  if (draw.op == Op::ArrayElement) return {static_cast<std::size_t>(draw.int_at(0))};
  if (draw.op == Op::DrawArrays) {
    std::vector<std::size_t> elements(draw.int_at(2));
    std::iota(elements.begin(), elements.end(), draw.int_at(1));
    return elements;
  }
  const std::vector<double>& indices =
      draw.data.empty() ? *buffers_.at(bound_.at(GL_ELEMENT_ARRAY_BUFFER)) : draw.data;
  std::vector<std::size_t> elements(draw.int_at(1));
  std::transform(indices.begin(), indices.begin() + draw.int_at(1), elements.begin(),
                 [](double index) { return static_cast<std::size_t>(index); });
  return elements;
}

Vec4 Arrays::fetch(std::size_t element, State& state, const Profile& profile) const {
  const auto as_fraction = [&](double value, GLenum type) {
    return normalised(value, type, profile);
  };
  if (normal_.enabled) state.current.normal = xyz(read_element(normal_, element, as_fraction));
  if (colour_.enabled) set_colour(state, read_element(colour_, element, as_fraction));
  return read_element(position_, element,
                      [](double value, GLenum type) { return stored(plain(value, type)); });
}

void Arrays::settle(State& state, const Current& before, const Profile& profile) const {
  const bool unchanged = profile.desktop_since(43);
  if (normal_.enabled) state.current.normal = unchanged ? before.normal : undefined3;
  if (colour_.enabled) {
    state.current.colour = unchanged ? before.colour : undefined4;
    for_each_tracked(state, [](Vec4& property) { property = undefined4; });
  }
}

}  // namespace lightcts::reference
