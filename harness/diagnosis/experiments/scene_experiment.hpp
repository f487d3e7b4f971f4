// Writing an experiment from nothing: a state, a mesh, and a way to draw and see it.
#pragma once

#include "harness/check/mesh.hpp"
#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

/// How vertices get to the driver, and how their colour is seen.
struct Way {
  Traits traits;  // the routes that it takes
  Target target;
  Route route = Route::Simplest;
};

/// The ways that take no route but the trial's, the plainest first.
std::vector<Way> ways_within(const Trial& trial, const reference::Profile& profile);

struct SceneSetUp {
  int size = 32;  // small targets are quicker
  /// Sets the state. On a way with an earlier draw, that is made by calling the argument.
  std::function<void(Gl&, const std::function<void()>& earlier_draw)> set;
  Mesh mesh;
  Pixel pixel = {-1, -1};  // from there, the check will follow the last primitive
};

/// Its check is the trial's.
Experiment scene_experiment(const SceneSetUp& set_up, const Way& way, const Trial& trial,
                            const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
