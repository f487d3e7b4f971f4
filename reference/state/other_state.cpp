#include "reference/state/other_state.hpp"

namespace lightcts::reference {
namespace {

constexpr double furthest_in_view = 64;

double attenuation_at(double distance, const std::vector<double>& factors) {
  return 1 / std::sqrt(factors.at(0) + distance * (factors.at(1) + distance * factors.at(2)));
}

void set_fog(Fog& fog, const Call& call) {
  const GLenum pname = call.enum_at(0);
  const double value = call.data.empty() ? call.arguments[1] : call.data[0];
  if (pname == GL_FOG_MODE) fog.mode = static_cast<GLenum>(value);
  if (pname == GL_FOG_DENSITY) fog.density = stored(value);
  if (pname == GL_FOG_START) fog.start = stored(value);
  if (pname == GL_FOG_END) fog.end = stored(value);
  if (pname == GL_FOG_COORD_SRC) fog.uses_coordinate = value == GL_FOG_COORD;
  if (pname == GL_FOG_COLOR) {
    fog.colour =
        clamp_colour(Vec3{stored(value), stored(call.data.at(1)), stored(call.data.at(2))});
  }
}

void set_environment(TextureUnit& unit, GLenum pname, GLenum value) {
  if (pname == GL_TEXTURE_ENV_MODE) unit.mode = value;
  if (pname == GL_COMBINE_RGB) unit.colour.function = value;
  if (pname == GL_SRC0_RGB) unit.colour.source = value;
  if (pname == GL_COMBINE_ALPHA) unit.alpha.function = value;
  if (pname == GL_SRC0_ALPHA) unit.alpha.source = value;
}

GridAxis grid_axis_at(const Call& call, std::size_t first) {
  return {call.int_at(first), call.arguments[first + 1], call.arguments[first + 2]};
}

}  // namespace

const OtherSwitch* find_other_switch(GLenum capability) {
  const auto found = std::ranges::find(other_switches, capability, &OtherSwitch::capability);
  return found == std::end(other_switches) ? nullptr : found;
}

void OtherState::set(const Call& call) {
  const Op op = call.op;
  if (op == Op::Fogf || op == Op::Fogfv) set_fog(fog, call);
  if (op == Op::ActiveTexture) active_unit = call.enum_at(0) - GL_TEXTURE0;
  if (op == Op::TexEnvi) set_environment(units.at(active_unit), call.enum_at(1), call.enum_at(2));
  if (op == Op::CullFace) culled_face = call.enum_at(0);
  if (op == Op::ClipControl) flips_y = call.enum_at(0) == GL_UPPER_LEFT;
  if (op == Op::PointSize) point_size = call.arguments[0];
  if (op == Op::PointParameterfv) least_point_scale = attenuation_at(furthest_in_view, call.data);
  if (op == Op::LineWidth) line_width = call.arguments[0];
  if (op == Op::DepthFunc) depth_function = call.enum_at(0);
  if (op == Op::ColorMask)
    is_masked = std::ranges::count(std::span(call.arguments).first(4), 0) != 0;
  if (op == Op::ListBase) list_base = call.enum_at(0);
  if (op == Op::MapGrid1f) curve_grid = grid_axis_at(call, 0);
  if (op == Op::MapGrid2f) patch_grid = {grid_axis_at(call, 0), grid_axis_at(call, 3)};
  if (op == Op::AlphaFunc) {
    alpha_function = call.enum_at(0);
    alpha_reference = clamp(stored(call.arguments[1]), 0, 1);
  } else if (op == Op::BlendFunc) {
    source_factor = call.enum_at(0);
    destination_factor = call.enum_at(1);
  }
}

void OtherState::restore(const OtherState& saved, GLbitfield groups) {
  const auto restore_in = [&](GLbitfield group, auto OtherState::*... members) {
    if (groups & group) ((this->*members = saved.*members), ...);
  };
  restore_in(GL_FOG_BIT, &OtherState::fog);
  restore_in(GL_TEXTURE_BIT, &OtherState::units, &OtherState::active_unit);
  restore_in(GL_POLYGON_BIT, &OtherState::culled_face);
  restore_in(GL_TRANSFORM_BIT, &OtherState::flips_y);
  restore_in(GL_POINT_BIT, &OtherState::point_size, &OtherState::least_point_scale);
  restore_in(GL_LINE_BIT, &OtherState::line_width);
  restore_in(GL_COLOR_BUFFER_BIT, &OtherState::alpha_function, &OtherState::alpha_reference,
             &OtherState::source_factor, &OtherState::destination_factor, &OtherState::is_masked);
  restore_in(GL_DEPTH_BUFFER_BIT, &OtherState::depth_function);
  restore_in(GL_LIST_BIT, &OtherState::list_base);
  restore_in(GL_EVAL_BIT, &OtherState::curve_grid, &OtherState::patch_grid);
  for (std::size_t i = 0; i < switches.size(); ++i) {
    if (groups & (GL_ENABLE_BIT | other_switches[i].attribute_group))
      switches[i] = saved.switches[i];
  }
}

std::shared_ptr<const Maps> with_map(const std::shared_ptr<const Maps>& maps, const Call& call) {
  const GLenum target = call.enum_at(0);
  const bool is_patch = call.op == Op::Map2f;
  const bool has_three = target == GL_MAP1_VERTEX_3 || target == GL_MAP2_VERTEX_3 ||
                         target == GL_MAP1_NORMAL || target == GL_MAP2_NORMAL;
  Map map{.from = {call.arguments[1], call.arguments[5]},
          .to = {call.arguments[2], is_patch ? call.arguments[6] : 1},
          .order = {call.int_at(4), is_patch ? call.int_at(8) : 1}};
  if (!is_patch) map.from[1] = 0;
  for (int i = 0; i < map.order[0] * map.order[1]; ++i) {
    const int first = i / map.order[1] * call.int_at(3) + i % map.order[1] * call.int_at(7);
    Vec4& point = map.points.emplace_back(Vec4{0, 0, 0, 1});
    for (int k = 0; k < (has_three ? 3 : 4); ++k) point[k] = stored(call.data.at(first + k));
  }
  auto more = maps ? std::make_shared<Maps>(*maps) : std::make_shared<Maps>();
  (*more)[target] = std::move(map);
  return more;
}

}  // namespace lightcts::reference
