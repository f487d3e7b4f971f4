#include "harness/recordings/likeness.hpp"

namespace lightcts::harness::recordings {
namespace {

using reference::Group;

class Likeness {
 public:
  std::uint64_t hash() const { return hash_; }

  void add(std::uint64_t fact) {
    hash_ = (hash_ ^ fact) * 0x9E3779B97F4A7C15;
    hash_ ^= hash_ >> 29;
  }

  void add_side(double value, double mark) {
    add(std::abs(value - mark) < 1e-3 ? 0 : value < mark ? 1 : 2);
  }

  // Where a light is and points changes from frame to frame, and takes no other path in a driver.
  void add_parameters(const reference::State& state, Group group, GLenum target) {
    for (const reference::Parameter& parameter : reference::parameters(group)) {
      const std::span<const Interval> values = state.values(group, target, parameter.pname);
      const bool is_a_place = parameter.kind == reference::Kind::Position ||
                              parameter.kind == reference::Kind::Direction;
      for (std::size_t i = is_a_place ? 3 : 0; i < values.size(); ++i) {
        for (const double mark : {0.0, 1.0}) add_side(values[i].middle(), mark);
        if (parameter.kind != reference::Kind::Colour)
          add_side(values[i].middle(), parameter.initial.at(i));
      }
    }
  }

  void add_scale(const reference::Matrix& modelview) {
    std::array<double, 3> squares{};
    for (std::size_t row = 0; row < 3; ++row) {
      for (std::size_t column = 0; column < 3; ++column)
        squares.at(column) += std::pow(modelview.rows.at(row).at(column).middle(), 2);
    }
    const auto [least, most] = std::ranges::minmax(squares);
    add_side(most, 1);
    add_side(least / most, 1);
  }

  void add_route(const Draw& draw) {
    add(static_cast<std::uint64_t>(draw.call.call.op));
    add(draw.call.call.enum_at(0));
    add(draw.is_evaluated);
    // Those that come after a vertex, in any order and number.
    std::uint64_t commands = 0;
    for (std::size_t i = 0; i < draw.samples.size(); ++i) {
      commands |= std::uint64_t{1} << static_cast<int>(draw.samples[i].vertex.call.op) % 64;
      for (const Numbered& each : draw.samples[i].before)
        commands |= std::uint64_t{1} << (static_cast<int>(each.call.op) + (i > 0 ? 29 : 0)) % 64;
    }
    add(commands);
    if (!draw.arrays) return;
    for (const reference::Array* array : draw.arrays->all())
      add(array->enabled ? 8 * std::uint64_t{array->type} + array->size : 0);
  }

 private:
  std::uint64_t hash_ = 1;
};

}  // namespace

std::uint64_t likeness_of(const Draw& draw, const reference::State& state, bool is_listed) {
  const reference::Lighting& lighting = state.lighting;
  Likeness likeness;
  likeness.add_route(draw);
  likeness.add_scale(state.modelview.back());
  for (const bool flag :
       {is_listed, state.on.normalize, state.on.rescale_normal, state.on.colour_material})
    likeness.add(flag);
  for (const GLenum choice : {lighting.shade_model, lighting.provoking_vertex,
                              lighting.tracked_face, lighting.tracked_property, state.front_face})
    likeness.add(choice);
  likeness.add_parameters(state, Group::Model, 0);
  likeness.add_parameters(state, Group::Material, GL_FRONT);
  if (!lighting.model.two_side.is(0)) likeness.add_parameters(state, Group::Material, GL_BACK);
  for (GLenum i = 0; i < lighting.lights.size(); ++i) {
    likeness.add(lighting.lights[i].enabled);
    if (lighting.lights[i].enabled) likeness.add_parameters(state, Group::Light, GL_LIGHT0 + i);
  }
  return likeness.hash();
}

}  // namespace lightcts::harness::recordings
