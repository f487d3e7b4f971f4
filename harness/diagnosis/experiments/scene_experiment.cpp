#include "harness/diagnosis/experiments/scene_experiment.hpp"

#include "harness/check/probe.hpp"

namespace lightcts::harness::diagnosis {
namespace {

void draw_by(Gl& gl, const Mesh& mesh, const Way& way) {
  if (!way.traits.has(Trait::Raster)) return draw(gl, mesh, way.route);
  gl.RasterPos3f(mesh.positions[0], mesh.positions[1], mesh.positions[2]);
}

}  // namespace

std::vector<Way> ways_within(const Trial& trial, const reference::Profile& profile) {
  using enum Trait;
  const bool needs_floats =
      trial.outcome.effect == Effect::Imprecise && profile.has(Feature::FloatTarget);
  const Target usual = needs_floats ? Target::Float : default_target(profile);
  const Traits arrays = profile.is_es() ? Traits() : Arrays;
  const Way all[] = {{{}, usual},
                     {Arrays, usual, Route::Arrays},
                     {arrays | Indexed, usual, Route::Indexed},
                     {arrays | Buffers, usual, Route::Buffers},
                     {arrays | Traits{Indexed, Buffers}, usual, Route::IndexedBuffers},
                     {Window, Target::Window},
                     {Rgb565, Target::Rgb565},
                     {FloatTarget, Target::Float},
                     {Raster, usual},
                     {Feedback, usual},
                     {AfterDraw, usual},
                     {{Raster, AfterDraw}, usual},
                     {{List, Called}, usual, Route::List},
                     {{Arrays, List, Called}, usual, Route::ListOfArrays}};
  // A material between vertices comes after the driver has begun to draw.
  const Traits taken =
      trial.traits() | (trial.traits().has(BetweenVertices) ? AfterDraw : Traits());
  std::vector<Way> ways;
  std::ranges::copy_if(all, std::back_inserter(ways),
                       [&](const Way& way) { return taken.has(way.traits); });
  return ways;
}

Experiment scene_experiment(const SceneSetUp& set_up, const Way& way, const Trial& trial,
                            const Capabilities& capabilities) {
  Experiment experiment = rehearse(capabilities, [&](Gl& gl) {
    open_target(gl, way.target, set_up.size);
    set_up.set(gl, [&] {
      if (way.traits.has(Trait::AfterDraw))
        draw_by(gl, {.mode = GL_POINTS, .positions = {-4, -4, 0}}, way);
    });
    if (way.traits.has(Trait::Feedback))
      return void(feedback_of(gl, [&] { draw_by(gl, set_up.mesh, way); }));
    draw_by(gl, set_up.mesh, way);
    gl.issue(way.traits.has(Trait::Raster)
                 ? Gl::query_call(Op::GetFloatv, 0, GL_CURRENT_RASTER_COLOR)
                 : read_pixel_call(set_up.pixel, way.target == Target::Float));
  });
  experiment.back().check = trial.experiment.back().check;
  if (experiment.back().check < 0 && experiment.back().is(Op::ReadPixels)) experiment.pop_back();
  return experiment;
}

}  // namespace lightcts::harness::diagnosis
