// Every scene, by every way of seeing a lit colour. Drivers keep a copy of the equation for some.
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

void check_scene(Gl& gl, const Scene& scene, View view) {
  start_scene(gl, view);
  scene.set_up(gl, GL_LIGHT1);
  check_samples(gl, view, scene_samples(), scene.winding);
}

/// The scenes, counted against the way of seeing them.
std::vector<Scene> scenes_under(const Rule& seen_by, bool with_triangles) {
  std::vector<Scene> scenes = all_scenes();
  std::erase_if(scenes,
                [&](const Scene& scene) { return scene.winding != GL_NONE && !with_triangles; });
  for (Scene& scene : scenes) scene.rule = &seen_by;
  return scenes;
}

CASE_FOR_EACH(Offscreen, Lights, all_scenes(), rule::framebuffer) {
  gl.require(Feature::Rgba8Target);
  check_scene(gl, row, View::Offscreen);
}

CASE_FOR_EACH(Window, Lights, all_scenes(), rule::framebuffer) {
  check_scene(gl, row, View::Window);
}

CASE_FOR_EACH(Rgb565, Lights, all_scenes(), rule::framebuffer) {
  check_scene(gl, row, View::Rgb565);
}

// Nothing is clamped or quantised here, so an error of 0.2% in a term shows.
CASE_FOR_EACH(FloatTarget, Lights, all_scenes(), gl_only) { check_scene(gl, row, View::Float); }

// A driver that cannot light in feedback at all dies here, at once and with the shortest story.
// Given a larger scene first, softpipe's form of that bug hangs instead.
void feed_back_the_simplest_lit_point(Gl& gl) {
  gl.Enable(GL_LIGHTING);
  gl.Enable(GL_LIGHT0);
  check(feedback_of(gl, [&] { draw_dot(gl); }));
  gl.Disable(GL_LIGHT0);
}

CASE_FOR_EACH(Feedback, Lights, scenes_under(rule::feedback, true), gl_only) {
  if (uses_a_light(row)) feed_back_the_simplest_lit_point(gl);
  check_scene(gl, row, View::Feedback);
}

CASE_FOR_EACH(RasterColor, Lights, scenes_under(rule::raster_color, false), gl_only) {
  check_scene(gl, row, View::RasterColour);
}

// The light scenes are named after the pnames that they show.
void check_on_every_light(Gl& gl, const Scene& scene, View view) {
  start_scene(gl, view);
  const auto pname =
      std::ranges::find(reference::parameters(Group::Light), scene.name, &Parameter::name);
  for (const GLenum light : gl.lights()) {
    gl.set_subject(light, pname->pname);
    scene.set_up(gl, light);
    check_samples(gl, view, scene_samples());
    gl.Disable(light);
  }
}

CASE_FOR_EACH(EveryLight, InPixels, light_scenes(), rule::equation_sum) {
  check_on_every_light(gl, row, gl.has(Feature::FloatTarget) ? View::Float : View::Offscreen);
}

CASE_FOR_EACH(EveryLight, InRasterColor, light_scenes(), rule::raster_color, gl_only) {
  check_on_every_light(gl, row, View::RasterColour);
}

}  // namespace
}  // namespace lightcts::suite
