#include "harness/recordings/views.hpp"

namespace lightcts::harness::recordings {
namespace {

constexpr double pixel = 2.0 / surface_size;  // in clip space
constexpr double pixels_to_a_corner = 6;
// Of its distance from the eye. Rounding may move the corners of a thinner one by a pixel.
constexpr double least_breadth = 1e-3;

Place minus(const Place& a, const Place& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
Place times(double factor, const Place& a) { return {factor * a[0], factor * a[1], factor * a[2]}; }
double inner(const Place& a, const Place& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Place of_length_1(const Place& a) { return times(1 / std::sqrt(inner(a, a)), a); }
Place outer(const Place& a, const Place& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

double reach_of(std::span<const Place> places) {
  double reach = 1;
  for (const Place& place : places) reach = std::fmax(reach, std::sqrt(inner(place, place)));
  return std::fmin(reach, 1e9);
}

Call view_along(const std::array<Place, 3>& axes, const Place& centre) {
  Call call{Op::LoadMatrixf, {}, std::vector<double>(16)};
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column)
      call.data[4 * column + row] = axes.at(row).at(column);
    call.data[12 + row] = row < 2 ? pixel / 2 - inner(axes.at(row), centre) : 0;
  }
  call.data[15] = 1;
  for (double& value : call.data) value = static_cast<float>(value);
  return call;
}

bool is_clockwise(std::span<const Place> corners, const reference::Matrix& projection) {
  const auto seen = [&](std::size_t corner) {
    const Place& place = corners[corner];
    const reference::Vec4 clip = projection * reference::Vec4{place[0], place[1], place[2], 1};
    return Place{clip[0].middle(), clip[1].middle(), clip[3].middle()};
  };
  double turn = 0;
  for (std::size_t i = 2; i < corners.size(); ++i)
    turn += inner(seen(0), outer(seen(i - 1), seen(i)));
  return turn < 0;
}

}  // namespace

Place eye_place(const reference::Vec4& object_position, const reference::State& state) {
  const reference::Vec3 eye = reference::point_of(state.modelview.back() * object_position);
  return {eye[0].middle(), eye[1].middle(), eye[2].middle()};
}

Call view_of_points(std::span<const Place> points) {
  const double scale = std::pow(10, std::floor(std::log10(pixel / 32 / reach_of(points))));
  return view_along({{{scale, 0, 0}, {0, scale, 0}, {0, 0, scale}}}, {});
}

std::optional<Call> view_of_polygon(std::span<const Place> corners,
                                    const reference::Matrix& projection) {
  Place centre{};
  for (const Place& corner : corners)
    centre = minus(centre, times(-1 / static_cast<double>(corners.size()), corner));
  // A quad's diagonals, or two edges of a triangle.
  const Place across = minus(corners[2], corners[0]);
  const Place normal = of_length_1(outer(across, minus(corners[3 % corners.size()], corners[1])));
  std::array axes{of_length_1(across), outer(normal, of_length_1(across)),
                  times(0.5 / reach_of(corners), normal)};
  for (Place& axis : std::span(axes).first(2)) {
    double breadth = 0;
    for (const Place& corner : corners)
      breadth = std::fmax(breadth, std::abs(inner(axis, minus(corner, centre))));
    if (!(breadth > least_breadth * reach_of(corners))) return std::nullopt;
    axis = times(pixels_to_a_corner * pixel / breadth, axis);
  }
  if (is_clockwise(corners, projection)) axes[1] = times(-1, axes[1]);
  return view_along(axes, centre);
}

}  // namespace lightcts::harness::recordings
