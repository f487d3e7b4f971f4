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
  array.values = buffer != 0 ? buffers_.at(buffer) : share(call.data);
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
