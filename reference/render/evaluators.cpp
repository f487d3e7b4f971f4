#include "reference/render/evaluators.hpp"

#include "reference/state/tracking.hpp"

namespace lightcts::reference {
namespace {

using Place = std::array<double, 2>;

double bernstein(int degree, int index, double t) {
  if (index < 0 || index > degree) return 0;
  double choices = 1;
  for (int i = 0; i < index; ++i) choices = choices * (degree - i) / (i + 1);
  return choices * std::pow(t, index) * std::pow(1 - t, degree - index);
}

Interval weight(const Map& map, std::size_t axis, int index, const Place& place,
                bool of_the_slope) {
  const int degree = map.order[axis] - 1;
  const double extent = map.to[axis] - map.from[axis];
  const double t = (place[axis] - map.from[axis]) / extent;
  const double slope =
      degree * (bernstein(degree - 1, index - 1, t) - bernstein(degree - 1, index, t)) / extent;
  // No method is prescribed, and each takes a few operations for each degree.
  const double error = 4 * degree * epsilon * (of_the_slope ? degree / std::abs(extent) : 1);
  return Interval(of_the_slope ? slope : bernstein(degree, index, t)).widened(error);
}

/// The value, or with `slope_axis` its derivative along u or v.
Vec4 value_of(const State& state, GLenum target, const Place& place, int slope_axis = -1) {
  if (!state.maps || !state.maps->contains(target)) return undefined4;
  const Map& map = state.maps->at(target);
  Vec4 sum;
  for (int i = 0; i < std::ssize(map.points); ++i) {
    const Interval share = weight(map, 0, i / map.order[1], place, slope_axis == 0) *
                           weight(map, 1, i % map.order[1], place, slope_axis == 1);
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] = sum[k] + share * map.points[i][k];
  }
  return sum;
}

// By the quotient rule, but for the positive factor that normalising takes out anyway.
Vec3 automatic_normal(const State& state, GLenum target, const Place& place, const Vec4& point) {
  const auto tangent = [&](int axis) {
    const Vec4 slope = value_of(state, target, place, axis);
    return target == GL_MAP2_VERTEX_3 ? xyz(slope) : point[3] * xyz(slope) - slope[3] * xyz(point);
  };
  return unit(cross(tangent(0), tangent(1)));
}

}  // namespace

std::optional<Vec4> evaluate(const Call& call, State& state) {
  const bool is_patch = call.op == Op::EvalCoord2f;
  const Place place = {call.arguments[0], call.arguments[1]};
  const auto in_use = [&](GLenum of_a_curve) {
    const GLenum target = of_a_curve + (is_patch ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0);
    return state.other.is_on(target) ? target : GL_NONE;
  };
  const GLenum positions =
      in_use(GL_MAP1_VERTEX_4) ? in_use(GL_MAP1_VERTEX_4) : in_use(GL_MAP1_VERTEX_3);
  if (!positions) return std::nullopt;
  Vec4 point = value_of(state, positions, place);
  if (!in_use(GL_MAP1_VERTEX_4) && !point[3].is_undefined()) point[3] = 1;
  if (const GLenum colours = in_use(GL_MAP1_COLOR_4))
    set_colour(state, value_of(state, colours, place));
  if (is_patch && state.other.is_on(GL_AUTO_NORMAL)) {
    state.current.normal = automatic_normal(state, positions, place, point);
  } else if (const GLenum normals = in_use(GL_MAP1_NORMAL)) {
    state.current.normal = xyz(value_of(state, normals, place));
  }
  return point;
}

}  // namespace lightcts::reference
