#include "harness/check/probe.hpp"

#include "harness/check/check.hpp"

namespace lightcts::harness {
namespace {

constexpr double pixels_per_unit = surface_size / (2 * view_extent);
constexpr double feedback_room = 1024;

void append(Values& values, Point point) {
  values.insert(values.end(), {point.x, point.y, point.z});
}

void check_raster_colours(Gl& gl, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    const Point at = object_point(gl, sample.eye);
    gl.Normal3f(sample.normal.x, sample.normal.y, sample.normal.z);
    gl.RasterPos3f(at.x, at.y, at.z);
    check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR));
  }
}

// Only a buffer's first polygon has a known place in it, so each triangle gets its own.
void check_feedback(Gl& gl, std::span<const Sample> samples, GLenum winding) {
  const std::size_t batch = winding == GL_NONE ? samples.size() : 1;
  for (; !samples.empty(); samples = samples.subspan(batch)) {
    check(feedback_of(gl, [&] { draw(gl, mesh_of(gl, samples.first(batch), winding)); }));
  }
}

}  // namespace

Pixel pixel_at(Point eye) {
  return {surface_size / 2 + static_cast<int>(std::lround(eye.x * pixels_per_unit)),
          surface_size / 2 + static_cast<int>(std::lround(eye.y * pixels_per_unit))};
}

Point object_point(Gl& gl, Point eye) {
  const reference::Matrix& modelview = gl.machine().state().modelview.back();
  const reference::Matrix3 inverse_transpose = reference::normal_matrix(modelview);
  const std::array target = {eye.x, eye.y, eye.z};
  std::array<double, 3> object{};
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      object[column] +=
          inverse_transpose[row][column].middle() * (target[row] - modelview.rows[row][3].middle());
    }
  }
  // Short numbers read better in a failure, and this is far below a pixel.
  double steps = 1e4;
  for (const reference::Vec3& row : reference::upper_left(modelview)) {
    while (length(row).middle() > steps / 1e3) steps *= 10;
  }
  for (double& value : object) value = std::round(value * steps) / steps + 0.0;
  return {object[0], object[1], object[2]};
}

Mesh dot_at(Gl& gl, Point eye) {
  if (gl.lacks().points) {
    gl.recording().done_without.insert(Lacks::name_of_points);
    return facet_at(gl, eye, GL_CCW);
  }
  Mesh mesh{.mode = GL_POINTS};
  append(mesh.positions, object_point(gl, eye));
  return mesh;
}

Mesh facet_at(Gl& gl, Point eye, GLenum winding) {
  const double side = (winding == GL_CCW ? 2 : -2) / pixels_per_unit;
  const double up = 2 / pixels_per_unit;
  Mesh mesh;
  append(mesh.positions, object_point(gl, {eye.x - side, eye.y - up, eye.z}));
  append(mesh.positions, object_point(gl, {eye.x + side, eye.y - up, eye.z}));
  append(mesh.positions, object_point(gl, {eye.x, eye.y + up, eye.z}));
  return mesh;
}

Pixel draw_dot(Gl& gl, Point eye) {
  draw(gl, dot_at(gl, eye));
  return pixel_at(eye);
}

Seen probe(Gl& gl, Point eye) { return read_pixel(gl, draw_dot(gl, eye)); }

Seen probe_back(Gl& gl, Point eye) {
  draw(gl, facet_at(gl, eye, GL_CW));
  return read_pixel(gl, pixel_at(eye));
}

Mesh mesh_of(Gl& gl, std::span<const Sample> samples, GLenum winding) {
  Mesh mesh;
  for (const Sample& sample : samples) {
    const Mesh one =
        winding == GL_NONE ? dot_at(gl, sample.eye) : facet_at(gl, sample.eye, winding);
    mesh.mode = one.mode;
    mesh.positions.insert(mesh.positions.end(), one.positions.begin(), one.positions.end());
    for (std::size_t i = 0; i < one.vertex_count(); ++i) append(mesh.normals, sample.normal);
  }
  return mesh;
}

void use_view(Gl& gl, View view) {
  switch (view) {
    case View::Window:
      return use_target(gl, Target::Window);
    case View::Rgb565:
      return use_target(gl, Target::Rgb565);
    case View::Float:
      return use_target(gl, Target::Float);
    default:
      return use_default_target(gl);
  }
}

void check_samples(Gl& gl, View view, std::span<const Sample> samples, GLenum winding) {
  if (view == View::RasterColour) return check_raster_colours(gl, samples);
  if (view == View::Feedback) return check_feedback(gl, samples, winding);
  draw(gl, mesh_of(gl, samples, winding));
  for (const Sample& sample : samples) check(read_pixel(gl, pixel_at(sample.eye)));
}

Seen feedback_of(Gl& gl, const std::function<void()>& draws) {
  gl.send(Op::FeedbackBuffer, {feedback_room, GL_3D_COLOR});
  gl.send(Op::RenderMode, {GL_FEEDBACK});
  draws();
  return gl.send(Op::RenderMode, {GL_RENDER});
}

}  // namespace lightcts::harness
